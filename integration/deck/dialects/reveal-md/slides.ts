import type { Token } from 'markdown-it';
import { asText } from '../../../base/values.ts';
import type { SlidesContext } from '../../source/dialect.ts';
import type { Part, Slide } from '../../source/model.ts';
import { hasProperties, mergeProperties, propertiesFrom } from '../../source/properties.ts';
import { maskInline } from '../../source/scanner/inline.ts';
import { isInvisible } from '../../source/tokens.ts';
import { element, keepQuotedLists } from '../shared/tokens.ts';
import { takeComments } from './attributes.ts';
import { tellOfGuess } from './recognise.ts';
import { IS_VERTICAL } from './separators.ts';

/** `js [1-2|3]` or `js [10: 1-2]`: the language, the number of the first line, and the steps. */
const LINE_STEPS = /^([^\s[]*) *\[(?: *(\d+) *:)?([\d ,|-]*)\]$/;
/** HackMD's `js=` or `js=10`. */
const LINE_NUMBERS = /^([\w+#-]*)=(\d*)\+?$/;

function rewriteFence(token: Token): void {
  const [whole, language, first, steps = ''] =
    LINE_STEPS.exec(token.info.trim()) ?? LINE_NUMBERS.exec(token.info.trim()) ?? [];
  if (!whole) return;
  // Authors write the line 0 for a step that marks nothing.
  const marked = steps.replaceAll(' ', '').replace(/(?<=^|\|)0(?=\||$)/g, 'all');
  token.info = `${language} {code-line-numbers="${marked || 'true'}"${first ? ` startFrom=${first}` : ''}}`;
}

/** `<!-- .slide: data-background="#003" class="dark" -->` */
function applySlideComments(slide: Slide): void {
  for (const token of [...slide.tokens, ...slide.notes]) {
    const isText = token.type === 'inline';
    if (token.type === 'fence') rewriteFence(token);
    if (
      (!isText && token.type !== 'html_block') ||
      !(isText ? maskInline(token.content) : token.content).includes('.slide')
    )
      continue;
    const [found, rest] = takeComments(token.content, 'slide');
    token.content = rest;
    for (const attributes of found)
      slide.properties = mergeProperties(slide.properties, propertiesFrom(Object.fromEntries(attributes)));
  }
  const { style } = slide.properties.values;
  if (style) slide.tokens = element('div', { style: asText(style) }, slide.tokens);
}

/** reveal.js centres every slide. Here those that serve as titles are section slides: the first, and bare headings. */
function markTitle({ tokens, properties }: Slide, index: number): void {
  const blocks = tokens.filter((token) => token.level === 0 && token.nesting >= 0 && !isInvisible(token));
  const isTitle = ({ type }: Token): boolean => type === 'heading_open' || (index === 0 && type === 'paragraph_open');
  const isShort = blocks.length <= 4 && !tokens.some(({ content }) => content.length > 150 || /!\[|<img/.test(content));
  if (blocks[0]?.type === 'heading_open' && isShort && !hasProperties(properties) && blocks.every(isTitle))
    properties.classes.push('segue');
}

function asBlock({ properties, tokens, notes, place }: Slide): Part {
  return {
    properties,
    place,
    tokens: [...tokens, ...(notes.length ? element('aside', { class: 'notes' }, notes) : [])],
  };
}

/** Puts each run of vertical slides under the slide above it. */
function stack(slides: Slide[]): Slide[] {
  const stacks: Slide[] = [];
  for (const slide of slides) {
    const top = stacks.at(-1);
    if (!top || !slide.properties.values[IS_VERTICAL]) stacks.push(slide);
    else {
      // Notes of the whole stack would show on each of its slides.
      if (top.notes.length) Object.assign(top, { tokens: asBlock(top).tokens, notes: [] });
      top.properties.layout = 'vertical';
      top.blocks.push(asBlock(slide));
    }
  }
  return stacks;
}

export function buildSlides(split: Slide[], context: SlidesContext): Slide[] {
  tellOfGuess(context);
  split.forEach(applySlideComments);
  split.forEach(keepQuotedLists);
  const slides = split.filter(({ properties }) => properties.values['data-visibility'] !== 'hidden');
  slides.forEach(markTitle);
  // Only reveal.js has a second direction. Elsewhere each is a slide in its turn, with its own notes and background.
  return /^reveal/i.test(asText(context.frontMatter.framework)) ? stack(slides) : slides;
}
