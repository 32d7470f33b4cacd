// The passes over a Quarto deck's slides, before and after their inline Markdown is read.
import type { Token } from 'markdown-it';
import { asText, type Values } from '../../../base/values.ts';
import type { SlidesContext } from '../../source/dialect.ts';
import type { ParsedDeck, Slide } from '../../source/model.ts';
import { closingIndex, isInvisible, tokenListsOf } from '../../source/tokens.ts';
import { percentColumns } from '../pandoc/tables/tokens.ts';
import { resolveReferences } from '../shared/references/index.ts';
import { applyAnnotations } from './annotations.ts';
import { completeCells } from './cells.ts';
import { withoutHiddenSlides, withoutHiddenSpans } from './conditional.ts';
import { applyFigureAttributes, markStretch } from './figures.ts';
import { fitStyle, measureFitText } from './fit-text.ts';
import { applyLayouts } from './layout.ts';
import { resolveSlideLinks } from './links.ts';
import { withoutPreambleSlide } from './macros.ts';
import { optionOf } from './options.ts';
import { leaveStyledDivs } from './own-classes.ts';

/** Quarto's `.center` is vertical. `smaller` and `center` may also be options of the whole deck. */
function translateClasses({ properties }: Slide, frontMatter: Values): void {
  const forAll = ['smaller', 'center'].filter((name) => optionOf(frontMatter, name) === true);
  const classes = [...properties.classes, ...forAll].map((name) => (name === 'center' ? 'vcenter' : name));
  properties.classes = [...classes, ...(asText(properties.values.footer) === 'false' ? ['no-footer'] : [])];
}

/** `tbl-colwidths: [70, 30]` for the deck is for each table that has no widths of its own. */
function withColumnWidths(tokens: Token[], frontMatter: Values): Token[] {
  const widths = optionOf(frontMatter, 'tbl-colwidths');
  if (!Array.isArray(widths)) return tokens;
  return tokens.flatMap((token, index) =>
    token.type === 'thead_open' && tokens[index - 1]?.type !== 'colgroup_close'
      ? [...percentColumns(widths.map(Number), tokens, index), token]
      : token,
  );
}

export function changeSlides(slides: Slide[], context: SlidesContext): Slide[] {
  const { frontMatter, report } = context;
  const shown = withoutPreambleSlide(withoutHiddenSlides(slides, frontMatter));
  leaveStyledDivs(shown, context);
  for (const slide of shown) {
    translateClasses(slide, frontMatter);
    for (const part of [slide, ...slide.blocks]) {
      const tokens = applyAnnotations(withColumnWidths(part.tokens, frontMatter), frontMatter);
      part.tokens = applyLayouts(completeCells(tokens), report);
    }
  }
  return shown;
}

/** `## Big {.r-fit-text}` puts the class on the slide, and means its heading. */
function fitTitle({ properties, tokens }: Slide): void {
  const start = tokens.findIndex((token) => !isInvisible(token));
  const heading = tokens[start];
  if (!properties.classes.includes('r-fit-text') || heading?.type !== 'heading_open') return;
  properties.classes = properties.classes.filter((name) => name !== 'r-fit-text');
  heading.attrJoin('class', 'r-fit-text');
  heading.attrJoin('style', fitStyle(tokens.slice(start, closingIndex(tokens, start))));
}

export function afterInline(deck: ParsedDeck, frontMatter: Values): void {
  for (const tokens of [...deck.slides.flatMap(tokenListsOf), ...deck.footnotes.values()]) {
    for (const token of tokens) token.children &&= withoutHiddenSpans(token.children, frontMatter);
    applyFigureAttributes(tokens);
    measureFitText(tokens);
  }
  resolveSlideLinks(deck.slides);
  resolveReferences(deck, frontMatter);
  for (const slide of deck.slides) {
    fitTitle(slide);
    markStretch(slide, frontMatter);
  }
}
