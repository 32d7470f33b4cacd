// `notes: false`. Notes and comments leave the tokens before anything reads them, so that no title, citation, footnote or
// file comes from one. templates/notes.ts takes out the elements that remain, and those of layouts.
import type { Token } from 'markdown-it';
import { readTagAttributes, TAG_REST } from '../../base/html/tags.ts';
import type { ParsedDeck } from '../source/model.ts';
import { hasNotesClass, isNotesElement } from '../source/notes.ts';
import { closingIndex, makeToken } from '../source/tokens.ts';
import type { Values } from '../../base/values.ts';

/** A comment, a script with its text, or a tag. Only the first starts with `<!`, and only the last has groups 2 to 4. */
const MARKUP = new RegExp(
  String.raw`<!--(?:-?>|[^]*?(?:--!?>|$))|<(script|style|textarea)\b[^]*?(?:</\1\s*>|$)|<(/?)([a-z][\w-]*)(?![\w-])(${TAG_REST})>`,
  'gi',
);

const isHtml = ({ type }: Token): boolean => type === 'html_block' || type === 'html_inline';

/** A character of the token at `index` in a list. */
interface Point {
  index: number;
  offset: number;
}

/** Where each comment and each closed notes element starts and ends. They do not overlap. */
function findPrivate(tokens: Token[]): [from: Point, to: Point][] {
  const found: [Point, Point][] = [];
  let open: { from: Point; tag: string; depth: number; foundBefore: number } | undefined;
  for (const [index, token] of tokens.entries()) {
    for (const match of isHtml(token) ? token.content.matchAll(MARKUP) : []) {
      const [markup, , closes, name = '', rest = ''] = match;
      const from = { index, offset: match.index };
      const to = { index, offset: match.index + markup.length };
      if (markup.startsWith('<!')) found.push([from, to]);
      else if (open?.tag === name.toLowerCase()) {
        open.depth += closes ? -1 : 1;
        if (open.depth > 0) continue;
        found.splice(open.foundBefore, Infinity, [open.from, to]);
        open = undefined;
      } else if (!open && !closes && isNotesElement(name, readTagAttributes(rest).get('class') ?? ''))
        open = { from, tag: name.toLowerCase(), depth: 1, foundBefore: found.length };
    }
  }
  return found;
}

/** Leaves a token in its list with nothing to show. Pairs such as a paragraph's ends stay, so that tags still match. */
function blank(token: Token): void {
  token.attrs = null;
  if (token.nesting === 0) Object.assign(token, { type: 'text', content: '', children: null, meta: null });
}

function removeHtml(tokens: Token[]): void {
  for (const [from, to] of findPrivate(tokens).reverse()) {
    const [first, last] = [tokens[from.index], tokens[to.index]] as [Token, Token];
    const [before, after] = [first.content.slice(0, from.offset), last.content.slice(to.offset)];
    tokens.slice(from.index + 1, to.index).forEach(blank);
    last.content = after;
    first.content = first === last ? before + after : before;
  }
}

/** `[text]{.notes}` */
function removeSpans(tokens: Token[]): void {
  for (const [index, token] of tokens.entries()) {
    if (token.nesting === 1 && isNotesElement(token.tag, String(token.attrGet('class') ?? '')))
      tokens.slice(index, closingIndex(tokens, index) + 1).forEach(blank);
  }
}

/** A line such as `%% why`, but not the directive `%%{init: …}%%`. A diagram's source goes into the page. */
const MERMAID_COMMENT = /^[\t ]*%%(?![{|]).*/gm;

function removeFrom(tokens: Token[]): void {
  const inOrder = tokens.flatMap((token) => (token.type === 'inline' ? (token.children ?? []) : token));
  removeSpans(inOrder);
  removeHtml(inOrder);
  for (const token of inOrder) {
    if (token.type === 'image') removeFrom(token.children ?? []);
    if (token.type === 'fence' && /^\W*mermaid\b/.test(token.info))
      token.content = token.content.replace(MERMAID_COMMENT, '');
  }
}

/** Markdown as written, without its comments and notes. */
export function withoutPrivateText(markdown: string): string {
  const token = makeToken('html_inline', '', 0, { content: markdown.replace(/\[[^[\]]*\]\{\.notes\b[^{}]*\}/gi, '') });
  removeHtml([token]);
  return token.content;
}

/** Takes the notes and comments out of a deck whose inline Markdown has been read. */
export function removePrivate(deck: ParsedDeck, frontMatter: Values): void {
  deck.slides = deck.slides.filter(({ properties }) => !hasNotesClass(properties));
  const parts = deck.slides.flatMap((slide) => [slide, ...slide.blocks]);
  // markdown-it-footnote keeps the text of each `^[footnote]` here.
  const inlineFootnotes = (deck.env.footnotes as { list?: { tokens?: Token[] }[] } | undefined)?.list ?? [];
  for (const { tokens = [] } of [...parts, ...inlineFootnotes]) removeFrom(tokens);
  for (const tokens of deck.footnotes.values()) removeFrom(tokens);
  // A title or a footer may be Markdown.
  for (const [key, value] of Object.entries(frontMatter))
    if (typeof value === 'string' && value.includes('<!--')) frontMatter[key] = withoutPrivateText(value);
  // reveal.js takes notes from this attribute, which a slide's properties can write.
  for (const { properties } of parts) {
    for (const key of Object.keys(properties.values)) if (/^(data-)?notes$/i.test(key)) delete properties.values[key];
  }
}
