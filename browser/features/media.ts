import { isReading, onChange, type Deck } from './deck.ts';
import { freeKeys } from './focus.ts';
import { load, unload } from './frames.ts';
import { play } from './play.ts';

const FRAMES = 'iframe, embed, object';
/** `wave.gif`, `wave.webp?v=2` or `data:image/gif;…` */
const MAY_MOVE = /\.(gif|webp|apng)([?#]|$)|^data:image\/(gif|webp|apng)/i;
/** A step that is still to come, or has gone. The presenter sees those faintly, so their CSS does not tell. */
const HIDDEN_STEP = `.fragment:not(.visible, .custom, .grow, .shrink, .strike, .fade-out, .semi-fade-out, [class*=highlight-]),
  .fade-out.visible, .fragment:is(.current-visible, .fade-in-then-out):not(.current-fragment)`;

/** Whether a part of a slide is outside its hidden steps, tabs and notes. */
function isUncovered(part: Element, slide: HTMLElement): boolean {
  if (!isReading() && part.closest(HIDDEN_STEP)) return false;
  // Sound without controls has no box of its own.
  const box = part.matches('audio:not([controls]), [hidden], [style*=none]') ? (part.parentElement ?? slide) : part;
  // A step's visibility may be in transition.
  return box.checkVisibility({ visibilityProperty: !part.closest('.fragment') });
}

function start(part: Element, { isPresenter }: Deck): void {
  if (part instanceof HTMLImageElement) {
    // Setting the same source again starts an animation from its first frame.
    if (part.complete && !part.dataset.still && MAY_MOVE.test(part.src))
      part.setAttribute('src', part.getAttribute('src') ?? '');
  } else if (part instanceof HTMLMediaElement) {
    if (isPresenter) part.muted = true;
    if (part.matches('[data-autoplay]')) void play(part);
  } else {
    if (isPresenter) part.setAttribute('allow', "autoplay 'none'");
    load(part);
  }
}

function stop(part: Element): void {
  if (part.matches('[data-ignore]')) return;
  if (part instanceof HTMLMediaElement) part.pause();
  else if (part.matches(FRAMES)) unload(part);
}

/** Video, sound, frames and animated pictures start when they come into view, and stop when they leave it. */
export function playVisibleMedia(deck: Deck): void {
  const { slides, current } = deck;
  const inWindow = new Set<HTMLElement>();
  let shown = new Set<Element>();
  const partsOf = (slide: HTMLElement): Element[] => [...slide.querySelectorAll(`video, audio, img, ${FRAMES}`)];
  const update = (): void => {
    const before = shown;
    const onShow = isReading() ? [...inWindow] : [current() ?? []].flat();
    shown = new Set(onShow.flatMap((slide) => partsOf(slide).filter((part) => isUncovered(part, slide))));
    for (const part of before) if (!shown.has(part)) stop(part);
    for (const part of shown) if (!before.has(part)) start(part, deck);
  };

  const observer = new IntersectionObserver((entries) => {
    for (const { target, isIntersecting } of entries)
      inWindow[isIntersecting ? 'add' : 'delete'](target as HTMLElement);
    update();
  });
  for (const slide of slides) observer.observe(slide);
  const stopHidden = (): void => {
    for (const part of slides.flatMap(partsOf)) if (!shown.has(part)) stop(part);
  };
  onChange(update);
  stopHidden();

  // A script, or the framework, may start something that nobody sees.
  const onPlay = ({ target }: Event): void => {
    const media = target as HTMLMediaElement;
    if (deck.isPresenter) media.muted = true;
    update();
    if (!shown.has(media) && media.closest('[data-slide-num]')) stop(media);
  };
  document.addEventListener('play', onPlay, true);
  addEventListener('beforeprint', () => document.querySelectorAll(FRAMES).forEach(load));
  addEventListener('afterprint', stopHidden);
  freeKeys();
}
