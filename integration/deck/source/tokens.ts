import MarkdownIt, { type Token } from 'markdown-it';
import { asText } from '../../base/values.ts';
import type { Properties, Slide } from './model.ts';
import { noProperties } from './properties.ts';
import type { LinePlace } from '../../base/diagnostics.ts';

/** A token's `map` counts the lines that the parser was given. Its `place` is where the author wrote it. */
type PlacedToken = Token & { place?: LinePlace };

export function makeToken(type: string, tag: string, nesting: -1 | 0 | 1, fields: Partial<PlacedToken> = {}): Token {
  return Object.assign(new MarkdownIt.Token(type, tag, nesting), fields);
}

export function isMarker({ type }: Token): boolean {
  return type === 'separator' || type === 'block';
}

export function placeOf(token: PlacedToken): LinePlace | undefined {
  return token.place;
}

export function setPlace(token: PlacedToken, place: LinePlace | undefined): void {
  token.place = place;
}

export function propertiesOf(token: Token): Properties {
  return (token.meta?.properties as Properties | undefined) ?? noProperties();
}

/** A slide's own tokens, then those of each block, then those of its notes. */
export function tokenListsOf(slide: Slide): Token[][] {
  return [slide.tokens, ...slide.blocks.map(({ tokens }) => tokens), slide.notes];
}

/** The index of the token that closes the one at `start`. */
export function closingIndex(tokens: readonly Token[], start: number): number {
  let depth = 0;
  for (let index = start; index < tokens.length; index++) {
    depth += tokens[index]?.nesting ?? 0;
    if (depth <= 0) return index;
  }
  return tokens.length - 1;
}

/** A comment, a style or a script: it takes no room on a slide. */
export function isInvisible({ type, content }: Token): boolean {
  if (type !== 'html_block') return false;
  return !content
    .replace(/<!--[^]*?(?:-->|$)|<(style|script)\b[^]*?(?:<\/\1\s*>|$)|<(?:link|meta)\b[^<>]*>/gi, '')
    .trim();
}

const PLAIN_ATTRIBUTES = /^(data-[\w-]+|aria-\w+|style|title|lang|dir|role|alt|target|rel|start|align)$/;

function lengthOf(key: string, text: string, { type }: Token): string {
  // As in beamer. CSS would ignore a share of a paragraph's height.
  if (type === 'image' && key === 'height' && /^[\d.]+%$/.test(text))
    return `calc(var(--lectern-height, 720px) * ${text.slice(0, -1)} / 100)`;
  return /^-?[\d.]+$/.test(text) ? `${text}px` : text;
}

/** Writes properties as HTML attributes. As in pandoc, sizes become style and unknown keys become `data-` attributes. */
export function setAttributes(token: Token, { id, classes, values }: Properties): void {
  if (id) token.attrSet('id', id);
  if (classes.length) token.attrJoin('class', classes.join(' '));
  for (const [key, value] of Object.entries(values)) {
    const text = asText(value);
    if (key === 'width' || key === 'height' || (classes.includes('absolute') && /^(top|right|bottom|left)$/.test(key)))
      token.attrJoin('style', `${key}:${lengthOf(key, text, token)};`);
    else if (key === 'layout-ncol' && /^\d+$/.test(text)) token.attrJoin('style', `--layout-ncol:${text};`);
    else if (key === 'style') token.attrJoin('style', text.endsWith(';') ? text : `${text};`);
    else if (/^[\w-]+$/.test(key)) token.attrSet(PLAIN_ATTRIBUTES.test(key) ? key : `data-${key}`, text);
  }
}
