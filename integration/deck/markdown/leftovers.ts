// Markup that we recognise, and that is still there as text once a deck has been read.
import type { Token } from 'markdown-it';
import { linesBelow } from '../../base/diagnostics.ts';
import { NON_TEXT } from '../../base/placeholders.ts';
import { countNewlines } from '../../base/text.ts';
import type { DeckEnv, ParsedDeck } from '../source/model.ts';
import { maskInline } from '../source/scanner/inline.ts';
import { placeOf, tokenListsOf } from '../source/tokens.ts';

interface Kind {
  /** How a message names it. */
  name: string;
  /** Matches only its start, which is the same in the source and on the slide. It has no group. */
  pattern: string;
  /** The dialect that reads it. */
  dialect: string;
  hint: string;
  /** One fault leaves it on many lines of a paragraph, so only the first is reported. */
  repeats?: boolean;
}

const AS_CODE = 'If it is meant to be read, put it in backticks.';
const SIZE_OR_STYLE = String.raw`(?:width|height|style|class|target|(?:fig|tbl|out|data|layout|background)[\w.-]{0,30})`;

const KINDS: Kind[] = [
  {
    name: 'shortcode',
    // {{< qrcode
    pattern: String.raw`\{\{< {0,9}[a-zA-Z][\w-]{0,40}`,
    dialect: 'quarto',
    hint: 'Only Quarto decks have shortcodes, and those are include, video, meta, var, kbd and pagebreak. Write its result in its place.',
  },
  {
    name: 'cross-reference',
    // @fig-tides
    pattern: String.raw`(?<![\w@/.])@(?:fig|tbl|eq|sec|lst|thm|lem|cor|prp|def|exm|exr)-[\w-]{1,60}`,
    dialect: 'quarto',
    hint: 'Only Quarto decks have such references. Write "dialect: quarto" in the front matter, or write the number.',
  },
  {
    name: 'cross-reference',
    // @ref(fig:tides)
    pattern: String.raw`(?<![\w@/.])@ref\([\w:-]{1,60}\)`,
    dialect: 'bookdown',
    hint: 'Write "dialect: bookdown" in the front matter, or write the number.',
  },
  {
    name: 'fence of a div',
    // ::: at either end of a line, but not R's stats:::lm
    pattern: String.raw`^ {0,9}:{3,9}|(?<= ):{3,9}$`,
    dialect: 'pandoc',
    hint: 'Put it on a line of its own, as ::: name or ::: {.class key="value"}, and end the div with :::.',
  },
  {
    name: 'list of attributes',
    // {.smaller}, {#end} or {width=
    pattern: String.raw`(?<![{$])\{ ?(?:[.#][a-zA-Z][\w:-]{0,60}(?=[ }])|${SIZE_OR_STYLE} ?=)`,
    dialect: 'pandoc',
    hint: 'Put it straight after a heading, an image, a link or [some text], and quote each value that has a space.',
  },
  {
    name: 'class of remark',
    // .pull-left[
    pattern: String.raw`(?<![\w.)\]/])\.[a-z][\w-]{0,40}\[`,
    dialect: 'xaringan',
    hint: 'Only xaringan decks have .name[text], and each needs its closing bracket. Elsewhere, write [text]{.name}.',
  },
  {
    name: 'rule of a table',
    // +---+, |---| or ---- ----
    pattern: String.raw`\+[-=:]{3,200}\+|\| ?:?-{3,200}:? ?\||^ {0,9}-{4,200} {1,50}-{3}`,
    dialect: 'pandoc',
    hint: 'Put a blank line before the table, and give each row the same columns.',
    repeats: true,
  },
  {
    name: 'LaTeX command',
    // \textbf{ or \pause, but not C:\Users
    pattern: String.raw`\\[a-zA-Z]{2,30}(?=\*?[{[])|(?<![\w:.\\])\\(?:[a-z]{3,30}|LaTeX|Large|LARGE|Huge)(?![\w\\.])`,
    dialect: 'beamer',
    hint: 'Put math between dollars, and write the rest in Markdown.',
  },
];

const LEFTOVER = new RegExp(KINDS.map(({ pattern }) => `(${pattern})`).join('|'), 'gm');
/** What each kind holds. Most paragraphs have none of it, and are passed over. */
const SIGN = /[{@\\[—–]|:::|---|===/;
/** A comment, an element whose inside is not prose, or a tag. */
const NOT_PROSE =
  /<!--[^]*?(?:-->|$)|<(script|style|pre|code|textarea|svg|math)\b[^]*?(?:<\/\1\s*>|$)|<\/?[a-z][^<>]*>/gi;

const blankOut = (html: string): string => html.replace(NOT_PROSE, (markup) => markup.replace(/[^\n]/g, NON_TEXT));

/** What the audience reads of a paragraph, with its dashes as they were typed. */
function shownText({ children }: Token): string {
  let codeDepth = 0;
  const pieces = (children ?? []).map(({ type, content }) => {
    if (type === 'html_inline')
      codeDepth += Number(/^<(code|kbd|tt)>/i.test(content)) - Number(/^<\/(code|kbd|tt)>/i.test(content));
    if (type === 'softbreak' || type === 'hardbreak') return '\n';
    return type === 'text' && codeDepth <= 0 ? content : NON_TEXT;
  });
  return pieces.join('').replaceAll('—', '---').replaceAll('–', '--');
}

function mayHoldLeftovers({ type, content, children }: Token): boolean {
  if ((type !== 'html_block' && type !== 'inline') || !SIGN.test(content)) return false;
  // Most signs are those of formulas and links, which are no longer text.
  return !children || children.some((child) => child.type === 'text' && SIGN.test(child.content));
}

/** Looks in the source, which knows lines and escapes, for what is also on the slide. */
function* leftoversIn(token: Token): Generator<{ kind: Kind; text: string; linesDown: number }> {
  const isHtml = token.type === 'html_block';
  const shown = Map.groupBy(
    (isHtml ? blankOut(token.content) : shownText(token)).match(LEFTOVER) ?? [],
    (text) => text,
  );
  if (shown.size === 0) return;
  // What a backslash escapes is on the slide by right.
  for (const { 0: text, index } of token.content.matchAll(LEFTOVER)) {
    if (token.content.charAt(index - 1) === '\\' && !text.startsWith('@ref(')) shown.get(text)?.pop();
  }
  // bookdown's \@ref is no escape.
  const source = maskInline(blankOut(token.content).replaceAll('\\@ref(', ' @ref('));
  const seen = new Set<Kind>();
  let [offset, linesDown] = [0, 0];
  for (const match of source.matchAll(LEFTOVER)) {
    [offset, linesDown] = [match.index, linesDown + countNewlines(source, offset, match.index)];
    const kind = KINDS.find((_, index) => match[index + 1] !== undefined);
    if (!kind || !shown.get(match[0])?.length || (kind.repeats && seen.has(kind))) continue;
    seen.add(kind);
    yield { kind, text: match[0].trim().slice(0, 40), linesDown };
  }
}

function reportIn(tokens: Token[], { dialect, file, report }: DeckEnv): void {
  // A dialect that reads LaTeX has its own words for what it cannot draw.
  const explained = new Set(report.diagnostics.flatMap(({ message }) => message.match(/\\[a-zA-Z]+/g) ?? []));
  const noticed = new Set<Kind>();
  for (const token of tokens) {
    for (const { kind, text, linesDown } of leftoversIn(token)) {
      if (explained.has(text) || noticed.has(kind)) continue;
      const place = linesBelow(placeOf(token) ?? { file }, linesDown);
      const message = `The ${kind.name} "${text}" is shown as text.`;
      if (dialect.traits.showsOtherMarkupAsText) {
        noticed.add(kind);
        report.notice(
          place,
          message,
          `To have it read, write "dialect: ${kind.dialect}" in the front matter. ${AS_CODE}`,
        );
      } else report.warn(place, message, `${kind.hint} ${AS_CODE}`);
    }
  }
}

/** Tells of markup that will be seen as its source. `titles` are the texts of the front matter. */
export function reportLeftovers(deck: ParsedDeck, titles: Token[]): void {
  const slides = deck.slides.filter(({ properties }) => !properties.classes.includes('RAW'));
  const lists = [titles, ...slides.flatMap(tokenListsOf), ...deck.footnotes.values()];
  const suspects = lists.flatMap((tokens) => tokens.filter(mayHoldLeftovers));
  if (suspects.length) reportIn(suspects, deck.env);
}
