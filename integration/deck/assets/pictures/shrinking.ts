// Whether a picture may have fewer pixels where it is shown. It may not where its pixels decide its size.
import type { Attributes } from '../../../base/html/tags.ts';

/** `url("a.png")`, as the first pass over a page has written it. It captures the URL. */
export const CSS_URL = /url\("([^"]*)"\)/g;
/** `background-size: cover` or `background: center / 50% no-repeat`. It captures the size and what follows. */
const BACKGROUND_SIZE = /background-size\s*:([^;}]*)|background\s*:[^;}/]*\/([^;}]*)/gi;
const LENGTH = /(?<![\d.])([\d.]+)(%|px)?/g;
/** `width: 3000px`, but not `max-width`. */
const STYLE_SIZE = /(?<![\w-])(?:min-)?(?:width|height)\s*:([^;]*)/gi;
/** The author shows a part of the picture, or its very pixels. */
const SHOWS_PIXELS = /max-width\s*:\s*(?:none|unset|initial)|object-fit\s*:\s*none|image-rendering/i;

/** Whether some lengths, such as `200% auto` or `3000`, are more than a slide holds. */
function exceedsSlide(lengths: string): boolean {
  return [...lengths.matchAll(LENGTH)].some(([, number, unit]) => Number(number) > (unit === '%' ? 125 : 1600));
}

export function isScaledToFit(backgroundSize: string): boolean {
  return /cover|contain|\d/i.test(backgroundSize) && !exceedsSlide(backgroundSize);
}

/** The size that one rule or `style` gives to its background, if it gives one. */
export function backgroundSizeIn(declarations: string): string | undefined {
  const last = [...declarations.replace(CSS_URL, '').matchAll(BACKGROUND_SIZE)].at(-1);
  return last && (last[1] ?? last[2]);
}

/** For the declarations of one rule or `style`. Their only picture must be a background that is scaled to fit. */
export function mayShrinkInCss(declarations: string): boolean {
  const [before = '', ...others] = declarations.split('url(');
  const isBackground = /^\s*background(?:-image)?\s*:\s*[^(]*$/i.test(before.slice(before.lastIndexOf(';') + 1));
  return others.length === 1 && isBackground && isScaledToFit(backgroundSizeIn(declarations) ?? '');
}

/** An `<img>` keeps its size through `srcset` and `sizes`, unless the author has a use for those. */
export function mayShrinkImage(attributes: Attributes): boolean {
  const style = attributes.get('style') ?? '';
  const sizes = [...style.matchAll(STYLE_SIZE)].map(([, size]) => size);
  const lengths = [attributes.get('width'), attributes.get('height'), ...sizes].join(' ');
  return !attributes.has('srcset') && !SHOWS_PIXELS.test(style) && !exceedsSlide(lengths);
}
