import { fail, type Place } from '../../base/diagnostics.ts';
import { LIMITS } from '../../base/limits.ts';
import { countNewlines, matchAt } from '../../base/text.ts';
import { blockEnd, inlineEnd } from './deck-syntax.ts';
import { expressionEnd, readStatements, type Import, type SyntaxFault } from './javascript.ts';
import { isComponent, readTag, type JsxTag } from './tags.ts';
import type { DeckBody } from '../source/model.ts';

/** A stretch of a deck's body that is MDX's to read. */
export interface Span {
  kind: 'statements' | 'comment' | 'expression' | 'tag';
  start: number;
  end: number;
  /** In the file. */
  line: number;
  tag?: JsxTag;
  /** The closing tag of an opening one. */
  closer?: Span;
  /** Set on what has a value that only running the module gives: its number among those pieces. */
  piece?: number;
}

export interface Scan {
  body: string;
  spans: Span[];
  pieces: Span[];
  imports: (Import & { line: number })[];
  /** What the deck imports or exports, and what MDX provides. */
  names: Set<string>;
}

const VOID = /^(area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/;
const COMMENT = /^\{\s*(?:\/\*(?:(?!\*\/)[^])*\*\/\s*|\/\/.*\n\s*)*\}$/;

class Scanner {
  readonly #file: string;
  readonly #written: DeckBody;
  readonly #text: string;
  readonly #found: Scan;
  #open: Span[] = [];
  #counted = { offset: 0, newlines: 0 };
  #isHeading = false;
  #followsBlank = true;

  constructor(file: string, written: DeckBody) {
    this.#file = file;
    this.#written = written;
    this.#text = written.body;
    this.#found = { body: written.body, spans: [], pieces: [], imports: [], names: new Set(['', 'Fragment']) };
  }

  scan(): Scan {
    const stops = /[\n`$\\{<]/g;
    for (let position = this.#startLine(0), stop; (stop = matchAt(stops, this.#text, position));) {
      const { 0: character, index } = stop;
      if (character === '\n') position = this.#startLine(index + 1);
      else if (character === '<') position = this.#angle(index);
      else
        position =
          inlineEnd(this.#text, index, this.#isHeading) ?? (character === '{' ? this.#brace(index) : index + 1);
    }
    this.#closeAbove(-1);
    this.#checkIslands();
    return this.#found;
  }

  /** Astro would end the whole build at such a tag, and name no line. */
  #checkIslands(): void {
    const imported = new Set(this.#found.imports.flatMap(({ names }) => names));
    for (const piece of this.#found.pieces) {
      const { name = '', isIsland } = piece.tag ?? {};
      if (!isIsland || !isComponent(name) || imported.has(name.replace(/\..*/, ''))) continue;
      fail(this.#placeOf(piece), `The island <${name}> is not imported.`, 'Import it at the top of the deck.');
    }
  }

  #startLine(start: number): number {
    const opens = (pattern: RegExp): boolean => Boolean(matchAt(pattern, this.#text, start));
    const followsBlank = this.#followsBlank;
    const block = blockEnd(this.#text, start, followsBlank);
    this.#followsBlank = Boolean(block?.endsSlide) || opens(/[ \t]*\n/y);
    this.#isHeading = opens(/[ \t]*#|.+\n(?:=+|-+)[ \t]*$/my);
    if (block?.endsSlide) this.#closeAbove(-1);
    if (block) return block.end;
    if (!followsBlank || !opens(/(?:import|export)[ {*"']/y)) return start;
    const found = readStatements(this.#text, start);
    if ('reason' in found)
      return this.#refuse(
        found,
        'This import or export',
        'Correct it. If it is prose, start it with a capital or a space.',
      );
    this.#add({ kind: 'statements', start, end: found.end }, false);
    for (const name of found.names) this.#found.names.add(name);
    for (const entry of found.imports) this.#found.imports.push({ ...entry, line: this.#lineOf(entry.start) });
    return found.end;
  }

  #brace(start: number): number {
    const end = expressionEnd(this.#text, start);
    if (typeof end !== 'number')
      return this.#refuse(end, 'This {expression}', 'Correct it, or write \\{ to show a brace.');
    const isComment = COMMENT.test(this.#text.slice(start, end));
    return this.#add({ kind: isComment ? 'comment' : 'expression', start, end }, !isComment).end;
  }

  #angle(start: number): number {
    const text = this.#text;
    if (text.startsWith('<!--', start)) return this.#after(/-->/g, start);
    const tag = readTag(text, start);
    if (tag && 'reason' in tag) return this.#refuse(tag, 'This prop', 'Correct the JavaScript between its braces.');
    if (!tag) return start + 1;
    const { name, form, isPlain, end } = tag;
    if (form === 'opening' && /^(script|style)$/.test(name)) {
      const closed = this.#after(new RegExp(`</${name}\\s*>`, 'g'), end);
      // MDX has their text in a string. Without one, it is as in any deck.
      const isJsx = text.slice(end, closed).trim().startsWith('{`');
      return isJsx ? this.#add({ kind: 'expression', start, end: closed, tag }, true).end : closed;
    }
    const isPiece = form !== 'closing' && (isComponent(name) || !isPlain || (form === 'whole' && !VOID.test(name)));
    const span = this.#add({ kind: 'tag', start, end, tag }, isPiece);
    if (form === 'closing') this.#close(span, name);
    if (form === 'opening' && !VOID.test(name) && this.#open.push(span) > LIMITS.htmlNesting) {
      fail(
        this.#placeOf(span),
        `Tags nest deeper than the limit of ${LIMITS.htmlNesting} here.`,
        'Close the tags that you open.',
      );
    }
    return end;
  }

  #close(closer: Span, name: string): void {
    const index = this.#open.findLastIndex(({ tag }) => tag?.name === name);
    const opening = this.#open[index];
    if (!opening && isComponent(name))
      fail(this.#placeOf(closer), `This </${name}> closes nothing.`, `Remove it, or open <${name}> on this slide.`);
    if (!opening) return;
    opening.closer = closer;
    this.#closeAbove(index);
    this.#open.pop();
  }

  /** HTML may leave a tag open, as in any deck. A component may not. */
  #closeAbove(index: number): void {
    const unclosed = this.#open.splice(index + 1).find(({ tag }) => tag && isComponent(tag.name));
    const name = unclosed?.tag?.name;
    if (unclosed)
      fail(
        this.#placeOf(unclosed),
        `This <${name}> is not closed on its slide.`,
        `End it with </${name}> or />, or write \\< to show it as text.`,
      );
  }

  #add(fields: Omit<Span, 'line'>, isPiece: boolean): Span {
    const span: Span = { ...fields, line: this.#lineOf(fields.start) };
    if (isPiece) span.piece = this.#found.pieces.push(span) - 1;
    this.#found.spans.push(span);
    return span;
  }

  #after(closer: RegExp, from: number): number {
    return matchAt(closer, this.#text, from) ? closer.lastIndex : this.#text.length;
  }

  /** Offsets must come in order. */
  #lineOf(offset: number): number {
    this.#counted = {
      offset,
      newlines: this.#counted.newlines + countNewlines(this.#text, this.#counted.offset, offset),
    };
    return this.#written.placeOfLine(this.#counted.newlines).line;
  }

  #placeOf({ line }: Span): Place {
    return { file: this.#file, line };
  }

  #refuse({ offset, reason }: SyntaxFault, what: string, hint: string): never {
    return fail({ file: this.#file, line: this.#lineOf(offset) }, `${what} is not valid JavaScript: ${reason}.`, hint);
  }
}

/** Finds the imports, exports, expressions and tags of a `.deck.mdx`, passing over the braces of the deck language. */
export function scanMdx(file: string, written: DeckBody): Scan {
  return new Scanner(file, written).scan();
}
