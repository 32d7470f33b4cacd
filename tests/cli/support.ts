import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { run } from '../support/astro.ts';
import { REPOSITORY } from '../support/files.ts';

export const MAIN = join(REPOSITORY, 'integration/cli/main.ts');

/** Runs the real command in a folder. */
export const lectern = (args: string[], cwd = REPOSITORY, env = {}) => run(process.execPath, [MAIN, ...args], cwd, env);

/** Puts the files of `decks` under src/decks. */
export const inDecks = (decks: object) =>
  Object.fromEntries(Object.entries(decks).map(([path, content]) => [`src/decks/${path}`, content]));

export const poppler = (tool: string, ...args: string[]) =>
  execFileSync(tool, args, { encoding: 'utf8', maxBuffer: 1e8 });

/** The text of each page of a PDF, with its white space folded. */
export const pagesOf = (file: string) =>
  poppler('pdftotext', file, '-')
    .split('\f')
    .slice(0, -1)
    .map((page) => page.replace(/\s+/g, ' ').trim());

/** What poppler reads of a PDF's links, as `[text, URL or page number]`, and of its bookmarks, as indented lines. */
export function navigationOf(file: string) {
  const xml = poppler('pdftohtml', '-xml', '-i', '-stdout', '-enc', 'UTF-8', file);
  const links = [...xml.matchAll(/<a href="([^"]*)">(.*?)<\/a>/g)].map(([, href, text]) => [
    text.replace(/<[^>]*>/g, '').trim(),
    href.startsWith('http') ? href : Number(href.split('#').at(-1)),
  ]);
  let depth = -1;
  const bookmarks = [...xml.matchAll(/<(\/?)outline>|<item page="(\d+)">(.*?)<\/item>/g)].flatMap(
    ([, end, page, title]) => {
      if (page) return `${'  '.repeat(depth)}${title} ${page}`;
      depth += end ? -1 : 1;
      return [];
    },
  );
  // Poppler may count the space beside a link as a link.
  return { links: links.filter(([text]) => text), bookmarks };
}
