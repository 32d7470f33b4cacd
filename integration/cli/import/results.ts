// The results of a deck's code that a course already holds. With them, its figures show without R or Python.
import { hasInlineCode } from '../../deck/compute/markers.ts';
import { readLeniently, withoutCode } from '../../course/slide-like.ts';
import type { Course } from './course.ts';
import { frozenResults } from './quarto.ts';
import { pageResults } from './xaringan.ts';
import { headOf } from './front-matter.ts';
import type { Values } from '../../base/values.ts';
import { isRun, spliceResults } from './splice.ts';

export interface Results {
  /** The file that holds them. */
  from: string;
  /** The whole deck with its code run. */
  text: string;
  /** Figures that must go beside the deck: the source or the bytes of each. */
  files: Map<string, string | Buffer>;
  /** Front matter that they need beside the source's. */
  settings?: Values;
  /** Whether they are of the source as it is now, if the tool kept a record of that. */
  isExact?: boolean;
}

/** The `index.md` that knitr leaves beside `index.Rmd`, unless it has lost the front matter. */
function knittedResults(path: string, course: Course): Results | undefined {
  const from = course.sibling(path, '.md');
  const hasSettings = (file: string): boolean => Object.keys(readLeniently(course.text(file)).values).length > 0;
  return from && (hasSettings(from) || !hasSettings(path))
    ? { from, text: course.text(from), files: new Map() }
    : undefined;
}

/** Results with the source's present front matter and words, as far as those can be carried over. */
function updated(results: Results | undefined, source: string): Results | undefined {
  if (!results || results.isExact) return results;
  const { body } = readLeniently(results.text);
  const head = headOf(hasInlineCode(headOf(source)) ? results.text : source);
  return { ...results, text: head + (spliceResults(readLeniently(source).body, body) ?? body) };
}

/** The best first. A knitted `.md` is taken as it is, since its author may have gone on editing it. */
export function resultsOf(path: string, course: Course): Results[] {
  const source = course.text(path);
  const found = [
    updated(frozenResults(path, course), source),
    knittedResults(path, course),
    updated(pageResults(path, course), source),
  ];
  return found.filter((results) => results !== undefined);
}

/** Only letters and digits are compared, since the tools rewrite the marks around formulas. */
const lettersOf = (line: string): string => line.replace(/[^\p{L}\p{N}]/gu, '');

/**
 * The lines of prose that the results lack, and whether they are few enough for the results to stand for their source.
 * Copying a course loses file times, so the text is all there is to go by.
 */
export function compare(source: string, { text, isExact }: Results): { lost: string[]; isUsable: boolean } {
  if (isExact) return { lost: [], isUsable: true };
  const present = new Set(text.split('\n').map(lettersOf));
  const prose = withoutCode(readLeniently(source).body)
    .split('\n')
    .filter((line) => /\p{L}/u.test(line) && !isRun(line));
  const lost = prose.filter((line) => !present.has(lettersOf(line))).map((line) => line.trim());
  return { lost, isUsable: !lost.some((line) => line.startsWith('#')) && lost.length <= prose.length / 20 };
}
