import { hostPlayer } from 'astro-lectern/browser';
import './page.css';
import { placeSlides } from './places.ts';

/** The window shows this much more than a slide, so that the canvas is seen around it. */
const MARGIN = 1.08;
const DIRECTIONS: Record<string, 1 | -1> = { next: 1, prev: -1 };

void hostPlayer(async (slides, stage) => {
  const root = document.getElementById('impress') as HTMLElement;
  const { offsetWidth: width, offsetHeight: height } = slides[0] as HTMLElement;
  Object.assign(root.dataset, { width: width * MARGIN, height: height * MARGIN });
  if (matchMedia('(prefers-reduced-motion: reduce)').matches) root.dataset.transitionDuration = '0';
  for (const slide of slides) slide.classList.add('step');
  placeSlides(slides, width, height);

  // It listens for keys and touches as soon as it loads, so the other views do without it.
  await import('impress.js/js/impress.js');
  const api = impress();
  const active = (): HTMLElement => root.querySelector('.step.active') as HTMLElement;
  const enter = (): void => {
    const current = active();
    for (const slide of slides) for (const part of slide.children) part.toggleAttribute('inert', slide !== current);
    stage.enter(current);
  };
  impress.addPreStepLeavePlugin(({ target, detail }) => {
    const direction = DIRECTIONS[detail.reason];
    if (direction && detail.swipe === undefined && stage.step(direction)) return false;
    // impress.js would go round from the last slide to the first.
    if (direction && !slides[slides.indexOf(target) + direction]) return false;
    // Its own event comes only when the flight is over, and a quick presenter has pressed again by then.
    queueMicrotask(enter);
    return true;
  }, 1);
  api.init();
  enter();

  return {
    // With a single slide, impress.js asks no plugin.
    turn: (direction) => stage.step(direction) || (direction > 0 ? api.next() : api.prev()),
    show: (slide) => api.goto(slide, 0),
  };
});
