/** The smallest scale at which a slide can still be read in a hall. */
const READABLE = 0.6;
/** Paper cannot scroll, so there a slide shrinks as far as it must. */
const SMALLEST_ON_PAPER = 0.02;
/** Pictures give way before text does, down to this share of the slide's height. */
const SMALLEST_PICTURE = 0.42;

const isTooWide = (element: Element): boolean =>
  element.clientWidth > 0 && element.scrollWidth > element.clientWidth + 2;

/** WebKit adds a slide's padding to the width of a part that reaches through it, as the band behind a title does. */
const isOnlyBleeding = ({ children, clientWidth, scrollWidth }: Element): boolean => {
  const parts = [...children] as HTMLElement[];
  return (
    parts.some((part) => Math.abs(scrollWidth - clientWidth + parseFloat(getComputedStyle(part).marginRight)) < 2) &&
    !parts.some((part) => part.offsetLeft + part.scrollWidth > clientWidth + 2)
  );
};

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
  const boxes = [slide, ...slide.querySelectorAll('.column, .pull-left, .pull-right')];
  const fits = (): boolean =>
    slide.scrollHeight <= slide.clientHeight + 2 &&
    !boxes.some((box) => isTooWide(box) && !(box === slide && isOnlyBleeding(box)));
  let scale = 1;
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
  tryPictures(SMALLEST_PICTURE);
  const isReadable = tryScale(READABLE);
  // A slide that shrinks anyway also gets its margins back, unless its body is meant to reach into them.
  boxes.push(...[...slide.querySelectorAll(':scope > article')].filter((body) => !isTooWide(body)));
  if (isReadable) settleOnLargest(READABLE, 1, tryScale);
  else if (isOnPaper && tryScale(SMALLEST_ON_PAPER)) settleOnLargest(SMALLEST_ON_PAPER, READABLE, tryScale);
  else tryScale(READABLE);
  if (fits()) settleOnLargest(SMALLEST_PICTURE, 1, tryPictures);
  if (scale < 1) slide.dataset.fit = isReadable ? 'shrunk' : 'overflow';
}
