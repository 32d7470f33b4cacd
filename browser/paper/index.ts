import { addStyle, element } from '../dom.ts';
import { fitSlide } from '../fit.ts';
import { finishHandout, handoutPages, planHandout } from './handout.ts';
import { loadEverything } from './loading.ts';
import { readOptions, toolbar } from './options.ts';
import css from './paper.css?inline';

interface PaperDeck {
  /** In order, with their fragments shown. Speaker's notes are the `.notes` within each. */
  slides: HTMLElement[];
  width: number;
  height: number;
  /** Puts a slide inside the ancestors that the framework's CSS expects, and returns the outermost. */
  wrap: (slide: HTMLElement) => HTMLElement;
  /** Runs for each slide once it is on its page. Printing waits for the result. */
  prepare?: (slide: HTMLElement) => unknown;
}

/** Moves slides onto pages, as `data-view` (print or handout) and the URL ask. Sets `data-ready` when they can be printed. */
export async function layOutPaper({ slides, width, height, wrap, prepare }: PaperDeck): Promise<void> {
  const { dataset } = document.documentElement;
  const plan = dataset.view === 'handout' ? planHandout(readOptions(), width / height) : undefined;
  const frames = slides.map((slide) => {
    slide.classList.add('paper-slide');
    return element('div', { className: 'paper-frame' }, element('div', { className: 'paper-canvas' }, wrap(slide)));
  });
  const pages = plan
    ? handoutPages(frames, plan)
    : frames.map((frame) => element('div', { className: 'paper-page' }, frame));
  const root = element('main', { className: 'paper' }, ...pages);
  const variables = {
    '--lectern-width': `${width}px`,
    '--lectern-height': `${height}px`,
    '--paper-width': `${width}px`,
    '--paper-height': `${height}px`,
    '--paper-scale': (plan?.slideWidth ?? width) / width,
    ...plan?.variables,
  };
  for (const [name, value] of Object.entries(variables)) root.style.setProperty(name, String(value));
  addStyle(`${css}@page{size:${plan?.pageSize ?? `${width}px ${height}px`};margin:0}`);
  document.body.prepend(toolbar(plan?.options), root);

  await loadEverything(
    root,
    slides.map(async (slide) => prepare?.(slide)),
  );
  for (const slide of slides) fitSlide(slide, true);
  if (plan) finishHandout(root);
  dataset.ready = '';
}
