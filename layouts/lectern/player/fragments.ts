const indexOf = (fragment: Element): number => Number(fragment.getAttribute('data-fragment-index'));
const fragmentsOf = (slide: HTMLElement): Element[] => [...slide.querySelectorAll('.fragment[data-fragment-index]')];

/** A slide's fragment numbers in order. A part of a vertical slide has only some of them. */
export const stepsOf = (slide: HTMLElement): number[] =>
  [...new Set(fragmentsOf(slide).map(indexOf))].sort((a, b) => a - b);

/** Reveals the first `count` steps. */
export function reveal(slide: HTMLElement, count: number): void {
  const latest = stepsOf(slide)[count - 1] ?? -1;
  for (const fragment of fragmentsOf(slide)) {
    fragment.classList.toggle('visible', indexOf(fragment) <= latest);
    fragment.classList.toggle('current-fragment', indexOf(fragment) === latest);
  }
}

/** How many steps it takes to show an element. */
export function stepsToShow(slide: HTMLElement, target: Element | null): number {
  const fragment = target?.closest('.fragment[data-fragment-index]');
  return fragment ? stepsOf(slide).indexOf(indexOf(fragment)) + 1 : 0;
}
