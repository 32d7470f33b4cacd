import { basename, relative } from 'node:path';
import type { Diagnostic } from '../base/diagnostics.ts';
import { DECK_FILE, NOTEBOOK_FILE } from '../base/file-names.ts';
import { textOrNothing, type Project } from '../base/project.ts';
import { INCLUDING_LINE, isSlideLike, NOT_SLIDES } from './slide-like.ts';

const MARKDOWN = /\.(?:mdx?|markdown|rmd|qmd|ipynb)$/i;
/** A notebook's cell that starts a slide. */
const SLIDE_CELL = /"slide_type": ?"slide"/;
/** The folders whose Markdown is the documentation of other people's code. */
const IN_LIBRARY = /(?:^|[/\\])(?:widgets|frameworks|libraries|libs|_extensions|_freeze)[/\\]/;

/** The last of these names the other files, so that a folder of handouts does not bury the warnings. */
const SEPARATE_NOTICES = 5;

const stemOf = (file: string): string => file.replace(DECK_FILE, '').replace(MARKDOWN, '');

function deckNameFor(file: string): string {
  const name = basename(file).replace(MARKDOWN, '.deck$&');
  return DECK_FILE.test(name) ? name : `${basename(stemOf(file))}.deck.md`;
}

/** A notice for each of the folder's `files` that looks like slides, but is no deck, no deck's source and no part of one. */
export function misnamedDecks(files: string[], folder: string, project: Project): Diagnostic[] {
  const read = (file: string): string => textOrNothing(file, project);
  const markdown = files.filter((file) => MARKDOWN.test(file) && !IN_LIBRARY.test(relative(folder, file)));
  const decks = new Set(files.filter((file) => DECK_FILE.test(file)).map(stemOf));
  const looksLikeSlides = (file: string): boolean =>
    NOTEBOOK_FILE.test(file) ? SLIDE_CELL.test(read(file)) : isSlideLike(read(file), /\.[rq]md$/i.test(file));
  const suspects = markdown.filter(
    (file) => !decks.has(stemOf(file)) && !NOT_SLIDES.test(basename(file)) && looksLikeSlides(file),
  );
  if (suspects.length === 0) return [];

  const including = markdown.flatMap((file) =>
    read(file)
      .split('\n')
      .filter((line) => INCLUDING_LINE.test(line)),
  );
  // Each name between quotes, brackets or slashes, and each word, since a name may hold spaces or stand among them.
  const names = new Set(
    including.flatMap((line) => [...line.split(/["'{}()<>/\\]/), ...line.split(/[\s"'{}()<>/\\,:[\]]/)]),
  );
  const misnamed = suspects.filter((file) => !names.has(basename(file)));
  return misnamed.slice(0, SEPARATE_NOTICES).map((file, index): Diagnostic => {
    const others = index === SEPARATE_NOTICES - 1 ? misnamed.slice(SEPARATE_NOTICES) : [];
    const also = others.length ? ` The same goes for ${others.map((other) => basename(other)).join(', ')}.` : '';
    return {
      severity: 'notice',
      file,
      line: 1,
      message: `This file looks like slides, but its name does not make it a deck, so it is not built.${also}`,
      hint: `Rename it to ${deckNameFor(file)}. If it is no deck, start its name with _.`,
    };
  });
}
