import type { Box } from '../model.ts';
import type { Context } from './context.ts';
import { linearFormula } from './formulas.ts';
import { linkOf, linkTo } from './links.ts';
import { markTaken } from './marks.ts';
import { bordersOf, boxIn, fillOf, isTurned, overlap, union } from './style.ts';

export const MEDIA = 'video, audio, iframe, object, embed';
/** What PowerPoint can have only as a picture. */
export const DRAWN = `img, svg, canvas, math, input, select, textarea, progress, meter, [role=img], ${MEDIA}`;
/** Italic letters and accents reach a little out of a formula's box, and the outermost labels out of a chart's. */
const OVERHANG = { formula: 3, chart: 16 };

/** `plot.svg#view` or `data:image/svg+xml,…`, which is sharp at any size. */
const DRAWING = /\.svg([?#]|$)|^data:image\/svg/i;

/** Every picture so far, by its id. */
export const pictures: Element[] = [];

/** A bar whose words CSS draws lies over the slide. As part of the background it would be under a picture. */
const isOverlay = (element: Element, style: CSSStyleDeclaration): boolean =>
  style.position === 'absolute' &&
  element.childElementCount > 0 &&
  fillOf(style) !== undefined &&
  !element.textContent.trim() &&
  !element.querySelector(DRAWN);

export const isPicture = (element: Element, style: CSSStyleDeclaration): boolean =>
  element.matches(DRAWN) || element.shadowRoot !== null || isTurned(style) || isOverlay(element, style);

function altOf(element: Element): string {
  if (element instanceof HTMLImageElement) return element.alt;
  if (element.matches('math')) return element.getAttribute('alttext') ?? linearFormula(element);
  const texts = (selector: string): string =>
    [...element.querySelectorAll(selector)].map(({ textContent }) => textContent).join(', ');
  return (
    element.getAttribute('aria-label') ||
    element.getAttribute('title') ||
    texts(':scope > title, :scope > desc') ||
    element.closest('figure')?.querySelector('figcaption')?.textContent ||
    (element instanceof HTMLElement ? element.innerText : texts('text, foreignObject'))
  );
}

/** A picture's own file is sharper and smaller than a photograph of it, and a GIF still moves. */
function unchangedFile(element: Element, box: Box, { opacity }: Context): string | undefined {
  if (!(element instanceof HTMLImageElement) || !element.naturalHeight || opacity < 1) return undefined;
  const style = getComputedStyle(element);
  const hasEffect = [style.filter, style.clipPath, style.maskImage].some((value) => value !== 'none');
  const hasFrame = fillOf(style) || bordersOf(style, 1).some(Boolean) || style.padding !== '0px';
  const isRound = style.borderRadius.includes('%') || parseFloat(style.borderRadius) > 12;
  const hasOwnShape = Math.abs(box.width / box.height / (element.naturalWidth / element.naturalHeight) - 1) < 0.01;
  return hasOwnShape && !hasEffect && !hasFrame && !isRound && !isTurned(style) ? element.currentSrc : undefined;
}

function densityOf(element: Element, { width, height }: Box): number | undefined {
  if (element instanceof HTMLVideoElement) return Math.min(element.videoWidth / width, element.videoHeight / height);
  if (!(element instanceof HTMLImageElement) || DRAWING.test(element.currentSrc)) return undefined;
  return Math.min(element.naturalWidth / width, element.naturalHeight / height);
}

const grown = ({ x, y, width, height }: Box, by: number): Box => ({
  x: x - by,
  y: y - by,
  width: width + 2 * by,
  height: height + 2 * by,
});

/** The part of an element's box that is drawn on. */
function inkOf(element: Element): Box {
  const box = element.getBoundingClientRect();
  if (element.matches('math')) {
    const parts = [...element.querySelectorAll('*')].map((part) => part.getBoundingClientRect());
    const drawn = parts.filter((part) => part.width && part.height);
    return grown(drawn.length ? union(drawn) : box, OVERHANG.formula);
  }
  if (element.matches('[role=img]:has(svg)')) return grown(box, OVERHANG.chart);
  const { objectFit, objectPosition } = getComputedStyle(element);
  const isCentred = objectFit === 'contain' && objectPosition === '50% 50%';
  if (!(element instanceof HTMLImageElement) || !element.naturalHeight || !isCentred) return box;
  const scale = Math.min(box.width / element.naturalWidth, box.height / element.naturalHeight);
  const [width, height] = [element.naturalWidth * scale, element.naturalHeight * scale];
  return { x: box.x + (box.width - width) / 2, y: box.y + (box.height - height) / 2, width, height };
}

export function readPicture(element: Element, context: Context): void {
  const { frame } = context.reading;
  const ink = inkOf(element);
  const box = overlap(ink, frame);
  if (!box) return;
  const played = element.matches(MEDIA) ? (element.querySelector('source') ?? element) : undefined;
  const isWhole = box.width > ink.width - 1 && box.height > ink.height - 1;
  markTaken(element, 'picture');
  context.reading.pictures.push({
    kind: 'picture',
    ...boxIn(frame, box),
    id: pictures.push(element) - 1,
    alt: altOf(element).replace(/\s+/g, ' ').trim(),
    source: isWhole ? unchangedFile(element, box, context) : undefined,
    density: densityOf(element, ink),
    link: linkOf(element) ?? linkTo(played?.getAttribute('src')),
  });
}
