import { reveal, stepsOf } from './fragments.ts';
import { slides } from './slides.ts';

/** Who moved: someone in this window, the address bar, the other window, or scrolling in the reading view. */
type Cause = 'user' | 'address' | 'peer' | 'scroll';
type Listener = (slide: HTMLElement, left: HTMLElement | undefined, cause: Cause) => void;

/** `step` counts the fragments that are revealed. */
export const position = { index: -1, step: 0 };
const listeners: Listener[] = [];

export const current = (): HTMLElement => slides[position.index] as HTMLElement;

/** `left` is the slide that was current before, which is the same one after a step. */
export function onMove(listener: Listener): void {
  listeners.push(listener);
}

export function go(index: number, step = 0, cause: Cause = 'user'): void {
  const slide = slides[index];
  if (!slide) return;
  const left = slides[position.index];
  position.index = index;
  position.step = Math.min(step, stepsOf(slide).length);
  reveal(slide, position.step);
  for (const listener of listeners) listener(slide, left, cause);
}

export function next(): void {
  if (position.step < stepsOf(current()).length) go(position.index, position.step + 1);
  else go(position.index + 1);
}

export function previous(): void {
  if (position.step > 0) go(position.index, position.step - 1);
  else go(position.index - 1, Infinity);
}
