// What a framework that is built on another slide library needs besides it: fragments, fitting, links and other views.
import { addStyle } from '../dom.ts';
import { addSlideFeatures } from '../features/index.ts';
import { layOutPaper } from '../paper/index.ts';
import { takeKeys } from './keys.ts';
import { prepareSlides, slideAtHash } from './slides.ts';
import { Stage } from './stage.ts';
import css from './text.css?inline';

/** The library, once it runs. */
interface Player {
  /** Goes one step forwards or back. */
  turn: (direction: 1 | -1) => void;
  show: (slide: HTMLElement) => void;
}

/** Starts the library, which then tells `stage` of each slide that it shows, and asks it before leaving one. */
type Start = (slides: HTMLElement[], stage: Pick<Stage, 'enter' | 'step'>) => Player | Promise<Player>;

const OTHER_VIEWS = ['read', 'print', 'handout'];

const sizeOf = (side: string): number =>
  Number.parseFloat(getComputedStyle(document.documentElement).getPropertyValue(`--lectern-${side}`));

/**
 * Shows the view that the URL asks for. The library is started only for the slides. The page sets
 * `--lectern-width` and `--lectern-height`.
 */
export async function hostPlayer(start: Start): Promise<void> {
  const asked = new URLSearchParams(location.search).get('view');
  const view = OTHER_VIEWS.find((name) => name === asked) ?? 'slides';
  document.documentElement.dataset.view = view;
  addStyle(css);
  const slides = prepareSlides();
  const linked = slideAtHash(slides);

  if (view !== 'slides') {
    for (const fragment of document.querySelectorAll('.fragment')) fragment.classList.add('visible');
    if (view === 'read') {
      linked?.scrollIntoView();
      return addSlideFeatures({ slides, current: () => undefined });
    }
    return layOutPaper({ slides, width: sizeOf('width'), height: sizeOf('height'), wrap: (slide) => slide });
  }
  if (!slides[0]) return;

  const stage = new Stage(slides);
  void addSlideFeatures({ slides, current: () => stage.current });
  // Listeners run in the order in which they were added, so these come before the library's.
  takeKeys((direction) => void starting.then(({ turn }) => turn(direction)));
  const starting = Promise.resolve(start(slides, stage));
  const player = await starting;
  player.show(linked ?? slides[0]);
  // The libraries know the ids of slides, but not `#3` or an id within a slide.
  addEventListener('hashchange', () => {
    const slide = slideAtHash(slides);
    if (slide && location.hash.replace(/^#\/?/, '') !== slide.id) player.show(slide);
  });
}
