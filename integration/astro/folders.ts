import { join, relative } from 'node:path';
import type { Diagnostic } from '../base/diagnostics.ts';
import { isInside, kindOf } from '../base/project.ts';
import { userError } from './errors.ts';
import type { Pages } from './pages.ts';
import type { Site } from '../course/site.ts';
import { DECK_FILE } from '../base/file-names.ts';

/** Astro would publish such a deck as a plain page, with its notes and even if it is a draft. */
export function misplacedDeck({ site, pagesFolder }: Pages, file: string): Diagnostic[] {
  const { project, decksFolder } = site;
  const path = relative(pagesFolder, file);
  if (!DECK_FILE.test(file) || !isInside(pagesFolder, file) || /(^|[/\\])_/.test(path)) return [];
  const hint = isInside(pagesFolder, decksFolder)
    ? 'Move the decks to src/decks, and remove the option "dir" of lectern(). The option "route" sets their URL.'
    : `Move it to ${project.display(join(decksFolder, path))}.`;
  const message = `This deck is in ${project.display(pagesFolder)}, where Astro takes it for an ordinary page.`;
  return [{ severity: 'error', file, line: 1, message, hint }];
}

function noDecks({ project, decksFolder, catalog }: Site): Diagnostic[] {
  if (catalog.decks.length) return [];
  const message = kindOf(decksFolder) === 'folder' ? 'This folder holds no deck.' : 'This folder does not exist.';
  const plain = project.walk(decksFolder).find((file) => /\.(mdx?|rmd)$/i.test(file));
  const hint = plain
    ? `A deck's name ends in .deck.md: rename ${project.display(plain)} to ${project.display(plain).replace(/\.\w+$/, '.deck$&')}.`
    : `Write a first deck in ${project.display(join(decksFolder, 'intro.deck.md'))}, or name another folder with lectern({ dir }).`;
  return [{ severity: 'warning', file: decksFolder, message, hint }];
}

export function checkFolders(pages: Pages): void {
  const { site, pagesFolder } = pages;
  const misplaced = site.project.walk(pagesFolder).flatMap((file) => misplacedDeck(pages, file));
  if (site.settings.isDev) return pages.log([...misplaced, ...noDecks(site)]);
  // At once, since Astro's own Markdown may stop at such a file with a message that misleads.
  if (misplaced.length) throw userError(misplaced, site.project.root);
  pages.tell(noDecks(site));
}
