// `{{< include _part.qmd >}}` on a line of its own stands for the lines of that file, which keep their own places.
import { dirname } from 'node:path';
import { fail, linesBelow, type LinePlace } from '../../../base/diagnostics.ts';
import { LIMITS, megabytes } from '../../../base/limits.ts';
import { FOLDED_BREAK } from '../../../base/placeholders.ts';
import type { LineContext } from '../../source/dialect.ts';
import { replaceFencedBlocks } from '../../source/fenced-blocks.ts';
import { readFrontMatter } from '../../source/front-matter.ts';
import { bodyAt, inPlaceOf, toLines } from '../../source/lines.ts';
import type { Line } from '../../source/model.ts';
import { unquote } from '../../source/properties.ts';
import { scanLines } from '../../source/scanner/blocks.ts';
import { projectFolders } from './project.ts';

const INCLUDE = /^([ \t]{0,100})\{\{<\s{0,9}include\s([^<>]{1,1000})>\}\}\s*$/;
const MAX_DEPTH = 20;
/** A few files that each include the next twice would otherwise make millions. */
const MAX_INCLUDES = 2000;

class Includer {
  readonly #context: LineContext;
  #count = 0;
  #characters = 0;

  constructor(context: LineContext) {
    this.#context = context;
  }

  /** `chain` has the files that led here, from the deck on. */
  expand(lines: Line[], chain: string[]): Line[] {
    const literal = new Set<Line>();
    replaceFencedBlocks(lines, ({ info, body }) => {
      if (/shortcodes="?false/.test(info)) for (const line of body) literal.add(line);
      return [];
    });
    return lines.flatMap((line) => {
      if (!line.isCode && line.text.includes(FOLDED_BREAK)) return this.#withinSpan(line, chain);
      const [, indent = '', path] = (!literal.has(line) && INCLUDE.exec(line.text)) || [];
      if (path === undefined) return line;
      const file = this.#find(unquote(path.trim()), line.place, chain);
      if (!file) return [];
      const included = line.isCode ? this.#code(file, line) : this.#markdown(file, line, chain);
      return indent ? included.map((one) => ({ ...one, text: indent + one.text })) : included;
    });
  }

  /** The lines of a formula, a style or a script have been folded into one. A comment includes nothing. */
  #withinSpan(line: Line, chain: string[]): Line {
    if (line.text.includes('<!--')) return line;
    const parts = line.text.split(FOLDED_BREAK).flatMap((part, index) => {
      const path = INCLUDE.exec(part)?.[2];
      if (path === undefined) return part;
      const file = this.#find(unquote(path.trim()), linesBelow(line.place, index), chain);
      return file ? this.#code(file, line).map(({ text }) => text) : [];
    });
    return { ...line, text: parts.join(FOLDED_BREAK) };
  }

  #code(file: string, { place }: Line): Line[] {
    return toLines(bodyAt(file, 1, this.#read(file, place).trimEnd())).map((line) => ({ ...line, isCode: true }));
  }

  #markdown(file: string, line: Line, chain: string[]): Line[] {
    const { report, foundFrontMatter, keepsNotes } = this.#context;
    const { body, bodyLine, values } = readFrontMatter(this.#read(file, line.place), file, report);
    Object.assign(foundFrontMatter, values);
    const lines = scanLines(toLines(bodyAt(file, bodyLine, body)), report, keepsNotes);
    return [...inPlaceOf(line, ''), ...this.expand(lines, [...chain, file]), ...inPlaceOf(line, '')];
  }

  #read(file: string, place: LinePlace): string {
    const text = this.#context.project.readText(file, this.#context.report);
    this.#characters += text.length;
    if (++this.#count > MAX_INCLUDES || this.#characters > LIMITS.deckBytes) {
      const message = `This deck includes more than the limit of ${MAX_INCLUDES} files or ${megabytes(LIMITS.deckBytes)}.`;
      fail(place, message, 'Split it into several decks.');
    }
    return text;
  }

  /** As in Quarto, a path starts at the deck, or with `/` at its project. Failing that, it starts at its own file. */
  #find(path: string, place: LinePlace, chain: string[]): string | undefined {
    const { project, report, file: deck } = this.#context;
    const folders = path.startsWith('/')
      ? projectFolders(this.#context).toReversed()
      : [dirname(deck), dirname(place.file)];
    const file = project.find(path.replace(/^\/+/, ''), folders, place);
    if (!file) {
      const searched = [...new Set(folders)].map((folder) => project.display(folder)).join(', ');
      const hint = `Correct the path, or add the file. Looked from ${searched}.`;
      report.warn(place, `There is no file "${path}" to include.`, hint, 'missing-file');
    } else if (chain.includes(file)) {
      const cycle = [...chain.slice(chain.indexOf(file)), file].map((one) => project.display(one)).join(' → ');
      fail(place, `These files include each other: ${cycle}.`, 'Remove one of the includes.');
    } else if (chain.length > MAX_DEPTH) {
      fail(place, `Includes nest deeper than the limit of ${MAX_DEPTH}.`, 'Include the files from the deck itself.');
    }
    return file;
  }
}

export function expandIncludes(lines: Line[], context: LineContext): Line[] {
  if (!lines.some(({ text }) => text.includes('{{<'))) return lines;
  return new Includer(context).expand(lines, [context.file]);
}
