import { fitSlide, mountIslands } from 'astro-lectern/browser';

function fit(slide: HTMLElement): void {
  if (!slide.offsetWidth || Reveal.isOverview()) return;
  const { scrollTop } = slide;
  fitSlide(slide);
  slide.scrollTop = scrollTop;
  if (slide.dataset.fit === 'overflow') slide.tabIndex = 0;
  else slide.removeAttribute('tabindex');
}

/** Fits the current slide and its neighbours and starts their islands, now and whenever they or their contents change. */
export function fitNearbySlides(): void {
  const slides = [...document.querySelectorAll<HTMLElement>('section.deck-slide')];
  const resized = new ResizeObserver((entries) => {
    const changed = new Set(entries.map(({ target }) => target.parentElement as HTMLElement));
    // Fitting resizes what is observed, which is an error within the observer's own turn.
    requestAnimationFrame(() => changed.forEach(fit));
  });
  const update = (): void => {
    const current = Reveal.getCurrentSlide();
    const index = slides.indexOf(current);
    fit(current);
    resized.disconnect();
    for (const slide of slides.slice(Math.max(index - 1, 0), index + 2)) {
      for (const child of slide.children) resized.observe(child);
      if (slide.offsetWidth) void mountIslands(slide);
    }
  };
  update();
  Reveal.on('slidechanged', update);
  Reveal.on('overviewhidden', update);
  Reveal.on('fragmentshown', () => {
    const slide = Reveal.getCurrentSlide();
    if (slide.dataset.fit === 'overflow')
      slide.querySelector('.current-fragment:not(.hl > *)')?.scrollIntoView({ block: 'nearest' });
  });
}

/** Scrolls a slide that is too long even when shrunk, and says whether there was more of it that way. */
export function scrollSlide(direction: number): boolean {
  const slide = Reveal.getCurrentSlide();
  if (slide.dataset.fit !== 'overflow' || Reveal.isOverview()) return false;
  if (direction > 0 && Reveal.availableFragments().next) return false;
  const before = slide.scrollTop;
  slide.scrollTop += direction * slide.clientHeight * 0.8;
  return Math.abs(slide.scrollTop - before) > 1;
}
