import type { Token } from 'markdown-it';
import { fail } from '../../base/diagnostics.ts';
import { LIMITS } from '../../base/limits.ts';
import type { DeckEnv, Part, Slide } from '../source/model.ts';
import { hasProperties, mergeProperties, noProperties } from '../source/properties.ts';
import { closingIndex, isInvisible, placeOf, propertiesOf, setAttributes } from '../source/tokens.ts';
import { unfold } from '../../base/placeholders.ts';
import { hasNotesClass, isNotesBlock } from '../source/notes.ts';

function takeYaml(part: Part, marker: Token | undefined, next: Token | undefined, { lines }: DeckEnv): void {
  if (!part.properties.classes.includes('YAML')) return;
  const from = marker?.map?.[0] ?? 0;
  const body = lines.slice(from + 1, next?.map?.[0]);
  part.yaml = unfold(body.map(({ text }) => text).join('\n'));
  part.tokens = [];
}

/** A heading's `{.class}` belongs to the slide that it opens, and otherwise to the heading itself. */
function placeHeadingAttributes(slide: Slide): void {
  const title = slide.tokens.find((token) => !isInvisible(token));
  for (const { tokens } of [slide, ...slide.blocks]) {
    for (const heading of tokens.filter(({ type }) => type === 'heading_open')) {
      if (heading === title) slide.properties = mergeProperties(propertiesOf(heading), slide.properties);
      else setAttributes(heading, propertiesOf(heading));
    }
  }
}

/** Gathers `*** =pnotes` blocks and `::: notes` divs. */
function takeNotes(slide: Slide): void {
  const notes: Token[][] = [];
  for (const part of [slide, ...slide.blocks]) {
    const kept: Token[] = [];
    for (let index = 0, token; (token = part.tokens[index]); index++) {
      if (token.type === 'div_open' && hasNotesClass(propertiesOf(token))) {
        const end = closingIndex(part.tokens, index);
        notes.push(part.tokens.slice(index + 1, end));
        index = end;
      } else kept.push(token);
    }
    part.tokens = kept;
    if (part !== slide && isNotesBlock(part.properties)) notes.push(kept);
  }
  slide.notes = notes.flat();
  slide.blocks = slide.blocks.filter((block) => !isNotesBlock(block.properties));
}

function cut(tokens: Token[], env: DeckEnv): Slide[] {
  const startSlide = (part: Part): Slide => ({ ...part, blocks: [], notes: [] });
  let slide = startSlide({ properties: noProperties(), tokens: [], place: { file: env.file, line: 1 } });
  let part: Part = slide;
  let marker: Token | undefined;
  const slides = [slide];
  for (const token of tokens) {
    if (token.type !== 'separator' && token.type !== 'block') {
      part.tokens.push(token);
      continue;
    }
    takeYaml(part, marker, token, env);
    marker = token;
    part = { properties: propertiesOf(token), tokens: [], place: placeOf(token) ?? part.place };
    if (token.type === 'block') slide.blocks.push(part);
    else slides.push((part = slide = startSlide(part)));
  }
  takeYaml(part, marker, undefined, env);
  return slides;
}

function isEmpty({ blocks, properties, tokens }: Slide): boolean {
  const isComment = (token: Token): boolean =>
    isInvisible(token) && !/<(style|script|link)/i.test(token.content.replace(/<!--[^]*?-->/g, ''));
  return blocks.length === 0 && !hasProperties(properties) && tokens.every(isComment);
}

/** The one splitter. Every dialect reaches it as `separator` and `block` tokens. */
export function splitSlides(tokens: Token[], env: DeckEnv): Slide[] {
  const slides = cut(tokens, env).filter((slide) => !isEmpty(slide));
  const excess = slides[LIMITS.slides];
  if (excess) {
    const message = `This is slide ${LIMITS.slides + 1}, over the limit of ${LIMITS.slides} for a deck.`;
    fail(excess.place, message, 'Split it into several decks.');
  }
  for (const slide of slides) {
    placeHeadingAttributes(slide);
    takeNotes(slide);
  }
  return slides;
}
