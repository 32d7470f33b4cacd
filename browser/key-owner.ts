const TEXT_FIELD =
  'textarea,[role=textbox],[contenteditable]:not([contenteditable=false]),input:not([type=radio],[type=checkbox],[type=range],[type=button],[type=submit])';
const TAKES_ARROWS = 'input,select,[data-widget],[data-interactive]';

/** Whether an event comes from within an element that matches. A dialog that has just closed still has the focus. */
const startsIn = (event: Event, selector: string): boolean =>
  event.composedPath().some((node) => (node as Element).matches?.(`:is(${selector}):not(dialog:not([open]) *)`));

/** Searching all the slides of a long deck would slow each key. A dialog on a slide has the focus, and ours are in the body. */
const isDialogOpen = (event: Event): boolean =>
  startsIn(event, 'dialog:modal') || [...document.body.children].some((part) => part.matches('dialog:modal'));

let wasClicked: boolean | undefined;
export let lastKeyAt = -Infinity;

/** After a click on a button or a video, the keys are still meant for the slides. After Tab they are not. */
export function watchFocus(): void {
  addEventListener('pointerdown', () => (wasClicked = true), true);
  addEventListener(
    'keydown',
    ({ key, timeStamp }) => {
      lastKeyAt = timeStamp;
      if (key === 'Tab') wasClicked = false;
    },
    true,
  );
}

/**
 * Whether a key is a command to the player, and not meant for the field, editor or widget that has the focus.
 * Escape takes the focus out of those.
 */
export function isKeyForDeck(event: KeyboardEvent): boolean {
  const { key } = event;
  if (event.defaultPrevented || event.isComposing || isDialogOpen(event)) return false;
  const isClicker = key.startsWith('Page');
  const isTyping = startsIn(event, TEXT_FIELD);
  if (isTyping && isClicker && startsIn(event, 'form')) return true;
  // A code editor has a use for Page Up and Page Down, and a box of one line has none.
  const leaves =
    key === 'Escape' ? isTyping || startsIn(event, TAKES_ARROWS) : isTyping && isClicker && startsIn(event, 'input');
  if (leaves) (event.target as HTMLElement).blur();
  if (leaves || isTyping) return false;
  if (isClicker) return true;
  if (key.length === 1 && key !== ' ') return !startsIn(event, 'select');
  const isPress = key === ' ' || key === 'Enter';
  return !startsIn(event, wasClicked ? TAKES_ARROWS : `${TAKES_ARROWS},audio,video${isPress ? ',button,summary' : ''}`);
}
