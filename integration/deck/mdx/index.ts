// MDX. In: the body of a `.deck.mdx`. Out: the same body in the deck language, with a placeholder for each piece whose
// value only Astro can work out.
import { countNewlines, matchAt } from '../../base/text.ts';
import { scanMdx, type Scan, type Span } from './scan.ts';
import { isComponent } from './tags.ts';
import type { DeckBody } from '../source/model.ts';

/** The attribute that ties a placeholder to its piece. */
export const PIECE = 'data-mdx-piece';

/** What stands in a piece's place if it is not to have a placeholder. */
type Substitute = (piece: Span) => string | undefined;

const BLOCK_PREFIX = /^[ \t>]*(?:(?:[-+*]|\d{1,9}[.)]) +)?$/;
const MAX_PREFIX = 100;

/** Text that no Markdown rule can act on. */
export function asLiteral(text: string): string {
  return text.replace(/^\s|[^\p{L}\p{N} ]/gu, (character) => `&#${character.codePointAt(0)};`);
}

/** Writes a scanned body in the deck language, keeping each line's number. */
class Rewriter {
  readonly #scan: Scan;
  readonly #substitute: Substitute;
  readonly #lines = [{ text: '', index: 0 }];
  /** The tags whose children are being written. MDX lets those be indented, which Markdown would take for code. */
  readonly #scopes: { closer: Span; dedent: number; close?: () => void }[] = [];
  #index = 0;
  #position = 0;

  constructor(scan: Scan, substitute: Substitute) {
    this.#scan = scan;
    this.#substitute = substitute;
  }

  get #last(): { text: string; index: number } {
    return this.#lines.at(-1) as { text: string; index: number };
  }

  rewrite({ placeOfLine }: DeckBody): DeckBody {
    for (const span of this.#scan.spans) {
      const scope = this.#scopes.at(-1)?.closer === span ? this.#scopes.at(-1) : undefined;
      this.#copyTo(span.start);
      if (scope) this.#scopes.pop();
      if (scope?.close) this.#replace(span, scope.close);
      else if (span.kind === 'statements' || span.kind === 'comment') this.#replace(span, () => {});
      else this.#write(span);
    }
    this.#copyTo(this.#scan.body.length);
    const lines = this.#lines;
    return {
      body: lines.map(({ text }) => text).join('\n'),
      placeOfLine: (index) => placeOfLine(lines[index]?.index ?? 0),
    };
  }

  #write(span: Span): void {
    const { tag, piece, closer } = span;
    const isBlock = this.#last.text.length < MAX_PREFIX && BLOCK_PREFIX.test(this.#last.text);
    const indent = isBlock ? this.#last.text.replace(/[^>\t]/g, ' ') : '';
    const standsAlone = isBlock && this.#endsLine(span);
    const text = piece === undefined ? undefined : this.#substitute(span);
    const attribute = `${PIECE}="${piece}"`;
    let close: (() => void) | undefined;
    if (piece === undefined) this.#copyTo(span.end);
    else if (text !== undefined) this.#replace(span, () => (this.#last.text += text));
    else if (span.kind === 'tag' && tag && !isComponent(tag.name)) {
      const ending = tag.form === 'whole' && tag.name !== 'br' ? `</${tag.name}>` : '';
      this.#replace(span, () => (this.#last.text += `<${tag.name}${tag.literals} ${attribute}>${ending}`));
    } else if (closer && isBlock && (standsAlone || /\n\s*\n/.test(this.#scan.body.slice(span.end, closer.start)))) {
      this.#replace(span, () => this.#ownLine(span, indent, `::: {${attribute}}`));
      close = () => this.#ownLine(closer, indent, ':::');
    } else {
      // Alone on its line, it is a paragraph of its own, unless raw HTML holds it.
      const isApart = !this.#last.text && this.#endsLine(closer ?? span) && this.#scopes.every((scope) => scope.close);
      const end = (html: string): void => {
        this.#last.text += html;
        if (isApart) this.#newLine();
      };
      if (isApart) this.#newLine();
      // A template may stand anywhere, even in a table.
      if (!closer) this.#replace(span, () => end(`<template ${attribute}></template>`));
      else this.#replace(span, () => (this.#last.text += `<span ${attribute}>`));
      close = () => end('</span>');
    }
    if (!closer) return;
    const inner =
      standsAlone && tag?.name !== 'pre' ? matchAt(/(?:[ \t]*\n)+([ \t]*)/y, this.#scan.body, span.end) : null;
    const dedent = Math.max(this.#scopes.at(-1)?.dedent ?? 0, (inner?.[1]?.length ?? 0) - indent.length);
    this.#scopes.push({ closer, dedent, close });
  }

  #endsLine({ end }: Span): boolean {
    return Boolean(matchAt(/[ \t]*$/my, this.#scan.body, end));
  }

  #newLine(text = ''): void {
    this.#lines.push({ text, index: this.#index });
  }

  #ownLine(span: Span, indent: string, text: string): void {
    // A div cannot open on the line of a list's bullet, and a bullet alone may be read as a heading's underline.
    if (/[^\s>]/.test(this.#last.text)) {
      if (BLOCK_PREFIX.test(this.#last.text)) this.#last.text += '<!-- -->';
      this.#newLine();
    }
    this.#last.text = indent + text;
    if (!this.#endsLine(span)) this.#newLine(indent);
  }

  #replace({ start, end }: Span, write: () => unknown): void {
    write();
    this.#index += countNewlines(this.#scan.body, start, end);
    this.#position = end;
  }

  #copyTo(end: number): void {
    const [first = '', ...rest] = this.#scan.body.slice(this.#position, end).split('\n');
    const dedent = this.#scopes.at(-1)?.dedent ?? 0;
    this.#last.text += first;
    for (const line of rest) {
      this.#index++;
      this.#newLine(line.slice(Math.min(dedent, line.length - line.trimStart().length)));
    }
    this.#position = end;
  }
}

export function rewriteMdx(written: DeckBody, scan: Scan, substitute: Substitute): DeckBody {
  return new Rewriter(scan, substitute).rewrite(written);
}

/** For an outline or a slide count, where the deck's code cannot run. An expression shows as it is written. */
export function withoutValues(file: string, written: DeckBody, widgetTags: ReadonlySet<string>): DeckBody {
  return rewriteMdx(written, scanMdx(file, written), ({ kind, tag, start, end }) => {
    const source = written.body.slice(start, end).replaceAll('\n', ' ');
    if (tag?.form === 'whole' && widgetTags.has(tag.name)) return source;
    return kind === 'expression' && !source.includes('<') ? asLiteral(source) : undefined;
  });
}
