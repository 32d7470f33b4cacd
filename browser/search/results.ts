// Everything here is built from text nodes, so nothing in a deck or a query can become markup.
import type { DeckHit, Mark, SlideHit } from './match.ts';
import { word } from '../words.ts';

const SLIDES_SHOWN = 3;
const EXCERPT = { before: 50, length: 170 };

export function element<Name extends keyof HTMLElementTagNameMap>(
  name: Name,
  attributes: Record<string, string>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Name] {
  const made = document.createElement(name);
  for (const [key, value] of Object.entries(attributes)) made.setAttribute(key, value);
  made.append(...children);
  return made;
}

function marked(text: string, marks: Mark[], from = 0, to = text.length): (Node | string)[] {
  const parts: (Node | string)[] = [];
  let done = from;
  for (const { start, end } of marks) {
    if (start < done || end > to) continue;
    parts.push(text.slice(done, start), element('mark', {}, text.slice(start, end)));
    done = end;
  }
  return [...parts, text.slice(done, to)];
}

/** Moves a cut on to a near space, or at least out of the middle of a character. */
function cutAt(text: string, index: number): number {
  if (index <= 0 || index >= text.length) return index <= 0 ? 0 : text.length;
  const space = text.slice(index, index + 20).indexOf(' ');
  return index + (space >= 0 ? space : Number(/[\uDC00-\uDFFF]/.test(text.charAt(index))));
}

function excerpt({ text, textMarks }: SlideHit): (Node | string)[] {
  const from = cutAt(text, (textMarks[0]?.start ?? 0) - EXCERPT.before);
  const to = cutAt(text, from + EXCERPT.length);
  return [from > 0 ? '…' : '', ...marked(text, textMarks, from, to), to < text.length ? ' …' : ''];
}

function slideItem(deck: DeckHit, slide: SlideHit): HTMLElement {
  // Within this very deck, a bare hash keeps the view and needs no reload.
  const plain = (path: string): string => path.replace(/(\/index\.html|\.html|\/)$/, '');
  const page = plain(deck.href) === plain(location.pathname) ? '' : deck.href;
  const place = slide.num ? word('Slide {number}', { number: slide.num }) : word('Title slide');
  const title = slide.title ? marked(slide.title, slide.titleMarks) : [place];
  const own = { lang: deck.lang, dir: 'auto' };
  const link = element(
    'a',
    { href: `${page}#${encodeURIComponent(slide.id)}` },
    element('strong', own, ...title),
    ' ',
    element('small', {}, slide.title ? place : ''),
    ' ',
    element('span', own, ...excerpt(slide)),
  );
  return element('li', {}, link);
}

/** A deck's best slides, and a button for the rest. */
export function deckSection(deck: DeckHit): HTMLElement {
  const items = (slides: SlideHit[]): HTMLElement[] => slides.map((slide) => slideItem(deck, slide));
  const shown = deck.slides.length > SLIDES_SHOWN + 1 ? SLIDES_SHOWN : deck.slides.length;
  const list = element('ul', {}, ...items(deck.slides.slice(0, shown)));
  const section = element('div', {}, element('h2', { lang: deck.lang, dir: 'auto' }, deck.title), list);
  const rest = deck.slides.slice(shown).sort((a, b) => a.num - b.num);
  if (rest.length === 0) return section;
  const more = element('button', { type: 'button' }, word('{count} more slides in this deck', { count: rest.length }));
  more.addEventListener('click', () => {
    list.append(...items(rest));
    list.children[shown]?.querySelector('a')?.focus();
    more.remove();
  });
  section.append(more);
  return section;
}
