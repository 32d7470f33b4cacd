// `<!-- .element: class="fragment" -->`, which gives attributes to the element before it, or else to the one around it.
import type { MarkdownIt, StateCore, Token } from 'markdown-it';
import { readTagAttributes, TAG_REST, writeTag, type Attributes } from '../../../base/html/tags.ts';
import { elementEnds } from '../shared/tokens.ts';

/** `<!-- .element: a="b" -->` or `<!-- .slide a="b" -->`. */
const COMMENT = /<!--\s{0,100}\.(element|slide)\b:?((?:(?!-->|<!--)[^])*)-->/g;
/** A comment, or a tag with its slash, its name and its attributes. */
const MARKUP = new RegExp(String.raw`<!--[^]*?(?:-->|$)|<(/?)([a-z][\w-]*)(?![\w-])(${TAG_REST})>`, 'gi');
const VOID = /^(?:br|hr|img|input|source|embed|link|meta|col|wbr)$/i;

/** Gives attributes to one element. */
type Target = (attributes: Attributes) => void;

/** The attributes of the comments of one kind in some HTML, and the HTML without them. */
export function takeComments(html: string, kind: 'element' | 'slide'): [Attributes[], string] {
  const found: Attributes[] = [];
  const rest = html.replace(COMMENT, (comment, written: string, attributes: string) => {
    if (written !== kind) return comment;
    found.push(readTagAttributes(attributes));
    return '';
  });
  return [found, rest];
}

function tokenTarget(token: Token): Target {
  return (attributes) => {
    for (const [name, value] of attributes) {
      if (name === 'class' || name === 'style') token.attrJoin(name, value);
      else if (/^[\w-]+$/.test(name)) token.attrSet(name, value);
    }
  };
}

/** Follows the nesting of a part's elements, whether Markdown or raw HTML wrote them. */
class ElementWalker {
  /** For each open element, itself and its last child so far. */
  readonly #open: { tag: string; self?: Target; previous?: Target }[] = [{ tag: '' }];
  /** Raw HTML in pieces, since a later comment may change a tag in it. */
  readonly #pieces = new Map<Token, string[]>();
  /** Code and formulas take no attributes, so an element around them does. */
  readonly wrappers = new Map<Token, [Token, Token]>();

  walk(tokens: Token[]): void {
    for (const token of tokens) {
      if (token.type === 'inline') this.walk(token.children ?? []);
      else if (token.type === 'html_block' || token.type === 'html_inline') this.#walkHtml(token);
      else if (token.type === 'fence') this.#add('', (attributes) => this.#wrap(token)(attributes), false);
      else if (token.hidden || !token.tag || token.tag === 'br' || token.type === 'math') continue;
      else if (token.nesting < 0) this.#close(token.tag);
      else this.#add(token.tag, tokenTarget(token), token.nesting > 0);
    }
  }

  finish(): void {
    for (const [token, pieces] of this.#pieces) token.content = pieces.join('');
  }

  #wrap(token: Token): Target {
    const ends = this.wrappers.get(token) ?? elementEnds('div');
    this.wrappers.set(token, ends);
    return tokenTarget(ends[0]);
  }

  #add(tag: string, self: Target, opens: boolean): void {
    Object.assign(this.#open.at(-1) ?? {}, { previous: self });
    if (opens) this.#open.push({ tag, self });
  }

  #close(tag: string): void {
    // Only so far up, since a run of stray closing tags would otherwise take quadratic time.
    const near = this.#open.slice(-20).findLastIndex((open) => open.tag === tag);
    if (near >= 0) this.#open.length = Math.max(0, this.#open.length - 20) + near;
  }

  #walkHtml(token: Token): void {
    const pieces: string[] = [];
    let from = 0;
    for (const { 0: markup, 1: closes, 2: name, 3: rest = '', index } of token.content.matchAll(MARKUP)) {
      pieces.push(token.content.slice(from, index));
      from = index + markup.length;
      const [[attributes], kept] = name ? [[], markup] : takeComments(markup, 'element');
      const position = pieces.push(kept) - 1;
      const innermost = this.#open.at(-1);
      if (attributes) (innermost?.previous ?? innermost?.self)?.(attributes);
      else if (name && closes) this.#close(name.toLowerCase());
      else if (name && name.toLowerCase() !== 'br') {
        const own = readTagAttributes(rest);
        const change: Target = (added) => {
          for (const [key, value] of added)
            own.set(key, key === 'class' ? `${own.get(key) ?? ''} ${value}`.trim() : value);
          pieces[position] = writeTag(name, own);
        };
        this.#add(name.toLowerCase(), change, !VOID.test(name) && !rest.endsWith('/'));
      }
    }
    pieces.push(token.content.slice(from));
    this.#pieces.set(token, pieces);
  }
}

function applyComments(state: StateCore): void {
  if (!state.tokens.some(({ content }) => content.includes('.element'))) return;
  const walker = new ElementWalker();
  walker.walk(state.tokens);
  walker.finish();
  state.tokens = state.tokens.flatMap((token) => {
    const ends = walker.wrappers.get(token);
    return ends ? [ends[0], token, ends[1]] : token;
  });
}

export function elementComments(md: MarkdownIt): void {
  md.core.ruler.push('element_comments', applyComments);
}
