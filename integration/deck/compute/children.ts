// A chunk with `child = "part.Rmd"` stands for that file, which takes no R to read.
import { dirname } from 'node:path';
import { fail, type LinePlace } from '../../base/diagnostics.ts';
import { LIMITS, megabytes } from '../../base/limits.ts';
import { asList } from '../../base/values.ts';
import type { LineContext } from '../source/dialect.ts';
import { readFrontMatter } from '../source/front-matter.ts';
import { bodyAt, toLines } from '../source/lines.ts';
import type { Line } from '../source/model.ts';
import { scanLines } from '../source/scanner/blocks.ts';

const MAX_DEPTH = 20;
const MAX_CHILDREN = 2000;
/** `c("a.Rmd", 'b.Rmd')` */
const VECTOR = /^c\((?:\s*(["'])[^"']+\1\s*,?)+\s*\)$/;

function pathsOf(option: unknown): string[] {
  return asList(option).flatMap((text) =>
    VECTOR.test(text) ? [...text.matchAll(/["']([^"']+)["']/g)].map(([, path = '']) => path) : text,
  );
}

export class Children {
  readonly #context: LineContext;
  /** The files that led to the one being read, from the deck on. */
  readonly #chain: string[];
  #count = 0;
  #characters = 0;

  constructor(context: LineContext) {
    this.#context = context;
    this.#chain = [context.file];
  }

  /** The lines of the files that the option names, as `settle` leaves them. */
  read(option: unknown, place: LinePlace, settle: (lines: Line[]) => Line[]): Line[] {
    const { project, report, keepsNotes } = this.#context;
    return pathsOf(option).flatMap((path) => {
      const file = this.#find(path, place);
      if (!file) return [];
      const text = project.readText(file, report);
      this.#characters += text.length;
      if (++this.#count > MAX_CHILDREN || this.#characters > LIMITS.deckBytes) {
        const message = `This deck includes more than the limit of ${MAX_CHILDREN} files or ${megabytes(LIMITS.deckBytes)}.`;
        fail(place, message, 'Split it into several decks.');
      }
      // As in knitr, a child's front matter is dropped.
      const { body, bodyLine } = readFrontMatter(text, file, report);
      this.#chain.push(file);
      const lines = settle(scanLines(toLines(bodyAt(file, bodyLine, body)), report, keepsNotes));
      this.#chain.pop();
      return [...lines, { text: '', place }];
    });
  }

  #find(path: string, place: LinePlace): string | undefined {
    const { project, report } = this.#context;
    const file = project.find(path, [dirname(place.file)], place);
    if (!file) {
      const hint = 'Write its path in quotes, from this file. A path that R works out needs knit: true.';
      report.warn(place, `There is no child document "${path}", so its slides are missing.`, hint, 'missing-file');
    } else if (this.#chain.includes(file) || this.#chain.length > MAX_DEPTH) {
      const chain = [...this.#chain, file].map((one) => project.display(one)).join(' → ');
      fail(place, `These files include each other, or nest over ${MAX_DEPTH} deep: ${chain}.`, 'Remove a child.');
    }
    return file;
  }
}
