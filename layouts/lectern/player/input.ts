import { isKeyForDeck } from 'astro-lectern/browser';
import { actions } from './actions.ts';
import { actionOf, WHILE_READING, type Action } from './keys.ts';
import { current, go } from './position.ts';
import { locate, root, view } from './slides.ts';

const TAKES_SWIPES =
  'dialog, input, select, textarea, [contenteditable], slide button, summary, [controls], [data-widget], [data-interactive]';
const SWIPE_PX = 50;

const startsIn = ({ target }: Event, selector: string): boolean => Boolean((target as Element).closest?.(selector));

const opposite = (action: Action): Action => (action === 'next' ? 'previous' : 'next');
const sideways = (action: Action): Action => (root.dir === 'rtl' ? opposite(action) : action);

/** An overfull slide scrolls to its end before it turns, so that a clicker misses nothing. */
function scrolls(action: Action): boolean {
  const slide = current();
  if (slide.dataset.fit !== 'overflow') return false;
  if (action === 'next' && slide.querySelector('.fragment:not(.visible)')) return false;
  const { scrollTop } = slide;
  slide.scrollTop += slide.clientHeight * (action === 'next' ? 0.7 : -0.7);
  return Math.abs(slide.scrollTop - scrollTop) > 2;
}

let typedNumber = '';

function onKey(event: KeyboardEvent): void {
  // AltGr, which some keyboards need for / and ?, may be reported as Ctrl and Alt.
  if (!isKeyForDeck(event) || event.metaKey || event.ctrlKey !== event.altKey) return;
  // On a keyboard of another script, a letter counts by its place.
  const key = (/^[^\P{L}a-zA-Z]$/u.test(event.key) ? event.code.slice(3) : event.key).toLowerCase();
  if (key === 'enter' && typedNumber && !startsIn(event, 'a, button')) go(locate(typedNumber).index);
  if (key !== 'shift') typedNumber = /^\d$/.test(key) ? typedNumber + key : '';

  let action = actionOf(key);
  if (!action || (view() === 'read' && !WHILE_READING.includes(action))) return;
  event.preventDefault();
  if (key === ' ' && event.shiftKey) action = 'previous';
  if (/left|right/.test(key)) action = sideways(action);
  else if (/ |up|down/.test(key) && scrolls(action)) return;
  actions[action]();
}

function watchSwipes(): void {
  let start: Touch | undefined;
  addEventListener('touchstart', (event) => {
    const isZoomed = (visualViewport?.scale ?? 1) > 1.05;
    const isOurs = event.touches.length === 1 && !isZoomed && !event.defaultPrevented && !startsIn(event, TAKES_SWIPES);
    start = isOurs && view() !== 'read' ? event.touches[0] : undefined;
  });
  addEventListener('touchend', ({ changedTouches: [end], defaultPrevented }) => {
    if (!start || !end || defaultPrevented) return;
    const across = end.clientX - start.clientX;
    const isSwipe = Math.abs(across) > Math.max(SWIPE_PX, 1.5 * Math.abs(end.clientY - start.clientY));
    if (isSwipe) actions[sideways(across < 0 ? 'next' : 'previous')]();
  });
}

function onClick({ target, detail }: MouseEvent): void {
  const button = (target as Element).closest<HTMLElement>('.lectern-controls [data-action]');
  if (!button) return;
  // After a click with the mouse, the space bar is still meant for the slides.
  if (detail) button.blur();
  actions[button.dataset.action as Action]();
}

export function listenToInput(): void {
  addEventListener('keydown', onKey);
  addEventListener('click', onClick);
  watchSwipes();
}
