import type { Report } from '../../../base/diagnostics.ts';
import { JOINED } from '../joined.ts';
import { isBlank, isSeparator } from '../lines.ts';
import type { Line } from '../model.ts';
import { separatorText } from '../../parse/separators.ts';

const FENCE = /^([\s>]*(?:(?:[-+*]|\d{1,9}[.)]) +)?)(`{3,}(?!.*`)|~{3,})/;
const LIST_ITEM = /^\s*(?:[-+*]|\d{1,9}[.)]|\[\^[^\]]{1,100}\]:)(?:\s|$)/;
const OPENER =
  /(?<!`)(`{1,3})(?!`).{1,2000}?(?<!`)\1(?!`)|\$\$|\\\[|\\begin\{((?:equation|align|alignat|eqnarray|gather|multline)\*?)\}|\\.|<!--(?!-?>)|<(script|style|pre|textarea)(?=[\s>]|$)/gi;

interface Span {
  closer: RegExp;
  /** A line that shows the author forgot to close it. */
  ends: (index: number, crossedSeparator: boolean) => boolean;
  /** What to write at the end of the slide if it is never closed. */
  tag?: string;
}

/** Finds the parts of a deck that no slide rule may look inside: code, display math, comments and scripts. */
class VerbatimScanner {
  readonly #lines: Line[];
  readonly #warn: (line: Line, message: string, hint: string) => void;
  /** For each kind of span, the line up to which a search has already failed. Keeps the scan linear. */
  readonly #unclosedUntil = new Map<string, number>();
  #index = 0;

  constructor(lines: Line[], file: string, report: Report) {
    this.#lines = lines;
    this.#warn = ({ number }, message, hint) => report.warn({ file, line: number }, message, hint);
  }

  scan(): Line[] {
    const scanned: Line[] = [];
    let inList = false;
    for (let line; (line = this.#lines[this.#index]); this.#index++) {
      const previous = scanned.at(-1);
      const mayBeCode = !inList && (isBlank(previous) || previous?.isCode);
      const fence = FENCE.exec(line.text);
      if (mayBeCode && /^( {4}| {0,3}\t)\s*[^\s|]/.test(line.text)) scanned.push({ ...line, isCode: true });
      else if (fence) this.#takeFence(fence[1] ?? '', fence[2] ?? '', scanned);
      else scanned.push(separatorText(line.text) === undefined ? this.#joinSpans(line) : line);
      if (scanned.at(-1)?.isCode && !fence) continue;
      if (LIST_ITEM.test(line.text)) inList = true;
      else if (/^\S/.test(line.text) && isBlank(previous)) inList = false;
    }
    return scanned;
  }

  #takeFence(prefix: string, marker: string, scanned: Line[]): void {
    const opening = this.#lines[this.#index] as Line;
    const isQuoted = prefix.includes('>');
    const closing = new RegExp(`^[\\s>]{0,${prefix.length + 3}}${marker}${marker[0]}*\\s*$`);
    scanned.push({ ...opening, isCode: true });
    for (let line; (line = this.#lines[this.#index + 1]);) {
      if (isQuoted && !/^\s*>/.test(line.text)) return;
      if (prefix.length > 3 && /^\S/.test(line.text) && !isQuoted && !closing.test(line.text)) return;
      this.#index++;
      scanned.push({ ...line, isCode: true });
      if (closing.test(line.text) && (isQuoted || !line.text.includes('>'))) return;
    }
    if (prefix.trim()) return;
    this.#warn(opening, 'This code block is never closed, so it takes the rest of the deck.', `End it with ${marker}.`);
  }

  #spanFor([opener, ticks, environment, tag]: RegExpExecArray): Span | undefined {
    const text = (index: number): string => this.#lines[index]?.text ?? '';
    const startsProse = (index: number): boolean => /^(#{1,6} |```|\*\*\*|--- *[.#&{])/.test(text(index));
    if (ticks) return undefined;
    if (opener === '$$') return { closer: /(?<!\\)\$\$/g, ends: startsProse };
    if (opener === '\\[') return { closer: /\\\]/g, ends: (index) => startsProse(index) || !text(index).trim() };
    if (environment)
      return { closer: new RegExp(`\\\\end\\{${environment.replace('*', '\\*')}\\}`, 'g'), ends: startsProse };
    if (opener === '<!--') return { closer: /-->/g, ends: () => false };
    if (!tag) return undefined;
    const reopens = new RegExp(`<${tag}[\\s>]`, 'i');
    return {
      closer: new RegExp(`</${tag}\\s*>`, 'gi'),
      ends: (index, crossed) => crossed && reopens.test(text(index)),
      tag,
    };
  }

  /** The line on which a span closes, and the column after its closer. */
  #findEnd({ closer, ends }: Span, column: number): [number, number] | undefined {
    if (this.#index < (this.#unclosedUntil.get(closer.source) ?? 0)) return undefined;
    let crossed = false;
    let index = this.#index;
    for (let line; (line = this.#lines[index]); index++) {
      if (index > this.#index && ends(index, crossed)) break;
      closer.lastIndex = index === this.#index ? column : 0;
      if (closer.test(line.text)) return [index, closer.lastIndex];
      crossed ||= isSeparator(this.#lines, index);
    }
    this.#unclosedUntil.set(closer.source, index);
    return undefined;
  }

  #closeAtSlideEnd(tag: string): [number, number] {
    const hint = `Add </${tag}>.`;
    this.#warn(this.#lines[this.#index] as Line, `This <${tag}> is never closed, so it ends with its slide.`, hint);
    let last = this.#index;
    for (let index = last + 1; index < this.#lines.length && !isSeparator(this.#lines, index); index++) {
      if (!isBlank(this.#lines[index])) last = index;
    }
    const line = this.#lines[last] as Line;
    this.#lines[last] = { ...line, text: `${line.text}</${tag}>` };
    return [last, Infinity];
  }

  #joinSpans(first: Line): Line {
    if (!/\$\$|[\\<]/.test(first.text)) return first;
    const isQuoted = /^\s*>/.test(first.text);
    const current = (): string => this.#lines[this.#index]?.text ?? '';
    const pieces: string[] = [];
    const keepCurrent = (): number =>
      pieces.push(isQuoted && pieces.length ? current().replace(/^\s*(> ?)+/, '') : current());
    OPENER.lastIndex = 0;
    for (let opener; (opener = OPENER.exec(current()));) {
      const span = this.#spanFor(opener);
      if (!span) continue;
      const startsLine = !current().slice(0, Math.min(opener.index, 80)).trim();
      const end = this.#findEnd(span, OPENER.lastIndex) ?? (span.tag && this.#closeAtSlideEnd(span.tag));
      if (end) {
        for (; this.#index < end[0]; this.#index++) keepCurrent();
        OPENER.lastIndex = Math.min(end[1], current().length);
      } else if (opener[0] === '<!--' && startsLine) {
        const line = this.#lines[this.#index] as Line;
        this.#warn(line, 'This comment is never closed, so it is shown as text.', 'End it with -->.');
        this.#lines[this.#index] = { ...line, text: line.text.replace('<!--', '&lt;!--') };
      }
    }
    keepCurrent();
    // The parser knows a tag's name by the space after it.
    return { text: pieces.join(JOINED).replace(/(<[a-z]+)\uFDD2/gi, `$1 ${JOINED}`), number: first.number };
  }
}

/** Marks the lines of code blocks, and folds each display formula, comment and script onto the line where it starts. */
export function protectVerbatim(lines: Line[], file: string, report: Report): Line[] {
  return new VerbatimScanner([...lines], file, report).scan();
}
