import { isKeyForDeck } from 'astro-lectern/browser';
import { scrollSlide } from './fitting.ts';

const INTERACTIVE = 'input, select, textarea, button, summary, audio, video, [data-widget], [data-interactive]';
const SCROLLS: Record<string, number> = { ArrowDown: 1, PageDown: 1, ' ': 1, ArrowUp: -1, PageUp: -1 };

export function guardSwipes(root: Element): void {
  for (const element of root.querySelectorAll(INTERACTIVE)) element.toggleAttribute('data-prevent-swipe', true);
}

/** reveal.js gets the keys that neither a control nor the scrolling of a long slide has a use for. */
export function isKeyForReveal(event: KeyboardEvent): boolean {
  const { key, target } = event;
  // Reveal.triggerKey() has no real event.
  if (!(target instanceof Element)) return true;
  if (target.closest('dialog[open]') || !isKeyForDeck(event)) return false;

  const direction = (SCROLLS[key] ?? 0) * (event.shiftKey ? -1 : 1);
  const scrolled = direction !== 0 && scrollSlide(direction);
  if (scrolled) event.preventDefault();
  // reveal.js ignores every key while any input has the focus.
  else if (target.matches('input, textarea')) (target as HTMLElement).blur();
  return !scrolled;
}
