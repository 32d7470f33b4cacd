import type { Token } from 'markdown-it';
import type { Dialect } from '../model.ts';
import { noProperties, readAttributes } from '../properties.ts';
import { makeToken } from '../tokens.ts';

/** Moves `{.class #id key=value}` from the end of each heading's text to its token. */
export function liftHeadingAttributes(tokens: Token[]): void {
  tokens.forEach((heading, index) => {
    const inline = tokens[index + 1];
    if (heading.type !== 'heading_open' || !inline?.content.endsWith('}')) return;
    const start = inline.content.lastIndexOf('{');
    // Glued to a span, a link, code or a TeX command, the braces are not the heading's.
    if (start < 0 || /[\])`\\{^_]/.test(inline.content.charAt(start - 1))) return;
    const properties = readAttributes(inline.content.slice(start + 1, -1));
    if (!properties) return;
    heading.meta = { properties };
    inline.content = inline.content.slice(0, start).trimEnd();
  });
}

function headingLevel(token: Token): number {
  return token.type === 'heading_open' && token.level === 0 ? Number(token.tag[1]) : Infinity;
}

/** pandoc's rule: the highest level of heading that content follows directly. */
function automaticLevel(tokens: Token[]): number {
  return tokens.reduce((level, token, index) => {
    const next = tokens[index + 3];
    const hasContent = next && !['heading_open', 'separator', 'hr'].includes(next.type);
    return hasContent ? Math.min(level, headingLevel(token)) : level;
  }, 6);
}

/** Inserts a separator before each heading at or above the slide level. Those above it open section slides. */
export function splitOnHeadings(tokens: Token[], wanted: number | 'auto', dialect: Dialect): Token[] {
  const slideLevel = wanted === 'auto' ? automaticLevel(tokens) : wanted;
  const separator = ({ map }: Token): Token =>
    makeToken('separator', '', 0, { map, meta: { properties: noProperties() } });
  const split: Token[] = [];
  for (const token of tokens) {
    const isRule = token.type === 'hr' && token.level === 0 && dialect !== 'slidify';
    const level = headingLevel(token);
    if (isRule || (level <= slideLevel && split.at(-1)?.type !== 'separator')) split.push(separator(token));
    if (level < slideLevel)
      (split.at(-1)?.meta?.properties as { classes: string[] } | undefined)?.classes.push('segue');
    if (!isRule) split.push(token);
  }
  return split;
}
