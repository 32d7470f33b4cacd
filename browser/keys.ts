/** 1 where later things are to the right, and -1 in right-to-left text. */
function rightward(element: Element): number {
  return getComputedStyle(element).direction === 'rtl' ? -1 : 1;
}

/** Lets the arrow keys, Home and End move through `count` things. `show` may be given -1 or `count`, to go round. */
export function moveWithKeys(
  element: HTMLElement,
  count: number,
  current: () => number,
  show: (index: number) => void,
): void {
  element.addEventListener('keydown', (event) => {
    const step = rightward(element);
    const target = { ArrowRight: current() + step, ArrowLeft: current() - step, Home: 0, End: count - 1 }[event.key];
    const isTyping = (event.target as Element).matches('input, textarea, select');
    if (target === undefined || isTyping || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    show(target);
  });
}
