import { element } from '../dom.ts';
import { mountIslands } from '../mount.ts';
import type { Deck } from './deck.ts';
import { idle } from './idle.ts';

/** The overview, the pen and the like are the least urgent. */
const TOOLS_AFTER_MS = 3000;

/** Held, so that the browser keeps them in memory whatever the server says about caching. */
const held = new Map<string, HTMLImageElement>();

function hold(src: string | undefined): void {
  if (src) held.set(src, element('img', { src }));
}

function fetchSlide(slide: HTMLElement): void {
  const texts = new Map<string, string>();
  for (const part of [slide, ...slide.querySelectorAll<HTMLElement>('*')]) {
    hold(part.dataset.backgroundImage);
    if (part instanceof HTMLImageElement) {
      part.loading = 'eager';
      if (!part.srcset) hold(part.dataset.src);
    }
    // A diagram loads the code for its kind as it draws.
    if (part.matches('[data-widget=mermaid]')) void mountIslands(part);
    const { fontStyle, fontWeight, fontFamily, backgroundImage } = getComputedStyle(part);
    for (const [, src] of backgroundImage.matchAll(/url\("(.*?)"/g)) hold(src);
    const font = `${fontStyle} ${fontWeight} 1em ${fontFamily}`;
    for (const { nodeValue } of part.childNodes) if (nodeValue) texts.set(font, (texts.get(font) ?? '') + nodeValue);
  }
  for (const [font, text] of texts) document.fonts.load(font, text).catch(() => {});
}

async function fetchAll({ slides, loadTools }: Deck): Promise<void> {
  await idle();
  for (const note of document.querySelectorAll('script[data-island]')) {
    const [, href] = JSON.parse(note.textContent) as [string, string];
    if (!href.startsWith('data:')) document.head.append(element('link', { rel: 'modulepreload', href }));
  }
  for (const slide of slides) {
    fetchSlide(slide);
    await idle();
  }
  setTimeout(() => loadTools?.(), TOOLS_AFTER_MS);
}

/** Once the page has loaded, fetches what later slides need, so that they still show if the network drops. */
export function fetchAhead(deck: Deck): void {
  const { connection } = navigator as { connection?: { saveData?: boolean } };
  // A page may embed many decks that nobody opens.
  if (connection?.saveData || self !== top) return;
  if (document.readyState === 'complete') void fetchAll(deck);
  else addEventListener('load', () => fetchAll(deck));
}
