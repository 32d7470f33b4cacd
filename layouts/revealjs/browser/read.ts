import { element, word, wordsLocale } from 'astro-lectern/browser';
import { hashOf, targetOfHash } from './address.ts';

function contents(slides: HTMLElement[]): HTMLElement {
  const items = slides.flatMap((slide) => {
    const title = slide.querySelector('hgroup > :first-child')?.textContent;
    const isListed = title && slide.dataset.generated !== 'title' && slide.dataset.visibility !== 'hidden';
    return isListed ? element('li', {}, element('a', { href: hashOf(slide) }, title)) : [];
  });
  const list = element('details', {}, element('summary', wordsLocale(), word('Contents')), element('ol', {}, ...items));
  return element('nav', { className: 'deck-contents', ariaLabel: word('Contents'), hidden: items.length === 0 }, list);
}

/** Without reveal.js the page is already a document. This adds its contents, and lets `#3` find a slide. */
export function showDocument(slides: HTMLElement[]): void {
  document.querySelector('.deck')?.prepend(contents(slides));
  for (const fragment of document.querySelectorAll('.fragment')) fragment.classList.add('visible');
  const follow = (): void => targetOfHash()?.scrollIntoView();
  addEventListener('hashchange', follow);
  follow();
}
