// Which of a course's notebooks are decks. Each is copied as it is.
import { Report } from '../../base/diagnostics.ts';
import { DECK_FILE, NOTEBOOK_FILE } from '../../base/file-names.ts';
import { parseNotebook } from '../../deck/compute/notebook/format.ts';
import { isSlideshow, readNotebook } from '../../deck/compute/notebook/index.ts';
import type { Course } from './course.ts';
import type { FoundDeck } from './decks.ts';

const stemOf = (path: string): string => path.replace(DECK_FILE, '').replace(NOTEBOOK_FILE, '');

/** `undefined` for one that cannot be read. */
function saysSlides(path: string, course: Course): boolean | undefined {
  try {
    return isSlideshow(parseNotebook(course.text(path), path));
  } catch (error) {
    new Report().record(error);
    return undefined;
  }
}

/** Slideshows are decks. In a course with no other slides, so is every notebook that can be read. */
export function findNotebooks(
  paths: string[],
  course: Course,
  others: FoundDeck[],
): { decks: FoundDeck[]; documents: string[] } {
  // Jupytext and Quarto keep a notebook beside the text that it was made from.
  const taken = new Set(others.map(({ target }) => stemOf(target)));
  const notebooks = paths.filter((path) => NOTEBOOK_FILE.test(path) && !taken.has(stemOf(path)));
  const verdicts = new Map(notebooks.map((path) => [path, saysSlides(path, course)]));
  const takesAll = others.length === 0 && ![...verdicts.values()].includes(true);
  const isDeck = (path: string): boolean => verdicts.get(path) === true || (takesAll && verdicts.get(path) === false);
  return {
    decks: notebooks
      .filter(isDeck)
      .map((path) => ({ path, target: `${stemOf(path)}.deck.ipynb`, text: course.text(path) })),
    documents: notebooks.filter((path) => !isDeck(path)),
  };
}

/** Reports what will not show, such as a widget's output. `file` is the copy. */
export function reviewNotebook({ text }: FoundDeck, file: string, report: Report): void {
  const found = new Report();
  try {
    readNotebook(text, file, found);
  } catch (error) {
    found.record(error);
  }
  report.add(...found.diagnostics);
}
