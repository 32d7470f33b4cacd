import { isKeyForDeck, openSearch } from 'astro-lectern/browser';
import { hashOf } from './address.ts';
import { openSpeakerView } from './speaker.ts';

function slideInView(): HTMLElement | undefined {
  if (document.documentElement.dataset.view === 'slides') return Reveal.getCurrentSlide();
  const slides = [...document.querySelectorAll<HTMLElement>('section.deck-slide')];
  return slides.find((slide) => slide.getBoundingClientRect().bottom > innerHeight / 3);
}

function onClick({ target }: MouseEvent, menu: HTMLDetailsElement): void {
  const item = (target as Element).closest<HTMLElement>('.deck-menu :is(a, button)');
  if (item || !menu.contains(target as Node)) menu.open = false;
  if (item?.dataset.action === 'search') void openSearch();
  if (item?.dataset.action === 'speaker') void openSpeakerView();
  const slide = item?.dataset.to && slideInView();
  if (slide && item instanceof HTMLAnchorElement) item.hash = hashOf(slide);
}

/** Folds the page's links into a menu, and opens the search on `/`. */
export function setUpMenu(): void {
  const menu = document.querySelector<HTMLDetailsElement>('.deck-menu details');
  if (!menu) return;
  menu.open = false;
  addEventListener('click', (event) => onClick(event, menu));
  // Captured, so that reveal.js sees these keys as taken.
  addEventListener(
    'keydown',
    (event) => {
      if (event.key === 'Escape' && menu.open) menu.open = false;
      else if (event.key === '/' && isKeyForDeck(event) && menu.querySelector('[data-action=search]'))
        void openSearch();
      else return;
      event.preventDefault();
    },
    true,
  );
}
