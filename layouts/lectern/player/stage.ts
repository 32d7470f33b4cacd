import { keepFitted, refit } from './fitting.ts';
import { current, position } from './position.ts';
import { height, root, slides, stage, view, width } from './slides.ts';

export function scaleStage(): void {
  if (view() === 'slides') stage.style.scale = String(Math.min(innerWidth / width, innerHeight / height));
}

/** The bars beside a slide of another shape than the window take its colour. */
export function paintSurround(): void {
  document.body.style.backgroundColor = view() === 'slides' ? getComputedStyle(current()).backgroundColor : '';
}

const statesOf = (slide?: HTMLElement): string[] => slide?.dataset.state?.match(/\S+/g) ?? [];

function scrollToStep(slide: HTMLElement): void {
  if (slide.dataset.fit === 'overflow' && view() !== 'read')
    slide.querySelector('.current-fragment:not(.hl > *)')?.scrollIntoView({ block: 'nearest' });
}

/** The neighbours are laid out unseen, so that their pictures and islands are ready. */
function layOutNeighbours(): void {
  if ('overview' in root.dataset) return;
  const near = slides.slice(Math.max(0, position.index - 1), position.index + 2);
  for (const slide of stage.querySelectorAll<HTMLElement>(':scope > .near'))
    slide.classList.toggle('near', near.includes(slide));
  for (const slide of near) slide.classList.add('near');
  near.forEach(keepFitted);
}

let framesAreHeld: Promise<void> | undefined;

/** Neighbours wait for `held`, or a frame on one of them would be heard. */
export function holdNeighboursUntil(held: Promise<void>): void {
  framesAreHeld = held;
}

export function showSlide(slide: HTMLElement, left?: HTMLElement): void {
  if (slide === left) return scrollToStep(slide);
  left?.classList.remove('current');
  slide.classList.add('current');
  root.classList.remove(...statesOf(left));
  root.classList.add(...statesOf(slide));
  if (view() === 'read') return;

  if (left) left.inert = true;
  slide.inert = false;
  slide.classList.add('near');
  keepFitted(slide);
  paintSurround();
  // After the frame is drawn, so that turning the slide does not wait for it.
  requestAnimationFrame(() => setTimeout(() => framesAreHeld?.then(layOutNeighbours)));
}

/** Hides all slides, or for the reading view none. */
export function resetStage(): void {
  for (const slide of slides) slide.inert = view() !== 'read';
  stage.style.scale = '';
  scaleStage();
}

/** Past this many slides, even skipped ones slow each layout. */
const LONG_DECK = 50;

/** Takes a long deck's distant slides out of the layout, once the page's own scripts have measured them. */
export function lightenLongDeck(): void {
  stage.toggleAttribute('data-long', slides.length > LONG_DECK);
}

/** Text that suited one theme may not suit the other. */
export function themeChanged(): void {
  refit();
  paintSurround();
}
