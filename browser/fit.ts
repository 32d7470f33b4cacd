/** The smallest scale at which a slide can still be read in a hall. */
const READABLE = 0.6;
/** Paper cannot scroll, so there a slide shrinks as far as it must. */
const SMALLEST_ON_PAPER = 0.02;
/** Pictures give way before text does, down to this share of the slide's height. */
const SMALLEST_PICTURE = 0.42;
/** The share of a slide's size by which something may overhang, if shrinking would not help. */
const HARMLESS = 0.08;

const isTooWide = (element: Element): boolean =>
  element.clientWidth > 0 && element.scrollWidth > element.clientWidth + 2;

/** By how much the content is wider, and taller. */
const excessOf = (slide: Element): [number, number] => [
  slide.scrollWidth - slide.clientWidth,
  slide.scrollHeight - slide.clientHeight,
];

/** Leaves `attempt` at about the largest value from `low` to `high` for which it succeeds. It must succeed at `low`. */
function settleOnLargest(low: number, high: number, attempt: (value: number) => boolean): void {
  if (attempt(high)) return;
  while (high - low > low * 0.02) {
    const middle = (low + high) / 2;
    if (attempt(middle)) low = middle;
    else high = middle;
  }
  attempt(low);
}

/**
 * Makes a slide's content fit, and says in `data-fit` what that took. The slide's CSS must divide its size by
 * `--lectern-fit` and scale it by the same, and keep pictures within the share `--lectern-picture` of its height.
 */
export function fitSlide(slide: HTMLElement, isOnPaper = false): void {
  const boxes = [...slide.querySelectorAll('.column, .pull-left, .pull-right')];
  const bodies = [...slide.querySelectorAll(':scope > article')];
  let scale = 1;
  let allowed = (_axis: 0 | 1): number => 0;
  const fits = (): boolean =>
    excessOf(slide).every((excess, axis) => excess <= allowed(axis as 0 | 1) + 2) && !boxes.some(isTooWide);
  const tryScale = (value: number): boolean => {
    slide.style.setProperty('--lectern-fit', String((scale = value)));
    return fits();
  };
  const tryPictures = (value: number): boolean => {
    slide.style.setProperty('--lectern-picture', String(value));
    return fits();
  };

  delete slide.dataset.fit;
  slide.style.removeProperty('--lectern-fit');
  slide.style.removeProperty('--lectern-picture');
  if (fits()) return;
  // No shrinking helps a footer with `left: 15px; width: 100%`, nor a band from edge to edge, to which WebKit adds the
  // slide's padding. Two tiny sizes show what overhangs at any size, and how that grows with the slide.
  const [near, far] = [0.2, 0.1].map((tiny) => (tryScale(tiny), excessOf(slide))) as [
    [number, number],
    [number, number],
  ];
  allowed = (axis) => {
    const overhang = near[axis] + (far[axis] - near[axis]) * (0.2 / scale - 1);
    return overhang > 0 && overhang < (axis ? slide.clientHeight : slide.clientWidth) * HARMLESS ? overhang : 0;
  };
  if (tryScale(1) && !bodies.some(isTooWide)) return;
  tryPictures(SMALLEST_PICTURE);
  const isReadable = tryScale(READABLE);
  // A slide that shrinks anyway also gets its margins back, unless its body is meant to reach into them.
  boxes.push(...bodies.filter((body) => !isTooWide(body)));
  if (isReadable) settleOnLargest(READABLE, 1, tryScale);
  else if (isOnPaper && tryScale(SMALLEST_ON_PAPER)) settleOnLargest(SMALLEST_ON_PAPER, READABLE, tryScale);
  else tryScale(READABLE);
  if (fits()) settleOnLargest(SMALLEST_PICTURE, 1, tryPictures);
  if (scale < 1) slide.dataset.fit = isReadable ? 'shrunk' : 'overflow';
}
