import { element, layOutPaper } from 'astro-lectern/browser';
import type { Settings } from './settings.ts';

/** Browsers load a background picture with no event to tell of it. */
async function loadBackground({ dataset }: HTMLElement): Promise<void> {
  if (dataset.backgroundImage) await element('img', { src: dataset.backgroundImage }).decode();
}

/** Gives each slide, the vertical ones too, to the pages that all frameworks share. */
export function print(root: HTMLElement, all: HTMLElement[], settings: Settings): Promise<void> {
  const slides = all.filter((slide) => settings.showHiddenSlides || !slide.closest('[data-visibility=hidden]'));
  for (const fragment of root.querySelectorAll('.fragment')) fragment.classList.add('visible');
  for (const lazy of root.querySelectorAll('[data-src]')) lazy.setAttribute('src', lazy.getAttribute('data-src') ?? '');
  // A vertical slide leaves its stack here, so it takes the stack's number, and the first keeps its id for links.
  for (const slide of slides) {
    const stack = slide.parentElement?.closest('section');
    if (!stack) continue;
    slide.dataset.slideNum = stack.dataset.slideNum;
    if (slide === stack.querySelector('section')) slide.prepend(element('span', { id: stack.id }));
  }
  const { className } = root;
  const done = layOutPaper({
    slides,
    width: settings.width,
    height: settings.height,
    wrap: (slide) => element('div', { className }, element('div', { className: 'slides' }, slide)),
    prepare: loadBackground,
  });
  // Only the slides' scripts and styles are still wanted, and empty stacks would count as slides.
  for (const stack of root.querySelectorAll('.stack')) stack.replaceWith(...stack.querySelectorAll('style, link'));
  return done;
}
