import { fitSlide } from 'astro-lectern/browser';
import { prepare } from './prepare.ts';
import { view } from './slides.ts';

/** For each slide that is fitted, the heights of its parts at that time. */
const fitted = new Map<HTMLElement, string>();

const heightsOf = (slide: HTMLElement): string => [...slide.children].map((part) => part.clientHeight).join();

/** What scrolls must be within reach of the keyboard. */
export function markScrollers(slide: HTMLElement): void {
  for (const box of [slide, ...slide.querySelectorAll<HTMLElement>('pre, table, math[display=block]')]) {
    if (box.dataset.fit === 'overflow' || box.scrollWidth > box.clientWidth + 1) box.tabIndex = 0;
  }
}

/** Readies a slide that is laid out, and fits it again whenever its content changes size. */
export function keepFitted(slide: HTMLElement): void {
  void prepare(slide);
  if (view() === 'read' || fitted.get(slide) === heightsOf(slide)) return;
  const { scrollTop } = slide;
  fitSlide(slide);
  markScrollers(slide);
  slide.scrollTop = scrollTop;
  fitted.set(slide, heightsOf(slide));
  for (const part of slide.children) observer.observe(part);
}

function refitSoon(slide: HTMLElement | null | undefined): void {
  // Within the observer's own turn, a change of size would be reported as an error.
  requestAnimationFrame(() => slide?.matches('.near') && keepFitted(slide));
}

const observer = new ResizeObserver((entries) => entries.forEach(({ target }) => refitSoon(target.parentElement)));

/** Has slides fitted afresh, at once if they are near. By default that is all of them. */
export function refit(stale: Iterable<HTMLElement> = fitted.keys()): void {
  for (const slide of stale) if (fitted.delete(slide)) refitSoon(slide);
}

export function watchLoading(): void {
  document.fonts.addEventListener('loadingdone', () => refit());
  document.addEventListener(
    'load',
    ({ target }) => refit([(target as Element).closest?.('slide') as HTMLElement]),
    true,
  );
}
