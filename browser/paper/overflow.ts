/** What cannot be divided between two boxes. */
const WHOLE = 'img, svg, math, tr, .widget';

/** The offset in a text node of the first word that reaches below `limit`. */
function firstWordBelow(text: Text, limit: number): number {
  const range = new Range();
  range.setStart(text, 0);
  let [low, high] = [0, text.length];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    range.setEnd(text, middle);
    if (range.getBoundingClientRect().bottom > limit) high = middle;
    else low = middle;
  }
  return low;
}

/** Starts `rest` at the first thing within `parent` that reaches below `limit`. Returns whether there is one. */
function startBelow(parent: Node, limit: number, rest: Range): boolean {
  const probe = new Range();
  for (const node of parent.childNodes) {
    probe.selectNode(node);
    if (probe.getBoundingClientRect().bottom <= limit) continue;
    const offset = node instanceof Text ? firstWordBelow(node, limit) : 0;
    if (offset) rest.setStart(node, offset);
    else if (node instanceof Text || (node as Element).matches(WHOLE) || !startBelow(node, limit, rest)) {
      rest.setStartBefore(node);
    }
    return true;
  }
  return false;
}

/** Takes out of a box what does not fit in it. Where not even its first thing fits, that is made smaller instead. */
export function takeOverflow(box: HTMLElement): DocumentFragment | undefined {
  const { top, bottom } = box.getBoundingClientRect();
  const rest = new Range();
  rest.selectNodeContents(box);
  if (box.scrollHeight <= box.clientHeight + 1 || !startBelow(box, bottom, rest)) return undefined;
  // No empty list item or paragraph is left behind.
  while (rest.startOffset === 0 && rest.startContainer !== box) rest.setStartBefore(rest.startContainer);
  const kept = new Range();
  kept.setStart(box, 0);
  kept.setEnd(rest.startContainer, rest.startOffset);
  if (kept.toString().trim() || kept.cloneContents().querySelector(WHOLE)) return rest.extractContents();

  const first = box.querySelector<HTMLElement>(WHOLE) ?? (box.firstElementChild as HTMLElement | null);
  if (!first) return undefined;
  first.style.zoom = String((0.95 * (bottom - top)) / (first.getBoundingClientRect().bottom - top));
  rest.setStartAfter(first);
  return rest.toString().trim() ? rest.extractContents() : undefined;
}
