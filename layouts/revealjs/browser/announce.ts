import { placeOf } from './numbers.ts';

/** Tells a screen reader of each step. reveal.js would read out the whole slide, with the answers to its quiz. */
export function announceSteps(root: Element): void {
  const original = root.querySelector('.aria-status');
  if (!original) return;
  const status = original.cloneNode();
  original.replaceWith(status);
  Reveal.on('slidechanged', () => {
    const title = Reveal.getCurrentSlide().querySelector('h1, h2, h3, h4, h5, h6')?.textContent ?? '';
    status.textContent = `${title} ${placeOf(Reveal.getCurrentSlide())}`;
  });
  Reveal.on('fragmentshown', (event) => {
    const { fragments } = event as Event & { fragments: Element[] };
    status.textContent = fragments.map(({ textContent }) => textContent).join(' ');
  });
}
