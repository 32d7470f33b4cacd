import type { Report } from '../../../base/diagnostics.ts';
import { isBlank, isSeparator } from '../lines.ts';
import type { Line } from '../model.ts';
import { separatorText } from '../separator-line.ts';
import { FOLDED_BREAK } from '../../../base/placeholders.ts';
import { CODE_SPAN, fenceOpenedBy, MATH_ENVIRONMENT, type Fence } from './syntax.ts';

/** `- a`, `1. a` or `[^note]: a`, under which an indent is not code. */
const LIST_ITEM = /^\s*(?:[-+*]|\d{1,9}[.)]|\[\^[^\]]{1,100}\]:)(?:\s+|$)/;
/** Four spaces or a tab before anything but a table's bar. */
const INDENTED_CODE = /^( {4}| {0,3}\t)\s*[^\s|]/;
/** A heading, a fence, a block or a separator with properties, none of which can be part of a formula. */
const STARTS_PROSE = /^(#{1,6} |```|\*\*\*|--- *[.#&{])/;
/** A line that starts a slide in some dialect: dashes, an underline, or one of the higher headings. */
const MAY_START_SLIDE = /^(?:---(?!-*>)|===|#{1,3} )/;
/** The end of a sentence in any script, or a closing bracket. A sentence about the mark itself does not end before it. */
const SENTENCE_END = /[\p{Sentence_Terminal}\p{Close_Punctuation}]\s*$/u;
const OVER_SLIDES = 'comment over slides';
/** What may open a span of several lines. Code spans and escapes are matched so that they are passed over. */
const OPENER = new RegExp(
  [
    CODE_SPAN,
    String.raw`\$\$|\\\[`,
    MATH_ENVIRONMENT,
    String.raw`\\.`,
    '<!--(?!-?>)',
    String.raw`<(?<tag>script|style|pre|textarea)(?=[\s>]|$)`,
  ].join('|'),
  'gi',
);
/** The parser knows a tag's name by the space after it. */
const TAG_BEFORE_BREAK = new RegExp(`<[a-z]+(?=${FOLDED_BREAK})`, 'gi');

interface Span {
  closer: RegExp;
  /** A line that shows the author forgot to close it. */
  ends: (index: number, crossedSeparator: boolean) => boolean;
  /** What to write at the end of the slide if it is never closed. */
  tag?: string;
  /** Tells apart the spans that have one closer but end differently. */
  kind?: string;
}

/** Four spaces more than the item's text. Authors also indent tags, tables, formulas and sublists that far. */
function isCodeInItem(text: string, itemIndent: number): boolean {
  return (
    text.search(/[^ ]/) >= itemIndent + 4 && !/^\s*(?:[<|$]|\\(?:\[|begin|end)|$)/.test(text) && !LIST_ITEM.test(text)
  );
}

/** `<!--` with words on both sides, as in "Type <!-- to open a comment". */
function isInSentence({ input, index, 0: opener }: RegExpExecArray): boolean {
  return (
    /[^\s>]\s*$/.test(input.slice(Math.max(0, index - 80), index)) &&
    /\S/.test(input.slice(index + opener.length, index + 80))
  );
}

/** Finds the parts of a deck that no slide rule may look inside: code, display math, comments and scripts. */
class VerbatimScanner {
  readonly #lines: Line[];
  readonly #report: Report;
  readonly #keepsNotes: boolean;
  readonly #warn: (line: Line, message: string, hint: string) => void;
  /** For each kind of span, the line up to which a search has already failed. Keeps the scan linear. */
  readonly #unclosedUntil = new Map<string, number>();
  #index = 0;

  constructor(lines: Line[], report: Report, keepsNotes: boolean) {
    this.#keepsNotes = keepsNotes;
    this.#lines = lines;
    this.#report = report;
    this.#warn = ({ place }, message, hint) => report.warn(place, message, hint);
  }

  scan(): Line[] {
    const scanned: Line[] = [];
    // The column at which the text of the last list item starts, or 0 outside a list.
    let itemIndent = 0;
    for (let line; (line = this.#lines[this.#index]); this.#index++) {
      const previous = scanned.at(-1);
      const fence = fenceOpenedBy(line.text);
      const isIndented = itemIndent ? !fence && isCodeInItem(line.text, itemIndent) : INDENTED_CODE.test(line.text);
      if (isIndented && (isBlank(previous) || previous?.isCode)) scanned.push({ ...line, isCode: true });
      else if (fence) this.#takeFence(fence, scanned);
      else scanned.push(separatorText(line.text) === undefined ? this.#foldSpans(line) : line);
      if (scanned.at(-1)?.isCode && !fence) continue;
      const item = LIST_ITEM.exec(line.text)?.[0];
      if (item) itemIndent = item.replaceAll('\t', '    ').length;
      else if (/^\S/.test(line.text) && isBlank(previous)) itemIndent = 0;
    }
    return scanned;
  }

  #takeFence({ prefix, marker, closing }: Fence, scanned: Line[]): void {
    const opening = this.#lines[this.#index] as Line;
    const isQuoted = prefix.includes('>');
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

  #spanFor(match: RegExpExecArray): Span | undefined {
    const { 0: opener, groups = {} } = match;
    const { ticks, environment, tag } = groups;
    const text = (index: number): string => this.#lines[index]?.text ?? '';
    const startsProse = (index: number): boolean => STARTS_PROSE.test(text(index));
    if (ticks) return undefined;
    if (opener === '$$') return { closer: /(?<!\\)\$\$/g, ends: startsProse };
    if (opener === '\\[') return { closer: /\\\]/g, ends: (index) => startsProse(index) || !text(index).trim() };
    if (environment)
      return { closer: new RegExp(`\\\\end\\{${environment.replace('*', '\\*')}\\}`, 'g'), ends: startsProse };
    if (opener === '<!--' && isInSentence(match))
      return { closer: /-->/g, ends: (index) => MAY_START_SLIDE.test(text(index)), kind: 'comment in a sentence' };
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
  #findEnd({ closer, ends, kind = closer.source }: Span, column: number): [number, number] | undefined {
    if (this.#index < (this.#unclosedUntil.get(kind) ?? 0)) return undefined;
    let crossed = false;
    let index = this.#index;
    for (let line; (line = this.#lines[index]); index++) {
      if (index > this.#index && ends(index, crossed)) break;
      closer.lastIndex = index === this.#index ? column : 0;
      if (closer.test(line.text)) return [index, closer.lastIndex];
      crossed ||= isSeparator(this.#lines, index);
    }
    this.#unclosedUntil.set(kind, index);
    return undefined;
  }

  /**
   * `<!--` between words, with its `-->` on a later slide, either hides slides or is talk about the marks. It is a comment
   * if it stands after a sentence and `-->` ends a line. In doubt, it is one only where comments are private.
   */
  #findEndOfHiddenSlides({ input, index: column }: RegExpExecArray): [number, number] | undefined {
    const line = this.#lines[this.#index] as Line;
    const opensAnother = (index: number): boolean => /<!--/.test(this.#lines[index]?.text.split('-->')[0] ?? '');
    const end = this.#findEnd({ closer: /-->/g, ends: opensAnother, kind: OVER_SLIDES }, column);
    const last = end && this.#lines[end[0]];
    const hint = 'To hide slides, start a line with it. To show it, put `<!--` in backticks.';
    if (!end || !last) {
      this.#warn(line, 'This <!-- is not closed on its slide, so it is shown as text.', `End it with -->. ${hint}`);
      return undefined;
    }
    const reach = `everything down to line ${last.place.line}`;
    if (SENTENCE_END.test(input.slice(Math.max(0, column - 80), column)) && !last.text.slice(end[1]).trim()) {
      this.#report.notice(line.place, `This comment hides ${reach}.`, hint);
      return end;
    }
    if (this.#keepsNotes) {
      // Each further <!-- on this line would repeat the search.
      this.#unclosedUntil.set(OVER_SLIDES, this.#index + 1);
      this.#warn(line, `This <!-- is not closed on its slide, so it is shown as text, and so is ${reach}.`, hint);
      return undefined;
    }
    this.#warn(line, `This <!-- may open a private comment, so ${reach} is left out.`, hint);
    return end;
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

  #foldSpans(first: Line): Line {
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
      const end =
        this.#findEnd(span, OPENER.lastIndex) ??
        (span.kind ? this.#findEndOfHiddenSlides(opener) : span.tag && this.#closeAtSlideEnd(span.tag));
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
    return { text: pieces.join(FOLDED_BREAK).replace(TAG_BEFORE_BREAK, '$& '), place: first.place };
  }
}

/** Marks the lines of code blocks, and folds each display formula, comment and script onto the line where it starts. */
export function scanLines(lines: Line[], report: Report, keepsNotes = true): Line[] {
  return new VerbatimScanner([...lines], report, keepsNotes).scan();
}
