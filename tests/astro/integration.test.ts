import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { buildSite, makeSite, tryBuild } from '../support/astro.ts';
import { listFiles, PNG } from '../support/files.ts';

const DECKS = {
  'src/decks/week 1/Żółw 统计.deck.md': '# Turtle\n\n![](a.png)\n\n[next](../week-2/index.deck.md)',
  'src/decks/week 1/a.png': PNG,
  'src/decks/week-2/index.deck.md': '# Second',
  'src/decks/later.deck.md': '---\ndraft: true\n---\n# Unfinished\n\n![](unfinished.svg)',
  'src/decks/unfinished.svg': '<svg/>',
};
const pagesIn = (dist: string) => listFiles(dist).filter((file) => file.endsWith('.html'));
const urlsIn = (document): string[] =>
  [...document.querySelectorAll('[href^="/"], [src^="/"]')].map(
    (node) => node.getAttribute('href') ?? node.getAttribute('src'),
  );

/** The URLs on a site's pages that lead to no file. */
function deadUrls(site, base: string) {
  const exists = (url: string) =>
    url.startsWith(base) && existsSync(join(site.dist, decodeURI(url).slice(base.length)));
  return pagesIn(site.dist).flatMap((path) => urlsIn(site.page(path)).filter((url) => !exists(url)));
}

const configWith = (rest: string, integrations = '') =>
  `import lectern from 'astro-lectern';\nexport default { ${rest} integrations: [lectern({ search: false }), ${integrations}] };`;

test.each([
  [
    '/a/b/',
    'always',
    'directory',
    ['decks/index.html', 'decks/week-1/Żółw-统计/index.html', 'decks/week-2/index.html'],
    '/a/b/decks/week-2/',
  ],
  ['/a', 'never', 'file', ['decks.html', 'decks/week-1/Żółw-统计.html', 'decks/week-2.html'], '/a/decks/week-2.html'],
  [
    'a',
    'ignore',
    'preserve',
    ['decks.html', 'decks/week-1/Żółw-统计.html', 'decks/week-2.html'],
    '/a/decks/week-2.html',
  ],
])('builds under the base %s with trailingSlash %s and format %s', async (base, trailingSlash, format, pages, next) => {
  const site = await buildSite(DECKS, { astro: { base, trailingSlash, build: { format, concurrency: 4 } } });
  expect(pagesIn(site.dist)).toEqual(pages);
  expect(urlsIn(site.page(pages[1]))).toContain(next);
  expect(deadUrls(site, next.slice(0, next.indexOf('decks')))).toEqual([]);
  expect(listFiles(site.dist).filter((file) => /unfinished/i.test(file + site.read(file)))).toEqual([]);
  expect(site.output).not.toContain('WARN');
});

test('shares the root with the site’s own pages, and leaves them as they were', async () => {
  const own = {
    'src/pages/index.astro': '<html><head></head><body>Home é</body></html>',
    'src/pages/notes.md': '# Notes\n\n--- .a\n\n$x$ {{page.title}}\n\n*** =left',
    'src/pages/[name].astro': `---\nexport const getStaticPaths = () => [{ params: { name: 'about' } }];\n---\n<p>About</p>`,
    'src/pages/data.json.js': 'export const GET = () => Response.json([1]);',
  };
  const site = await buildSite({ ...DECKS, ...own }, { lectern: { route: '/' } });
  const without = await buildSite({ ...own, 'astro.config.mjs': 'export default {};' });
  for (const file of listFiles(without.dist)) expect(site.read(file), file).toBe(without.read(file));
  expect(pagesIn(site.dist)).toContain('week-2/index.html');
  expect(site.output).not.toContain('WARN');
});

test('builds no index when told not to, and follows the config as a later integration leaves it', async () => {
  const later = `{ name: 'later', hooks: { 'astro:config:setup': ({ updateConfig }) => void updateConfig({ base: '/late' }) } }`;
  const config = configWith('experimental: { parallelPrerender: true },', later).replace(
    'search:',
    'index: false, search:',
  );
  const site = await buildSite({ ...DECKS, 'astro.config.mjs': config });
  expect(pagesIn(site.dist)).toEqual(['decks/week-1/Żółw-统计/index.html', 'decks/week-2/index.html']);
  expect(deadUrls(site, '/late/')).toEqual([]);
  expect(site.output).toContain('experimental.parallelPrerender is off for this build');
});

test('lists all errors in one failed build, with warnings among them when strict', async () => {
  const root = makeSite(
    {
      'src/decks/a.deck.md': '# A\n\n```chart\ndata: gone.csv\n```',
      'src/decks/b.deck.md': '# B\n\n![](gone.png)',
      'src/decks/b/index.deck.md': '# B again',
      'src/decks/c.deck.md': '# C\n\n![](gone.png)',
      'src/decks/mine.deck.md': '# Mine',
      'src/pages/decks/mine.astro': '<p>Mine</p>',
    },
    { lectern: { strict: true } },
  );
  const { status, output } = await tryBuild(root);
  expect(status).toBe(1);
  const failure = output.slice(output.indexOf('problems:'));
  expect(failure).toContain('src/decks/a.deck.md:4: There is no data file "gone.csv"');
  expect(failure).toContain(
    'src/decks/b/index.deck.md:1: This deck and src/decks/b.deck.md have the same URL, /decks/b/',
  );
  expect(failure).toContain('src/decks/c.deck.md:3: There is no image "gone.png"');
  expect(failure).toContain('src/decks/mine.deck.md:1: This deck and src/pages/decks/mine.astro have the same URL');
  expect(output).not.toMatch(/Stack trace|^\s+at /m);
});

test('says where a deck under src/pages belongs', async () => {
  const { status, output } = await tryBuild(makeSite({ 'src/pages/week-1/a.deck.md': '---\nlayout: slide\n---\n# A' }));
  expect(status).toBe(1);
  expect(output).toContain('src/pages/week-1/a.deck.md:1: This deck is in src/pages');
  expect(output).toContain('Move it to src/decks/week-1/a.deck.md.');
  expect(output).not.toMatch(/Stack trace|^\s+at /m);
});

test('says what a deck is called when the folder has none', async () => {
  const { output } = await buildSite({ 'src/decks/intro.md': '# A' });
  expect(output).toContain('src/decks: This folder holds no deck.');
  expect(output).toContain('rename src/decks/intro.md to src/decks/intro.deck.md');
});

test('names a wrong option', async () => {
  const { status, output } = await tryBuild(makeSite({}, { lectern: { rout: '/talks' } }));
  expect(status).toBe(1);
  expect(output).toMatch(/lectern\(\) has no option "rout"\.\s+Hint:\s+Did you mean "route"\?/);
  expect(output).not.toMatch(/Stack trace|^\s+at /m);
});
