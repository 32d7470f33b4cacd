// `toc: true` adds a slide of links after the title.
import type { Token } from 'markdown-it';
import { asText, isOn, type Values } from '../../../base/values.ts';
import type { SlidesContext } from '../../source/dialect.ts';
import type { Slide } from '../../source/model.ts';
import { noProperties } from '../../source/properties.ts';
import { slideFormat } from '../../source/slide-format.ts';
import { isInvisible } from '../../source/tokens.ts';
import { wordsFor } from '../../source/words/index.ts';
import { element, inlineToken } from '../shared/tokens.ts';
import { preambleOf } from './latex/preamble.ts';

/** A footnote's mark, a comment, or a link or a picture around its words: what cannot stand inside a link. */
const NOT_IN_LINK = /\^\[[^[\]]*\]|\[\^[^[\]]*\]|<!--[^]*?(?:-->|$)|!?\[([^[\]]*)\]\([^()]*\)/g;
/** More entries than this are set in two columns. */
const ONE_COLUMN = 12;

interface Entry {
  slide: Slide;
  title: string;
  level: number;
}

function entryOf(slide: Slide): Entry[] {
  const start = slide.tokens.findIndex((token) => !isInvisible(token));
  const [heading, inline] = [slide.tokens[start], slide.tokens[start + 1]];
  const title = inline?.content.replace(NOT_IN_LINK, '$1').trim();
  const isListed = !slide.properties.classes.some((name) => /^(?:unlisted|notes)$/i.test(name));
  return heading?.type === 'heading_open' && title && isListed ? [{ slide, title, level: Number(heading.tag[1]) }] : [];
}

function listOf(entries: Entry[], idOf: (slide: Slide) => string): Token[] {
  const groups: [Entry, ...Entry[]][] = [];
  for (const entry of entries) {
    const group = groups.at(-1);
    if (group && entry.level > group[0].level) group.push(entry);
    else groups.push([entry]);
  }
  const items = groups.flatMap(([{ slide, title }, ...below]) => {
    const link = element('a', { href: `#${idOf(slide)}` }, [inlineToken(title, slide.place)]);
    return element('li', {}, [...link, ...listOf(below, idOf)]);
  });
  return items.length ? element('ul', {}, items) : [];
}

/** beamer lists the sections, and the formats for the web list the slides too, down to `toc-depth`. */
export function withContents(slides: Slide[], { frontMatter, report, placeOf, file }: SlidesContext): Slide[] {
  const options: Values = { ...frontMatter, ...slideFormat(frontMatter)?.options };
  if (!isOn(options.toc ?? options['table-of-contents'])) return slides;
  const depth = Number(options['toc-depth'] ?? options.toc_depth) || 3;
  const entries = slides
    .filter(({ properties }) => !preambleOf(report).isBeamer || properties.classes.includes('segue'))
    .flatMap(entryOf)
    .filter(({ level }) => level <= depth);
  if (entries.length === 0) return slides;

  // A slide with no id of its own is known by its number, which this slide moves on by one.
  const numbers = new Map(slides.map((slide, index) => [slide, index + 2]));
  const idOf = (slide: Slide): string => (slide.properties.id ??= `slide-${numbers.get(slide)}`);
  const place = { file, line: placeOf('toc').line ?? 1 };
  const title = asText(options['toc-title']) || wordsFor(frontMatter).word('Contents');
  const tokens = [
    ...element('h2', {}, [inlineToken(title, place)]),
    ...element('nav', { style: entries.length > ONE_COLUMN ? 'columns:2' : undefined }, listOf(entries, idOf)),
  ];
  Object.assign(tokens[0] as Token, { type: 'heading_open' });
  Object.assign(tokens[2] as Token, { type: 'heading_close' });
  return [{ properties: noProperties(), tokens, place, blocks: [], notes: [] }, ...slides];
}
