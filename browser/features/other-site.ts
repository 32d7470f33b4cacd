// A page hears nothing of what happens in a frame of another site. It can say where the keys are, and take them back on
// two signs that the frame has no more use for them. Neither turns the slide, which would unload the frame.
import { addStyle, element } from '../dom.ts';
import { word, wordsLocale } from '../words.ts';
import css from './other-site.css?inline';

const POLL_MS = 250;
/** Browsers remember a click or a key for up to five seconds, so one that they know of after this came later. */
const FORGOTTEN_MS = 5500;
const QUIET_MS = 8000;
/** Half of what other-site.css lets the page scroll. */
const PLAY_PX = 2;

const root = document.documentElement;
let style: HTMLStyleElement | undefined;

/** A click or a key in a frame counts for the page around it too. A browser that does not tell is taken to be in use. */
const wasJustUsed = (): boolean => navigator.userActivation?.isActive ?? true;

export function takeFocusFrom(frame: HTMLIFrameElement): void {
  if (document.activeElement !== frame) return;
  frame.blur();
  window.focus();
}

/**
 * Chromium and WebKit scroll the page around a frame for a clicker's key that the frame has no use for. Sideways is not
 * watched, since WebKit also scrolls for an arrow at the end of a text field.
 */
function onSpareKey(frame: HTMLIFrameElement, listener: () => void, signal: AbortSignal): void {
  const isStill = [root, document.body].some((box) => /hidden|clip/.test(getComputedStyle(box).overflowY));
  // A keyboard on the screen scrolls the page as it opens.
  if (!isStill || root.dataset.view === 'read' || matchMedia('(pointer: coarse)').matches) return;
  const placeOfFrame = (): string => JSON.stringify(frame.getBoundingClientRect());
  const before = placeOfFrame();
  root.toggleAttribute('data-catches-keys', true);
  // A framework of the user's may not bear it.
  if (placeOfFrame() !== before) return root.removeAttribute('data-catches-keys');
  scrollTo(0, PLAY_PX);
  const onScroll = (): void => {
    if (Math.abs(scrollY - PLAY_PX) < 1) return;
    // A wheel scrolls too, but is not counted as use.
    if (wasJustUsed()) listener();
    else scrollTo(0, PLAY_PX);
  };
  addEventListener('scroll', onScroll, { signal });
  signal.addEventListener('abort', () => {
    scrollTo(0, 0);
    root.removeAttribute('data-catches-keys');
  });
}

/** The pointer has left the frame, and nothing has been typed since. One who moves it aside to type keeps the keys. */
function onLeftAlone(frame: HTMLIFrameElement, listener: () => void, signal: AbortSignal): void {
  let leftAt: number | undefined;
  const onPointer = ({ target }: Event): unknown => (leftAt = target === frame ? undefined : performance.now());
  for (const type of ['pointerover', 'pointermove']) addEventListener(type, onPointer, { signal });
  const timer = setInterval(() => {
    const waited = performance.now() - (leftAt ?? Infinity);
    if (waited > FORGOTTEN_MS && wasJustUsed()) leftAt = undefined;
    else if (waited > QUIET_MS) listener();
  }, POLL_MS);
  signal.addEventListener('abort', () => clearInterval(timer));
}

/** Call it when a frame of another site has got the focus. Resolves when it has lost it. */
export function lendKeys(frame: HTMLIFrameElement): Promise<void> {
  style ??= addStyle(css);
  const lending = new AbortController();
  const { signal } = lending;
  const end = (): void => {
    takeFocusFrom(frame);
    lending.abort();
  };
  // The frame may fill the window, and leave nothing else to click.
  const button = element(
    'button',
    { className: 'lectern-take-keys', type: 'button', tabIndex: -1, lang: wordsLocale().lang, onclick: end },
    word('Give the keys back to the slides'),
  );
  // Outside the body, which some frameworks scale.
  root.append(button);
  frame.toggleAttribute('data-has-keys', true);
  if (!frame.matches('[data-interactive]')) {
    onSpareKey(frame, end, signal);
    onLeftAlone(frame, end, signal);
  }
  // No event tells that the focus has gone from one frame to another.
  const timer = setInterval(() => document.activeElement === frame || end(), POLL_MS);
  return new Promise((resolve) =>
    signal.addEventListener('abort', () => {
      clearInterval(timer);
      button.remove();
      frame.removeAttribute('data-has-keys');
      resolve();
    }),
  );
}
