import type { Place } from '../../base/diagnostics.ts';
import * as tree from '../../base/html/tree.ts';
import type { Element } from '../../base/html/tree.ts';
import { memoize } from '../../base/values.ts';

const INDEX = 'data-fragment-index';
const NEVER_A_STEP = /^(script|style|link|br|hgroup)$/;

const isFragment = (element: Element): boolean => tree.hasClass(element, 'fragment');
const isNotes = (element: Element): boolean => tree.hasClass(element, 'notes');

function revealInTurn(container: Element): void {
  if (/^[ou]l$/.test(container.tagName)) {
    for (const item of tree.descendantsOf(container)) if (item.tagName === 'li') tree.addClass(item, 'fragment');
    return;
  }
  for (const child of tree.childrenOf(container)) {
    if (/^([ou]l|article)$/.test(child.tagName)) revealInTurn(child);
    else if (!NEVER_A_STEP.test(child.tagName) && !isNotes(child) && !tree.hasClass(child, 'footnotes')) {
      tree.addClass(child, 'fragment');
    }
  }
}

/** A footnote appears with the step that first cites it. */
function tieFootnotes(elements: Element[]): void {
  const steps = new Map<string, string | undefined>();
  for (const element of elements) {
    const number = tree.getAttribute(element, 'data-footnote');
    if (number === undefined) continue;
    if (element.tagName === 'sup' && !steps.has(number)) {
      const step = tree.closest(element, isFragment);
      steps.set(number, step && tree.getAttribute(step, INDEX));
    }
    const step = element.tagName === 'li' ? steps.get(number) : undefined;
    if (step === undefined) continue;
    tree.addClass(element, 'fragment');
    tree.setAttribute(element, INDEX, step);
  }
}

/**
 * Makes a `.fragment` of each part of a `.build`, and gives every fragment its step from 0.
 * As in reveal.js, those that name their own step come first, and equal numbers share a step.
 */
export function numberFragments(slide: string, place: Place): string {
  if (!slide.includes('fragment') && !slide.includes('build')) return slide;
  if (!/class="[^"]*\b(?:fragment|build)\b/.test(slide)) return slide;
  const parsed = tree.parseHtml(slide, place);
  const elements = tree.descendantsOf(parsed).filter((element) => !tree.closest(element, isNotes));
  for (const element of elements) if (tree.hasClass(element, 'build')) revealInTurn(element);

  const fragments = elements.slice(1).filter(isFragment);
  const written = (element: Element): number => Number.parseFloat(tree.getAttribute(element, INDEX) ?? '');
  const named = [...new Set(fragments.map(written).filter(Number.isFinite))].sort((a, b) => a - b);
  const steps = new Map(named.map((number, step) => [number, step]));
  let next = steps.size;
  // All that follows one `\pause` shares a step.
  const pauses = new Map<string | Element, number>();
  for (const fragment of fragments) {
    const pause = tree.getAttribute(fragment, 'data-pause') ?? fragment;
    tree.setAttribute(fragment, INDEX, String(steps.get(written(fragment)) ?? memoize(pauses, pause, () => next++)));
  }
  tieFootnotes(elements);
  return tree.writeHtml(parsed);
}
