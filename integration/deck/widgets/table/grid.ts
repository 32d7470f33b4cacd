import { countNewlines } from '../../../base/text.ts';
import type { Rows } from './rows.ts';

const [QUOTE, NEWLINE, SPACE, HASH] = [34, 10, 32, 35];
/** `# words`, `## words`, `// words`, or the mark alone. A column may be called `#`, and a label `#1`. */
const COMMENT = /^ *(?:#|\/\/)(?:#| +[^\s,;|]|[\s,;]*$)/;

/** A list of offsets that grows, at four bytes each. */
class Offsets {
  items = new Uint32Array(1024);
  length = 0;

  push(offset: number): void {
    if (this.length === this.items.length) {
      const larger = new Uint32Array(this.length * 2);
      larger.set(this.items);
      this.items = larger;
    }
    this.items[this.length++] = offset;
  }
}

/**
 * Delimited text as rows of cells. Unlike a CSV library it keeps only where each cell starts, so that a huge file takes
 * little memory and any cell can tell its line.
 */
export class Grid implements Rows {
  /** The first row with a quote that is never closed. */
  unclosed: number | undefined;
  readonly delimiter: string;
  readonly #text: string;
  /** The offset whose line was last asked for. The next is nearly always further on. */
  #counted = { offset: 0, line: 1 };
  readonly #starts = new Offsets();
  readonly #firstCells = new Offsets();

  constructor(text: string, delimiter: string) {
    this.#text = text;
    this.delimiter = delimiter;
    const separator = delimiter.charCodeAt(0);
    const find = (character: string, from: number): number => {
      const found = text.indexOf(character, from);
      return found < 0 ? text.length : found;
    };
    let [index, nextSeparator, lineEnd] = [0, -1, -1];
    while (index < text.length) {
      this.#firstCells.push(this.#starts.length);
      const isProse = text.charCodeAt(index) === HASH && text.charCodeAt(index + 1) === SPACE;
      do {
        this.#starts.push(index);
        while (text.charCodeAt(index) === SPACE) index++;
        if (text.charCodeAt(index) === QUOTE && !isProse) index = this.#endOfQuote(index, separator);
        if (nextSeparator < index) nextSeparator = find(delimiter, index);
        if (lineEnd < index) lineEnd = find('\n', index);
        index = Math.min(nextSeparator, lineEnd) + 1;
      } while (nextSeparator < lineEnd);
    }
    this.#firstCells.push(this.#starts.length);
    this.#starts.push(index);
  }

  get length(): number {
    return this.#firstCells.length - 1;
  }

  width(row: number): number {
    return (this.#firstCells.items[row + 1] ?? 0) - (this.#firstCells.items[row] ?? 0);
  }

  cell(row: number, column: number): string {
    if (column >= this.width(row)) return '';
    const index = (this.#firstCells.items[row] ?? 0) + column;
    const text = this.#text.slice(this.#starts.items[index], (this.#starts.items[index + 1] ?? 0) - 1).trim();
    const isQuoted = text.charCodeAt(0) === QUOTE && text.length > 1 && text.endsWith('"');
    return isQuoted
      ? text
          .slice(1, -1)
          .replace(/["\\]"/g, '"')
          .trim()
      : text;
  }

  value(row: number, column: number): string {
    return this.cell(row, column);
  }

  text(row: number): string {
    return row < 0 ? '' : this.#text.slice(this.#startOf(row), this.#startOf(row + 1) - 1);
  }

  isComment(row: number): boolean {
    return COMMENT.test(this.text(row).replace(/^"/, ''));
  }

  startsWithDigit(row: number): boolean {
    const code = this.#text.charCodeAt(this.#startOf(row));
    return code >= 48 && code <= 57;
  }

  row(row: number): string[] {
    const cells = Array.from({ length: this.width(row) }, (_, column) => this.cell(row, column));
    return cells.slice(0, cells.findLastIndex(Boolean) + 1);
  }

  lineOf(row: number): number {
    const offset = this.#startOf(row);
    const from = offset < this.#counted.offset ? { offset: 0, line: 1 } : this.#counted;
    this.#counted = { offset, line: from.line + countNewlines(this.#text, from.offset, offset) };
    return this.#counted.line;
  }

  #startOf(row: number): number {
    return this.#starts.items[this.#firstCells.items[row] ?? 0] ?? 0;
  }

  #endOfQuote(start: number, separator: number): number {
    const text = this.#text;
    let end = text.indexOf('"', start + 1);
    while (end >= 0 && text.charCodeAt(end + 1) === QUOTE) end = text.indexOf('"', end + 2);
    let next = end + 1;
    while (separator !== SPACE && text.charCodeAt(next) === SPACE) next++;
    const endsCell = next >= text.length || text.charCodeAt(next) === separator || text.charCodeAt(next) === NEWLINE;
    if (end >= 0 && endsCell) return end;
    // As in `"Big" Ben`, quotes that close on their own line are only part of the text.
    if (end < 0 || countNewlines(text, start, end) > 0) this.unclosed ??= this.#firstCells.length - 1;
    return Math.max(start, end);
  }
}
