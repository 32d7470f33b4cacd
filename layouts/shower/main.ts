import Shower from '@shower/core/lib/shower.js';
import { fitSlide, hostPlayer, word } from 'astro-lectern/browser';
import './page.css';

/** Shower announces a slide by copying its HTML, which would repeat its ids, frames and notes. This gives only the words. */
function announceAsText(shower: Shower): void {
  const region = document.querySelector('body > .region') as HTMLElement;
  region.ariaLabel = word('Current slide');
  Object.defineProperty(region, 'innerHTML', {
    set() {
      region.textContent = shower.activeSlide?.element.innerText ?? '';
    },
  });
}

void hostPlayer((slides, stage) => {
  for (const slide of slides) slide.classList.add('slide');
  const shower = new Shower({
    slideSelector: '[data-slide-num]',
    progressSelector: '.deck-progress',
    slideTitleSelector: 'hgroup > :first-child',
  });
  const enter = (): void => shower.activeSlide && stage.enter(shower.activeSlide.element);
  shower.addEventListener('start', () => announceAsText(shower));
  shower.addEventListener('start', enter);
  shower.addEventListener('slidechange', enter);
  shower.addEventListener('modechange', () => shower.isFullMode || slides.forEach((slide) => fitSlide(slide)));
  for (const [type, direction] of [
    ['next', 1],
    ['prev', -1],
  ] as const) {
    shower.addEventListener(type, (event) => {
      if (shower.isFullMode && event.cancelable && stage.step(direction)) event.preventDefault();
    });
  }
  Object.assign(window, { shower });
  // Shower would add its own first address to the history, and then one for the slide.
  if (!location.hash) history.replaceState(null, '', `#${slides[0]?.id}`);
  shower.start();
  // Shower words its progress in English. Without that, a screen reader gives the percentage in the listener's language.
  const unword = (): void => document.querySelector('.deck-progress')?.removeAttribute('aria-valuetext');
  shower.addEventListener('slidechange', unword);
  unword();
  shower.enterFullMode();
  return {
    turn: (direction) => (direction > 0 ? shower.next() : shower.prev()),
    show: (slide) => shower.goTo(slides.indexOf(slide)),
  };
});
