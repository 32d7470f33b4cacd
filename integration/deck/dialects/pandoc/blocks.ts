// In beamer, a heading below the slide's title opens a block: `### Title`, `### Title {.alert}` or `{.example}`.
import type { Token } from 'markdown-it';
import type { SlidesContext } from '../../source/dialect.ts';
import type { Slide } from '../../source/model.ts';
import { noProperties } from '../../source/properties.ts';
import { isInvisible, makeToken, propertiesOf } from '../../source/tokens.ts';
import { preambleOf } from './latex/preamble.ts';

function withBlocks(tokens: Token[]): Token[] {
  const title = tokens.find((token) => !isInvisible(token));
  const built: Token[] = [];
  /** The level of each open block. */
  const open: number[] = [];
  for (const [index, token] of tokens.entries()) {
    const opensBlock =
      token.type === 'heading_open' && token !== title && token.tag > (title?.tag.match(/^h\d/)?.[0] ?? 'h2');
    const ends = (level: number): boolean => token.level < level || (opensBlock && token.level === level);
    for (; open.length && ends(open.at(-1) ?? 0); open.pop())
      built.push(makeToken('div_close', 'div', -1, { block: true }));
    // The heading of a theorem or a callout is its name.
    const above = tokens[index - 1];
    const isName = above?.type === 'div_open' && !propertiesOf(above).classes.includes('column');
    if (opensBlock && !isName) {
      const kinds = propertiesOf(token).classes.filter((name) => name === 'alert' || name === 'example');
      const properties = {
        ...noProperties(),
        classes: ['latex', 'latex-block', ...kinds.map((kind) => `latex-${kind}`)],
      };
      built.push(makeToken('div_open', 'div', 1, { block: true, level: token.level, meta: { properties } }));
      token.attrSet('class', 'latex-block-title');
      open.push(token.level);
    }
    built.push(token);
  }
  return [...built, ...open.map(() => makeToken('div_close', 'div', -1, { block: true }))];
}

export function buildBeamerBlocks(slides: Slide[], { report }: SlidesContext): Slide[] {
  if (!preambleOf(report).isBeamer) return slides;
  for (const slide of slides) if (!slide.properties.classes.includes('segue')) slide.tokens = withBlocks(slide.tokens);
  return slides;
}
