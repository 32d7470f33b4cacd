import { openSearch } from '../search/open.ts';

const TURNS: Record<string, 1 | -1> = {
  ArrowRight: 1,
  ArrowDown: 1,
  PageDown: 1,
  ' ': 1,
  ArrowLeft: -1,
  ArrowUp: -1,
  PageUp: -1,
};
const CONTROLS = 'a, button, summary, label, audio, video, input, select, [data-widget], [data-interactive]';
/** These have a use for the arrows. */
const USES_ARROWS = 'input, select';
const TAKES_TEXT = 'dialog, textarea, [contenteditable], input:not([type=radio], [type=checkbox], [type=range])';

const isIn = ({ target }: Event, selector: string): boolean => target instanceof Element && !!target.closest(selector);

/** A clicker's keys turn the slide anywhere outside a text field. Others belong to the control that has the focus. */
function directionOf(event: KeyboardEvent): 1 | -1 | undefined {
  const { key } = event;
  if (event.defaultPrevented || event.altKey || event.ctrlKey || event.metaKey) return undefined;
  if (key === ' ') return isIn(event, CONTROLS) ? undefined : event.shiftKey ? -1 : 1;
  return key.startsWith('Arrow') && isIn(event, USES_ARROWS) ? undefined : TURNS[key];
}

/** Turns slides in the library's place, and keeps from it the keys and touches that are meant for a control. */
export function takeKeys(turn: (direction: 1 | -1) => void): void {
  const { body } = document;
  body.addEventListener('keydown', (event) => {
    if (isIn(event, TAKES_TEXT)) return;
    const direction = directionOf(event);
    if (direction) turn(direction);
    else if (event.key === '/') void openSearch();
    else return;
    event.preventDefault();
  });
  for (const type of ['keydown', 'keyup', 'touchstart', 'touchmove', 'touchend']) {
    body.addEventListener(type, (event) => {
      const { key = '' } = event as KeyboardEvent;
      const isForControl = isIn(event, TAKES_TEXT) || (key !== 'Escape' && isIn(event, CONTROLS));
      if (isForControl || key in TURNS || key === 'Tab' || key === '/') event.stopImmediatePropagation();
    });
  }
}
