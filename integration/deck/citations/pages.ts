import type { Token } from 'markdown-it';
import { textOf } from '../../base/html/tags.ts';
import type { ParsedDeck, Slide } from '../source/model.ts';
import { isInvisible, makeToken } from '../source/tokens.ts';
import { escapeHtml } from '../../base/text.ts';
import { asText, type Values } from '../../base/values.ts';
import type { Formatted } from './model.ts';
import type { LinePlace } from '../../base/diagnostics.ts';
import { wordsFor } from '../source/words/index.ts';

/** What fits below a heading on a 16:9 slide in the built-in frameworks, with room to spare. */
const LINES_PER_SLIDE = 16;
const CHARACTERS_PER_LINE = 96;
const GAP_IN_LINES = 0.45;

const HEADINGS =
  /^(?:references?|bibliography|works cited|literature(?: cited)?|sources|citations|(?:références|referencias|referências|riferimenti)(?: bibliogr\S+)?|bibliogra(?:phie|f[ií][ae])|literatu+r(?:a|verzeichnis)?|quellen|referen(?:ties|ser|zen)|lähteet|kaynakça|(?:список )?литератур[аы]|参考文献|參考文獻|참고\s?문헌)\s*:?$/i;
const REFS_TAG = /^\s*<div\s+id=["']?refs["']?[^<>]*>/;

/** East Asian characters are twice as wide. */
function linesOf(text: string, perLine: number): number {
  const width = text.length + (text.match(/[\u2E80-\uD7AF\uFF00-\uFF60]/g)?.length ?? 0);
  return Math.ceil(width / perLine) + GAP_IN_LINES;
}

/** Fills as few slides as will do, and fills them evenly. `taken` lines of the first are in use already. */
function paginate(entries: Formatted['entries'], perLine: number, taken: number): string[] {
  const sized = entries.map(({ key, html }) => ({
    html: `<p class="csl-entry" data-cites="${escapeHtml(key)}">${html}</p>\n`,
    lines: linesOf(textOf(html), perLine),
  }));
  const fill = (room: number): string[] => {
    const pages = [''];
    let used = taken;
    for (const { html, lines } of sized) {
      if (used > 0 && used + lines > room) {
        pages.push('');
        used = 0;
      }
      pages[pages.length - 1] += html;
      used += lines;
    }
    return pages;
  };
  let room = LINES_PER_SLIDE + GAP_IN_LINES;
  const fewest = fill(room).length;
  while (fewest > 1 && room > 1 && fill(room - 1).length === fewest) room--;
  return fill(room);
}

const isRefsDiv = (token: Token): boolean =>
  (token.type === 'div_open' && token.attrGet('id') === 'refs') ||
  (token.type === 'html_block' && REFS_TAG.test(token.content));

function headingOf({ tokens }: Slide): Token[] {
  const visible = tokens.filter((token) => !isInvisible(token));
  return visible[0]?.type === 'heading_open' ? visible.slice(0, 3) : [];
}

const wordsOf = (inline: Token | undefined): string =>
  (inline?.children ?? [])
    .map(({ type, content }) => (type === 'text' ? content : ''))
    .join('')
    .trim();

function isEmptyReferences(slide: Slide): boolean {
  const heading = headingOf(slide);
  const isEmpty = !slide.blocks.length && slide.tokens.every((token) => heading.includes(token) || isInvisible(token));
  return isEmpty && (HEADINGS.test(wordsOf(heading[1])) || /^(?:refs|references)$/.test(slide.properties.id ?? ''));
}

function charactersPerLine({ aspect }: Values): number {
  const [width = Number.NaN, height = 1] = asText(aspect)
    .split(/\s*[:/x]\s*/)
    .map(Number);
  const ratio = width / height >= 0.25 ? Math.min(width / height, 4) : 16 / 9;
  // The margins stay the same on a narrower slide.
  return Math.max(10, (CHARACTERS_PER_LINE * (ratio - 0.2)) / (16 / 9 - 0.2));
}

const htmlBlock = (content: string, place: LinePlace): Token => makeToken('html_block', '', 0, { content, place });

/**
 * Starts the references on the author's own slide for them, if there is one: a `#refs` div, or an empty "References".
 * Returns the HTML of the slides to add at the end of the deck.
 */
export function placeReferences({ slides }: ParsedDeck, entries: Formatted['entries'], frontMatter: Values): string[] {
  if (entries.length === 0) return [];
  const own = slides.find(({ tokens }) => tokens.some(isRefsDiv)) ?? slides.findLast(isEmptyReferences);
  const heading = own ? headingOf(own) : [];
  const title =
    wordsOf(heading[1]) || asText(frontMatter['reference-section-title']) || wordsFor(frontMatter).word('References');
  const perLine = charactersPerLine(frontMatter);
  const written = own?.tokens.filter((token) => token.type === 'inline' && token !== heading[1]) ?? [];
  const taken = written.reduce((lines, { content }) => lines + 1.4 * linesOf(content, perLine / 1.4), 0);
  const pages = paginate(entries, perLine, taken);
  const titled = (page: string): string => `<h2>${escapeHtml(title)}</h2>\n${page}`;
  if (!own) return pages.map(titled);

  const [first = '', ...rest] = pages;
  const div = own.tokens.findIndex(isRefsDiv);
  own.tokens.splice(div < 0 ? own.tokens.length : div + 1, 0, htmlBlock(first, own.place));
  // A top-level heading would have made it a section slide.
  own.properties.classes = [...own.properties.classes.filter((name) => name !== 'segue'), 'references'];
  for (const token of heading) if (token.tag === 'h1') token.tag = 'h2';
  if (own === slides.at(-1)) return rest.map(titled);
  const continued = rest.map((page) => ({
    properties: { classes: ['references'], values: {} },
    tokens: [htmlBlock(titled(page), own.place)],
    place: own.place,
    blocks: [],
    notes: [],
  }));
  slides.splice(slides.indexOf(own) + 1, 0, ...continued);
  return [];
}
