/** The smallest scale at which a slide can still be read in a hall. */
const READABLE = 0.6;
/** Pictures give way before text does, down to this share of the slide's height. */
const SMALLEST_PICTURE = 0.42;
/** Code that needs to be smaller than this to keep its lines whole wraps instead. */
const SMALLEST_CODE = 0.75;

const isTooWide = (element: Element): boolean =>
  element.clientWidth > 0 && element.scrollWidth > element.clientWidth + 2;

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

function fitCode(block: HTMLElement): void {
  if (block.dataset.lines) block.style.fontSize = '';
  delete block.dataset.lines;
  if (!isTooWide(block)) return;
  const ratio = (block.clientWidth / block.scrollWidth) * 0.97;
  block.dataset.lines = ratio < SMALLEST_CODE ? 'wrapped' : 'shrunk';
  if (ratio >= SMALLEST_CODE) block.style.fontSize = `${parseFloat(getComputedStyle(block).fontSize) * ratio}px`;
}

/**
 * Makes a slide's content fit, and says in `data-fit` what that took. The slide's CSS must divide its size by
 * `--lectern-fit` and scale it by the same, and keep pictures within the share `--lectern-picture` of its height.
 */
export function fitSlide(slide: HTMLElement, smallest = READABLE): void {
  const boxes = [slide, ...slide.querySelectorAll('.column, .pull-left, .pull-right, .math')];
  const fits = (): boolean => slide.scrollHeight <= slide.clientHeight + 2 && !boxes.some(isTooWide);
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
  slide.querySelectorAll('pre').forEach(fitCode);
  if (fits()) return;
  tryPictures(SMALLEST_PICTURE);
  const isReadable = tryScale(READABLE);
  if (isReadable) settleOnLargest(READABLE, 1, tryScale);
  else if (smallest < READABLE && tryScale(smallest)) settleOnLargest(smallest, READABLE, tryScale);
  else tryScale(READABLE);
  if (fits()) settleOnLargest(SMALLEST_PICTURE, 1, tryPictures);
  if (scale < 1) slide.dataset.fit = isReadable ? 'shrunk' : 'overflow';
}
