import { scrollSlide } from './fitting.ts';

const INTERACTIVE = 'input, select, textarea, button, summary, audio, video, [data-widget], [data-interactive]';
const TEXT_FIELD = 'textarea, [contenteditable], input:not([type=radio], [type=checkbox], [type=range], [type=button])';
const SCROLLS: Record<string, number> = { ArrowDown: 1, PageDown: 1, ' ': 1, ArrowUp: -1, PageUp: -1 };

export function guardSwipes(root: Element): void {
  for (const element of root.querySelectorAll(INTERACTIVE)) element.toggleAttribute('data-prevent-swipe', true);
}

/** Keys belong to the control that has the focus. A clicker's keys turn the slide anywhere outside a text field. */
export function isKeyForReveal(event: KeyboardEvent): boolean {
  const { key, target } = event;
  // Reveal.triggerKey() has no real event.
  if (!(target instanceof Element)) return true;
  if (event.defaultPrevented || target.closest(`dialog, ${TEXT_FIELD}`)) return false;
  const control = target.closest(INTERACTIVE);
  const isClicker = key.startsWith('Page');
  // After a click on the arrows or the menu, only the keys that press a button are theirs.
  if (control && !isClicker && (control.closest('.slides') || key === ' ' || key === 'Enter')) return false;

  const direction = (SCROLLS[key] ?? 0) * (event.shiftKey ? -1 : 1);
  const scrolled = direction !== 0 && scrollSlide(direction);
  if (scrolled) event.preventDefault();
  // reveal.js ignores every key while any input has the focus.
  else if (target instanceof HTMLInputElement) target.blur();
  return !scrolled;
}
