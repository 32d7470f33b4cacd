import type { Token } from 'markdown-it';
import { hasProperties, noProperties, readAttributes } from '../source/properties.ts';
import { isInvisible, makeToken, propertiesOf, placeOf } from '../source/tokens.ts';
import type { Traits } from '../source/dialect.ts';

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

/** The level of each heading that may start a slide: not a block's title, nor one in a quote, a list or a div. */
function topHeadings(tokens: Token[]): Map<Token, number> {
  const headings: Token[] = [];
  const headingsBeforeDiv: number[] = [];
  for (const [index, token] of tokens.entries()) {
    const before = tokens[index - 1];
    const opensBlock = before?.type === 'block' && hasProperties(propertiesOf(before));
    if (token.type === 'separator') headingsBeforeDiv.length = 0;
    if (token.type === 'heading_open' && token.level === 0 && !opensBlock) headings.push(token);
    if (token.type !== 'html_block' || isInvisible(token)) continue;
    for (const [, closes] of token.content.matchAll(/<(\/?)div\b/gi)) {
      if (closes) headings.length = headingsBeforeDiv.pop() ?? headings.length;
      else headingsBeforeDiv.push(headings.length);
    }
  }
  return new Map(headings.map((heading) => [heading, Number(heading.tag[1])]));
}

/** pandoc's rule: the highest level of heading that content follows directly. */
function automaticLevel(tokens: Token[], levels: Map<Token, number>): number {
  return tokens.reduce((level, token, index) => {
    const next = tokens[index + 3];
    const hasContent = next && !['heading_open', 'separator', 'hr'].includes(next.type);
    return hasContent ? Math.min(level, levels.get(token) ?? level) : level;
  }, 6);
}

/** Inserts a separator before each heading at or above the slide level. Those above it open section slides. */
export function splitOnHeadings(tokens: Token[], wanted: number | 'auto', traits: Traits): Token[] {
  const levels = topHeadings(tokens);
  const slideLevel = wanted === 'auto' ? automaticLevel(tokens, levels) : wanted;
  const split: Token[] = [];
  /** The separator of a slide that shows nothing yet, which a heading then opens. */
  let unused: Token | undefined;
  for (const token of tokens) {
    const isRule = token.type === 'hr' && token.level === 0 && !traits.keepsRulesOnSlide;
    const level = levels.get(token) ?? Infinity;
    if (isRule || (level <= slideLevel && !unused)) {
      unused = makeToken('separator', '', 0, { place: placeOf(token), meta: { properties: noProperties() } });
      split.push(unused);
    }
    if (isRule) continue;
    if (level < slideLevel && unused) propertiesOf(unused).classes.push('segue');
    if (!isInvisible(token)) unused = token.type === 'separator' ? token : undefined;
    split.push(token);
  }
  return split;
}
