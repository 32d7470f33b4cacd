import { keepFitted } from './fitting.ts';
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

function stopMedia(slide: HTMLElement): void {
  for (const media of slide.querySelectorAll<HTMLMediaElement>('video, audio')) media.pause();
  // Another site's player can only be stopped by loading it again.
  for (const frame of slide.querySelectorAll('iframe[src*="youtube"], iframe[src*="vimeo"]')) {
    frame.replaceWith(frame.cloneNode());
  }
}

function scrollToStep(slide: HTMLElement): void {
  if (slide.dataset.fit === 'overflow' && view() !== 'read')
    slide.querySelector('.current-fragment')?.scrollIntoView({ block: 'nearest' });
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

export function showSlide(slide: HTMLElement, left?: HTMLElement): void {
  if (slide === left) return scrollToStep(slide);
  left?.classList.remove('current');
  slide.classList.add('current');
  root.classList.remove(...statesOf(left));
  root.classList.add(...statesOf(slide));
  if (view() === 'read') return;

  if (left) {
    left.inert = true;
    stopMedia(left);
  }
  slide.inert = false;
  slide.classList.add('near');
  keepFitted(slide);
  paintSurround();
  // After the frame is drawn, so that turning the slide does not wait for it.
  requestAnimationFrame(() => setTimeout(layOutNeighbours));
  if (view() !== 'slides') return;
  // The browser may refuse until someone has pressed a key.
  for (const media of slide.querySelectorAll<HTMLMediaElement>(':is(video, audio):is([autoplay], [data-autoplay])')) {
    media.play().catch(() => {});
  }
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

/** `autoplay` would start on a slide that nobody sees. */
export function silenceHiddenMedia(): void {
  const isHidden = (media: Element): boolean => view() !== 'read' && !current().contains(media);
  const pause = (media: HTMLMediaElement): unknown => isHidden(media) && media.pause();
  stage.querySelectorAll<HTMLMediaElement>('video, audio').forEach(pause);
  stage.addEventListener('play', ({ target }) => pause(target as HTMLMediaElement), true);
}
