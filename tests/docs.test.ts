// The manual's links, and the pages of it that the source names, lead somewhere.
import { existsSync, globSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import MarkdownIt from 'markdown-it';
import { expect, test } from 'vitest';
import { REPOSITORY } from './support/files.ts';

const find = (pattern: string) => globSync(pattern, { cwd: REPOSITORY }).map((path) => path.replaceAll('\\', '/'));
const read = (path: string) => readFileSync(join(REPOSITORY, path), 'utf8');
const tokensOf = (page: string) => new MarkdownIt({ html: true }).parse(read(page), {});

const PAGES = ['README.md', 'CONTRIBUTING.md', ...find('docs/*.md')];

/** The anchors that GitHub gives a page's headings: "`lectern pdf [DECK...]`" has `lectern-pdf-deck`. */
function anchorsOf(page: string): string[] {
  const tokens = tokensOf(page);
  const headings = tokens.filter((_, index) => tokens[index - 1]?.type === 'heading_open');
  return headings.map(({ content }) =>
    content
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );
}

function relativeLinksOf(page: string): string[] {
  return tokensOf(page)
    .flatMap(({ children }) => children ?? [])
    .flatMap((token) => token.attrGet('href') ?? token.attrGet('src') ?? [])
    .map(String)
    .filter((link) => !URL.canParse(link));
}

function leadsSomewhere(link: string, page: string): boolean {
  const [path, anchor] = link.split('#');
  const target = path ? join(dirname(page), path) : page;
  return existsSync(join(REPOSITORY, target)) && (!anchor || anchorsOf(target).includes(anchor));
}

test.each(PAGES)('the links of %s lead to files and headings', (page) => {
  expect(relativeLinksOf(page).filter((link) => !leadsSomewhere(link, page))).toEqual([]);
});

test('the README leads to every page', () => {
  const linked = relativeLinksOf('README.md').map((link) => link.split('#')[0]);
  expect(linked).toEqual(expect.arrayContaining(find('docs/*.md')));
});

test('the pages that comments and messages name are there', () => {
  const sources = find('{browser,components,integration,layouts,scripts,widgets}/**/*.{ts,mjs,astro,yml}');
  const named = [...sources, 'netlify.toml'].flatMap((file) => read(file).match(/\bdocs\/[\w-]+\.md(#[\w-]+)?/g) ?? []);
  expect(named).not.toEqual([]);
  expect(named.filter((link) => !leadsSomewhere(link, 'README.md'))).toEqual([]);
});
