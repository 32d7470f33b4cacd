import type { Token } from 'markdown-it';
import type { ParsedDeck } from '../source/model.ts';
import { placeOf, makeToken } from '../source/tokens.ts';
import { countNewlines } from '../../base/text.ts';
import { memoize } from '../../base/values.ts';
import type { Citation } from './model.ts';
import { findCitations, mentionsIn, type Found } from './syntax.ts';
import { NON_TEXT } from '../../base/placeholders.ts';
import type { Place } from '../../base/diagnostics.ts';
import { CODE_SPAN } from '../source/scanner/syntax.ts';

/** A citation in the deck. Its `token` holds its place until a style has formatted it. */
export interface Placed extends Citation {
  token: Token;
  /** The list that `token` is in. */
  siblings: Token[];
  /** The markup within its prefixes and suffixes, which hold a `MARKUP` character for each of these tokens. */
  markup: Token[];
  isInFootnote: boolean;
}

interface Judge {
  isKey: (key: string) => boolean;
  /** Whether something with the form of a citation is one. `places` has the place of each key. */
  accepts: (citation: Citation, places: Place[]) => boolean;
}

const NON_TEXT_OR_BREAK = new RegExp(`(${NON_TEXT}|\n)`);
const CODE_OR_LINK_TARGET = new RegExp(String.raw`${CODE_SPAN}|\]\([^()\s]*\)`, 'g');
const FIRST_MARKUP = 0x10_0000;
export const MARKUP = /([\u{100000}-\u{10FFFD}])/u;
export const markupIndex = (character: string): number => (character.codePointAt(0) ?? 0) - FIRST_MARKUP;

/** A paragraph as one text, so that a citation may span emphasis and lines. The text of links is left out. */
function flatten(children: Token[]): { text: string; held: Token[] } {
  const held: Token[] = [];
  let links = 0;
  const pieces = children.map((token) => {
    if (token.type.startsWith('link_')) links += token.nesting;
    if (token.type === 'html_inline')
      links += Number(/^<a\s/i.test(token.content)) - Number(/^<\/a>/i.test(token.content));
    if (links <= 0 && token.type === 'text') return token.content;
    if (links <= 0 && token.type === 'softbreak') return '\n';
    held.push(token);
    return NON_TEXT;
  });
  return { text: pieces.join(''), held };
}

/** Tokens no longer know their line or their backslashes, so each key is looked up in the source, in turn. */
function sourceLookup(source: string, firstLine: number): (key: string) => { line: number; isEscaped: boolean } {
  const prose = source.replace(CODE_OR_LINK_TARGET, (code) => code.replace(/[^\n]/g, ' '));
  const waiting = new Map<string, { line: number; isEscaped: boolean }[]>();
  let [offset, line] = [0, firstLine];
  for (const { key, index, isEscaped } of mentionsIn(prose)) {
    [offset, line] = [index, line + countNewlines(prose, offset, index)];
    memoize(waiting, key, () => []).push({ line, isEscaped });
  }
  for (const mentions of waiting.values()) mentions.reverse();
  return (key) => waiting.get(key)?.pop() ?? { line: firstLine, isEscaped: false };
}

class Collector {
  readonly placed: Placed[] = [];
  readonly #deck: ParsedDeck;
  readonly #judge: Judge;
  readonly #seenFootnotes = new Set<Token[]>();

  constructor(deck: ParsedDeck, judge: Judge) {
    this.#deck = deck;
    this.#judge = judge;
  }

  readBlocks(tokens: Token[], isInFootnote: boolean): void {
    for (const token of tokens) {
      if (token.type === 'inline' && token.children) this.#readInline(token.children, token, isInFootnote);
    }
  }

  /** Footnotes are read where they are cited, which gives numbered styles their order and leaves out unused ones. */
  #readFootnote({ type, meta }: Token, parent: Token): void {
    if (type !== 'footnote_ref') return;
    const { footnotes, env } = this.#deck;
    const blocks = footnotes.get(String(meta?.label));
    const tokens = blocks ?? (env.footnotes as { list: { tokens?: Token[] }[] }).list[Number(meta?.id)]?.tokens;
    if (!tokens || this.#seenFootnotes.has(tokens)) return;
    this.#seenFootnotes.add(tokens);
    if (blocks) this.readBlocks(blocks, true);
    else this.#readInline(tokens, parent, true);
  }

  #readInline(children: Token[], parent: Token, isInFootnote: boolean): void {
    if (!children.some(({ type, content }) => type === 'text' && content.includes('@'))) {
      for (const child of children) this.#readFootnote(child, parent);
      return;
    }
    const { text, held } = flatten(children);
    const start = placeOf(parent) ?? { file: this.#deck.env.file, line: 1 };
    const lookUp = sourceLookup(parent.content, start.line);
    held.reverse();
    children.length = 0;
    const keep = (stretch: string): void => {
      for (const piece of stretch.split(NON_TEXT_OR_BREAK).filter(Boolean)) {
        const fresh = (): Token => makeToken(piece === '\n' ? 'softbreak' : 'text', '', 0, { content: piece });
        const token = (piece === NON_TEXT && held.pop()) || fresh();
        children.push(token);
        this.#readFootnote(token, parent);
      }
    };
    let done = 0;
    for (const found of findCitations(text, this.#judge.isKey)) {
      const mentions = found.cites.map(({ key }) => lookUp(key));
      const places = mentions.map(({ line }) => ({ file: start.file, line }));
      if (mentions.some(({ isEscaped }) => isEscaped) || !this.#judge.accepts(found, places)) continue;
      keep(text.slice(done, found.start));
      done = found.end;
      const token = makeToken('html_inline', '', 0);
      children.push(token);
      this.placed.push({ ...found, token, siblings: children, markup: takeMarkup(found, held), isInFootnote });
    }
    keep(text.slice(done));
  }
}

/** A style may reorder the works of a citation, so each token within it gets a character of its own. */
function takeMarkup({ cites }: Found, held: Token[]): Token[] {
  const markup: Token[] = [];
  const mark = (): string => String.fromCodePoint(FIRST_MARKUP + markup.push(held.pop() as Token) - 1);
  for (const cite of cites) {
    cite.prefix = cite.prefix.replaceAll(NON_TEXT, mark);
    cite.suffix = cite.suffix.replaceAll(NON_TEXT, mark);
  }
  return markup;
}

/** Puts a placeholder for each citation in a deck, and returns them in reading order. */
export function collectCitations(deck: ParsedDeck, judge: Judge): Placed[] {
  const collector = new Collector(deck, judge);
  for (const slide of deck.slides) {
    for (const { tokens } of [slide, ...slide.blocks]) collector.readBlocks(tokens, false);
    collector.readBlocks(slide.notes, false);
  }
  return collector.placed;
}
