// Cross-references: Quarto's `@fig-tides`, and bookdown's `\@ref(fig:tides)`.
import type { Token } from 'markdown-it';
import { linesBelow, type Place } from '../../../../base/diagnostics.ts';
import { countNewlines, suggestion } from '../../../../base/text.ts';
import type { Values } from '../../../../base/values.ts';
import type { ParsedDeck } from '../../../source/model.ts';
import { CODE_SPAN } from '../../../source/scanner/syntax.ts';
import { makeToken, placeOf, tokenListsOf } from '../../../source/tokens.ts';
import { NUMBERED_WORDS, type NumberedKind } from '../../../source/words.ts';
import { Targets, textToken } from './targets.ts';

const PREFIXES = Object.keys(NUMBERED_WORDS).map(
  (kind) => `[${kind.charAt(0)}${kind.charAt(0).toUpperCase()}]${kind.slice(1)}`,
);
/** `fig-tides` or `Fig-tides.2`, without the full stop of its sentence. */
const LABEL = String.raw`(?:${PREFIXES.join('|')})-[\p{L}\p{N}_](?:[\p{L}\p{N}_]|[.:-](?=[\p{L}\p{N}_])){0,200}`;
const BOOKDOWN = String.raw`@ref\((?<bookdown>[\w:/.-]{1,200})\)`;
/** `[@fig-a; @fig-b]`, `[-@fig-a]` or `[Plate @fig-a]`. */
const IN_BRACKETS = String.raw`\[(?<own>[^[\]@]{0,40})(?<list>@${LABEL}(?:[;,] ?@${LABEL}){0,20})\]`;
const QUARTO_REFERENCE = new RegExp(
  String.raw`${BOOKDOWN}|${IN_BRACKETS}|(?<![\p{sc=Latin}\p{N}_@/])(?<alone>@${LABEL})`,
  'gu',
);
const BOOKDOWN_REFERENCE = new RegExp(BOOKDOWN, 'g');
const MENTION = new RegExp(String.raw`${CODE_SPAN}|(?<backslash>\\)?(?<mention>@${LABEL})`, 'gu');
/** Past this many, an unknown label gets neither its exact line nor a suggestion, since each costs a search. */
const MAX_SEARCHES = 200;

class Resolver {
  readonly #deck: ParsedDeck;
  readonly #targets: Targets;
  readonly #pattern: RegExp;
  #searches = 0;

  constructor(deck: ParsedDeck, frontMatter: Values, pattern: RegExp) {
    this.#deck = deck;
    this.#targets = new Targets(deck, frontMatter);
    this.#pattern = pattern;
  }

  resolve(inline: Token): void {
    if (!inline.children || !inline.content.includes('@')) return;
    // Tokens have lost their backslashes, so each mention is looked up in the source, in turn.
    const mentions = Map.groupBy([...inline.content.matchAll(MENTION)].toReversed(), ({ groups }) => groups?.mention);
    let links = 0;
    inline.children = inline.children.flatMap((child) => {
      if (child.type.startsWith('link_')) links += child.nesting;
      if (child.type !== 'text') return child;
      const pieces: Token[] = [];
      let done = 0;
      for (const { 0: whole, index, groups = {} } of child.content.matchAll(this.#pattern)) {
        const named = (groups.alone ?? groups.list)?.split(/[;,] ?/) ?? [];
        if (named.map((mention) => mentions.get(mention)?.pop()).some((found) => found?.groups?.backslash)) continue;
        const written = this.#write(groups, inline).filter(({ type }) => links === 0 || type === 'text');
        pieces.push(textToken(child.content.slice(done, index)), ...written);
        done = index + whole.length;
      }
      return done ? [...pieces, textToken(child.content.slice(done))] : child;
    });
  }

  #write({ bookdown, own = '', list, alone = '' }: Record<string, string | undefined>, inline: Token): Token[] {
    if (bookdown) return this.#link(bookdown, inline, (number, kind) => (kind === 'eq' ? `(${number})` : number));
    return (list ?? alone).split(/[;,] ?/).flatMap((mention, index) => {
      const label = mention.charAt(1).toLowerCase() + mention.slice(2);
      const usual = this.#targets.word(label.slice(0, label.indexOf('-')) as NumberedKind, 'prefix');
      const word =
        (index === 0 && own.trim()) ||
        (/^@[A-Z]/.test(mention) ? usual.replace(/^./u, (first) => first.toUpperCase()) : usual);
      const link = this.#link(label, inline, (number) => (word === '-' ? number : `${word}\u00a0${number}`));
      return index ? [textToken(', '), ...link] : link;
    });
  }

  #link(label: string, inline: Token, wording: (number: string, kind?: NumberedKind) => string): Token[] {
    const target = this.#targets.get(label);
    if (!target) {
      this.#warn(label, inline);
      return [textToken(wording('??'))];
    }
    const open = makeToken('link_open', 'a', 1);
    open.attrSet('href', target.href);
    open.attrSet('class', 'cross-reference');
    return [open, textToken(wording(target.number, target.kind)), makeToken('link_close', 'a', -1)];
  }

  #warn(label: string, inline: Token): void {
    const { file, report } = this.#deck.env;
    const searches = this.#searches++ < MAX_SEARCHES;
    const offset = searches ? Math.max(0, inline.content.indexOf(label.slice(1))) : 0;
    const place: Place = linesBelow(placeOf(inline) ?? { file }, countNewlines(inline.content, 0, offset));
    const near = searches ? suggestion(label, this.#targets.labels) : '';
    const hint = `${near}Give the label to a figure, a table, an equation, a theorem or a heading. One on a hidden slide, or on a chunk that was not run, does not count.`;
    report.warn(place, `Nothing in this deck has the label "${label}", so this reference shows "??".`, hint);
  }
}

function inlinesOf({ slides, footnotes }: ParsedDeck): Token[] {
  return [...slides.flatMap(tokenListsOf), ...footnotes.values()].flat().filter(({ type }) => type === 'inline');
}

/** Numbers all that has a label, and resolves references in both forms. */
export function resolveReferences(deck: ParsedDeck, frontMatter: Values): void {
  const resolver = new Resolver(deck, frontMatter, QUARTO_REFERENCE);
  for (const inline of inlinesOf(deck)) resolver.resolve(inline);
}

/** The same for a deck that has bookdown's references or labels. pandoc itself numbers nothing. */
export function resolveBookdown(deck: ParsedDeck, frontMatter: Values): void {
  const inlines = inlinesOf(deck);
  if (!inlines.some(({ content }) => /\\@ref\(|\(\\#(?:fig|tab):/.test(content))) return;
  const resolver = new Resolver(deck, frontMatter, BOOKDOWN_REFERENCE);
  for (const inline of inlines) resolver.resolve(inline);
}
