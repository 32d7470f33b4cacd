import MarkdownIt, { type Token } from 'markdown-it';
import { asText } from '../values.ts';
import type { Properties } from './model.ts';
import { noProperties } from './properties.ts';

export function makeToken(type: string, tag: string, nesting: -1 | 0 | 1, fields: Partial<Token> = {}): Token {
  return Object.assign(new MarkdownIt.Token(type, tag, nesting), fields);
}

export function isMarker({ type }: Token): boolean {
  return type === 'separator' || type === 'block';
}

export function lineOf(token: Token): number | undefined {
  return token.map?.[0];
}

export function propertiesOf(token: Token): Properties {
  return (token.meta?.properties as Properties | undefined) ?? noProperties();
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

/** Writes properties as HTML attributes. As in pandoc, sizes become style and unknown keys become `data-` attributes. */
export function setAttributes(token: Token, { id, classes, values }: Properties): void {
  if (id) token.attrSet('id', id);
  if (classes.length) token.attrJoin('class', classes.join(' '));
  for (const [key, value] of Object.entries(values)) {
    const text = asText(value);
    if (key === 'width' || key === 'height')
      token.attrJoin('style', `${key}:${/^[\d.]+$/.test(text) ? `${text}px` : text};`);
    else if (key === 'style') token.attrJoin('style', text.endsWith(';') ? text : `${text};`);
    else if (/^[\w-]+$/.test(key)) token.attrSet(PLAIN_ATTRIBUTES.test(key) ? key : `data-${key}`, text);
  }
}
