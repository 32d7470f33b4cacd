// Numbers what a deck labels: figures, tables, listings, equations, theorems and sections.
import type { Token } from 'markdown-it';
import type { LinePlace } from '../../../../base/diagnostics.ts';
import { asText, asValues, type Values } from '../../../../base/values.ts';
import type { ParsedDeck, Slide } from '../../../source/model.ts';
import { closingIndex, isInvisible, makeToken, placeOf, tokenListsOf } from '../../../source/tokens.ts';
import { NUMBERED_WORDS, type NumberedKind } from '../../../source/words.ts';
import { wordsFor } from '../../../source/words/index.ts';
import { automaticId } from '../heading-ids.ts';

export interface Target {
  kind: NumberedKind;
  /** `2`, or `2 (a)` for a part of a figure. */
  number: string;
  /** The link to its slide. */
  href: string;
}

/** `fig-tides`, or bookdown's `fig:tides` and `tab:depths`. */
const CAPTIONED_LABEL = /^(fig|tbl|tab|lst)[-:]./;
/** bookdown's label at the start of a caption: `(\#tab:depths)`, whose backslash has gone. */
const LABEL_IN_CAPTION = /^\s*\(#((?:fig|tab):[\w/-]+)\)\s*/;
/** `{#eq-mean}` after a formula. */
const EQUATION_LABEL = /^\s*\{\s*#(eq-[^\s{}]+)[^{}]*\}/;
/** `\label{mean}` and bookdown's `(\#eq:mean)`, each of which the math widget numbers. */
const LABEL_IN_TEX = /\\label\{([^{}]*)\}|\(\\#([\w:-]+)\)/g;
const OWN_TAG = /\\tag\*?\{([^{}]*)\}/;
/** Where a label goes: inside an environment that numbers its rows, and otherwise last. */
const END_OF_FORMULA = /(?=\\end\{(?:equation|align|alignat|gather|multline|eqnarray)\*?\}\s*$)|$/;

export const textToken = (content: string): Token => makeToken('text', '', 0, { content });
const idOf = (token: Token | undefined): string => asText(token?.attrGet('id'));

export class Targets {
  readonly #found = new Map<string, Target>();
  readonly #counts = new Map<string, number>();
  readonly #sections: number[] = [];
  readonly #deck: ParsedDeck;
  readonly #frontMatter: Values;
  #href = '';
  #place: LinePlace;
  /** The labelled div that the tokens in hand are parts of. */
  #whole: { number: string; parts: number; end: number } | undefined;

  constructor(deck: ParsedDeck, frontMatter: Values) {
    this.#deck = deck;
    this.#frontMatter = frontMatter;
    this.#place = { file: deck.env.file, line: 1 };
    deck.slides.forEach((slide, index) => {
      this.#href = `#${slide.properties.id ?? `slide-${index + 1}`}`;
      for (const tokens of tokenListsOf(slide)) this.#read(tokens, slide);
    });
  }

  get(label: string): Target | undefined {
    return this.#found.get(label);
  }

  get labels(): string[] {
    return [...this.#found.keys()];
  }

  /** A deck has its own words under `crossref:`, as `fig-title` for captions and `fig-prefix` for references. */
  word(kind: NumberedKind, use: 'title' | 'prefix'): string {
    const own = asValues(this.#frontMatter.crossref);
    return (
      asText(own[`${kind}-${use}`] ?? own[`${kind}-title`]) || wordsFor(this.#frontMatter).word(NUMBERED_WORDS[kind])
    );
  }

  #read(tokens: Token[], slide: Slide): void {
    const title = slide.tokens.find((token) => !isInvisible(token));
    this.#whole = undefined;
    tokens.forEach((token, index) => {
      this.#place = placeOf(token) ?? this.#place;
      if (this.#whole?.end === index) this.#whole = undefined;
      if (token.type === 'heading_open' && token.level === 0) {
        const isNumbered = !(token === title ? slide.properties.classes : []).includes('unnumbered');
        if (isNumbered) this.#section(token, token === title ? slide.properties.id : idOf(token), tokens[index + 1]);
      } else if (token.type === 'div_open') this.#div(tokens, index);
      else if (token.type === 'table_open') this.#table(token, tokens, index);
      else if (token.type === 'inline' && token.children) {
        this.#equations(token.children);
        this.#pictures(token.children, tokens[index - 1], tokens[index + 1]);
      }
    });
  }

  #add(label: string, kind: NumberedKind, number: string): void {
    if (!this.#found.has(label)) this.#found.set(label, { kind, number, href: this.#href });
    // Slides that build on each other repeat their figures, so this is no fault.
    else
      this.#deck.env.report.notice(
        this.#place,
        `The label "${label}" is taken, so references lead to its first use.`,
        'Give each its own label.',
      );
  }

  #next(kind: NumberedKind): string {
    this.#counts.set(kind, (this.#counts.get(kind) ?? 0) + 1);
    return String(this.#counts.get(kind));
  }

  #section({ tag }: Token, id: string | undefined, inline: Token | undefined): void {
    const level = Number(tag[1]);
    const counts = this.#sections;
    counts.splice(
      0,
      counts.length,
      ...Array.from({ length: level }, (_, index) => (counts[index] ?? 0) + Number(index === level - 1)),
    );
    const number = counts.slice(counts.findIndex(Boolean)).join('.');
    const label = id || automaticId(inline);
    if (label && !this.#found.has(label)) this.#add(label, 'sec', number);
    if (this.#frontMatter['number-sections'] === true) inline?.children?.unshift(textToken(`${number} `));
  }

  /** Gives a label its number, and opens its caption with that. Returns the number if there is one. */
  #caption(id: string, caption: Token[]): string | undefined {
    const [first] = caption;
    const written = first?.type === 'text' ? LABEL_IN_CAPTION.exec(first.content) : null;
    if (first && written) first.content = first.content.slice(written[0].length);
    const label = written?.[1] ?? id;
    const kind = CAPTIONED_LABEL.exec(label)?.[1]?.replace('tab', 'tbl') as NumberedKind | undefined;
    if (!kind) return undefined;
    const part = this.#whole && `(${String.fromCharCode(97 + (this.#whole.parts++ % 26))})`;
    const number = part ? `${this.#whole?.number} ${part}` : (this.#found.get(label)?.number ?? this.#next(kind));
    this.#add(label, kind, number);
    const gap = part ? '\u00a0' : `${asText(asValues(this.#frontMatter.crossref)['title-delim'] ?? ':')} `;
    caption.unshift(textToken((part ?? `${this.word(kind, 'title')}\u00a0${number}`) + (caption.length ? gap : '')));
    return number;
  }

  /** A theorem has its number already. In `::: {#fig-tides}`, the last paragraph is the caption. */
  #div(tokens: Token[], start: number): void {
    const open = tokens[start] as Token;
    const id = idOf(open);
    const statement = open.meta?.statement as { kind: NumberedKind; number: number } | undefined;
    if (id && statement) {
      const label = id.startsWith(`${statement.kind}-`) ? id : `${statement.kind}:${id}`;
      this.#add(label, statement.kind, String(statement.number));
    }
    if (statement || !CAPTIONED_LABEL.test(id)) return;
    const end = closingIndex(tokens, start);
    const [before, inline, after] = tokens.slice(end - 3, end);
    const isProse =
      before?.type === 'paragraph_open' &&
      before.tag === 'p' &&
      inline?.children?.some(({ type, content }) => type === 'text' && content.trim());
    const close = tokens[end] as Token;
    const number = this.#caption(id, isProse ? (inline?.children ?? []) : []) ?? '';
    if (isProse && after) {
      open.tag = close.tag = 'figure';
      before.tag = after.tag = 'figcaption';
    }
    this.#whole ??= { number, parts: 0, end };
  }

  #table(open: Token, tokens: Token[], index: number): void {
    const caption = tokens[index + 1]?.type === 'caption_open' ? tokens[index + 2]?.children : undefined;
    this.#caption(idOf(open), caption ?? []);
  }

  #pictures(children: Token[], open: Token | undefined, close: Token | undefined): void {
    const [picture] = children;
    const isAlone = open?.type === 'paragraph_open' && (open.tag === 'figure' || children.length === 1);
    if (!isAlone || picture?.type !== 'image' || !close) {
      for (const child of children) if (child.type === 'image') this.#caption(idOf(child), []);
      return;
    }
    // The picture comes first, and the tags of its caption second and last.
    const caption = children.slice(2, -1);
    if (this.#caption(idOf(picture), caption) === undefined) return;
    Object.assign(open, { tag: 'figure', hidden: false });
    Object.assign(close, { tag: 'figure', hidden: false });
    const tag = (nesting: 1 | -1): Token => makeToken('caption', 'figcaption', nesting);
    children.splice(1, children.length, tag(1), ...caption, tag(-1));
  }

  /** Counts as the math widget does, which writes the numbers beside the formulas. */
  #equations(children: Token[]): void {
    children.forEach((formula, index) => {
      if (formula.type !== 'math') return;
      const after = children[index + (children[index + 1]?.type === 'softbreak' ? 2 : 1)];
      const written = formula.meta?.display && after?.type === 'text' ? EQUATION_LABEL.exec(after.content) : null;
      if (after && written) {
        after.content = after.content.slice(written[0].length);
        formula.content = formula.content.replace(END_OF_FORMULA, () => `\n\\label{${written[1]}}`);
      }
      const own = OWN_TAG.exec(formula.content)?.[1];
      for (const [, label, bookdown] of formula.content.matchAll(LABEL_IN_TEX)) {
        this.#add(label ?? bookdown ?? '', 'eq', own ?? this.#next('eq'));
      }
    });
  }
}
