// Reads colours, lines and boxes from the page.
import type { Box, Colour, Line } from '../model.ts';

const pen = new OffscreenCanvas(1, 1).getContext('2d', {
  willReadFrequently: true,
}) as OffscreenCanvasRenderingContext2D;
const colours = new Map<string, Colour>();

function paint(layers: string[]): Colour {
  pen.clearRect(0, 0, 1, 1);
  for (const layer of layers) {
    pen.fillStyle = layer;
    pen.fillRect(0, 0, 1, 1);
  }
  const [red = 0, green = 0, blue = 0, alpha = 0] = pen.getImageData(0, 0, 1, 1).data;
  const hex = [red, green, blue].map((part) => part.toString(16).padStart(2, '0')).join('');
  return { hex: hex.toUpperCase(), alpha: alpha / 255 };
}

/** CSS colours in any notation, laid one over another. */
export function colourOf(...layers: string[]): Colour {
  const key = layers.join();
  if (!colours.has(key)) colours.set(key, paint(layers));
  return colours.get(key) as Colour;
}

export const faded = ({ hex, alpha }: Colour, opacity: number): Colour => ({ hex, alpha: alpha * opacity });

export function fillOf({ backgroundColor }: CSSStyleDeclaration): Colour | undefined {
  const colour = colourOf(backgroundColor);
  return colour.alpha ? colour : undefined;
}

/** The colour that shows behind an element's text. */
export function colourBehind(element: Element): Colour {
  const layers: string[] = [];
  for (let at: Element | null = element; at; at = at.parentElement)
    layers.unshift(getComputedStyle(at).backgroundColor);
  return colourOf('white', ...layers);
}

/** Left, right, top and bottom. */
export function bordersOf(style: CSSStyleDeclaration, scale: number): (Line | undefined)[] {
  return (['Left', 'Right', 'Top', 'Bottom'] as const).map((side) => {
    const width = parseFloat(style[`border${side}Width`]) * scale;
    const colour = width ? colourOf(style[`border${side}Color`]) : undefined;
    return colour?.alpha ? { width, colour } : undefined;
  });
}

export function widthOfText(text: string, font: string, size: number): number {
  pen.font = `${size}px ${font}`;
  return pen.measureText(text).width;
}

export const rightOf = ({ x, width }: Box): number => x + width;
export const bottomOf = ({ y, height }: Box): number => y + height;

export const boxIn = (frame: Box, { x, y, width, height }: Box): Box => ({
  x: x - frame.x,
  y: y - frame.y,
  width,
  height,
});

export function union(boxes: Box[]): Box {
  // A plain copy to start from, since a DOMRect cannot be spread.
  const first = boxIn(new DOMRect(), boxes[0] as Box);
  return boxes.reduce((one, other) => {
    const [x, y] = [Math.min(one.x, other.x), Math.min(one.y, other.y)];
    const [right, bottom] = [Math.max(rightOf(one), rightOf(other)), Math.max(bottomOf(one), bottomOf(other))];
    return { x, y, width: right - x, height: bottom - y };
  }, first);
}

export function overlap(one: Box, other: Box): Box | undefined {
  const [x, y] = [Math.max(one.x, other.x), Math.max(one.y, other.y)];
  const width = Math.min(rightOf(one), rightOf(other)) - x;
  const height = Math.min(bottomOf(one), bottomOf(other)) - y;
  return width >= 1 && height >= 1 ? { x, y, width, height } : undefined;
}

/** An element's box without its borders and padding. */
export function contentBox(element: Element, scale: number): Box {
  const style = getComputedStyle(element);
  const inset = (side: 'Left' | 'Right' | 'Top' | 'Bottom'): number =>
    (parseFloat(style[`padding${side}`]) + parseFloat(style[`border${side}Width`])) * scale;
  const { x, y, width, height } = element.getBoundingClientRect();
  return {
    x: x + inset('Left'),
    y: y + inset('Top'),
    width: width - inset('Left') - inset('Right'),
    height: height - inset('Top') - inset('Bottom'),
  };
}

/** By how much an element enlarges its content. */
export function scaleOf({ scale, zoom, transform }: CSSStyleDeclaration): number {
  return (parseFloat(scale) || 1) * (parseFloat(zoom) || 1) * (transform === 'none' ? 1 : new DOMMatrix(transform).a);
}

export function isTurned({ rotate, transform, writingMode }: CSSStyleDeclaration): boolean {
  if (parseFloat(rotate) || writingMode !== 'horizontal-tb') return true;
  if (transform === 'none') return false;
  const { a, b, c, d } = new DOMMatrix(transform);
  return Math.abs(b) + Math.abs(c) > 0.01 || a <= 0 || d <= 0;
}

export type Pseudo = '::before' | '::after';

export function pseudoStyle(element: Element, pseudo: Pseudo): CSSStyleDeclaration | undefined {
  const style = getComputedStyle(element, pseudo);
  return ['none', 'normal'].includes(style.content) || style.display === 'none' ? undefined : style;
}

/** One CSS string, perhaps with a text for screen readers: `"CC "` or `"→" / ""`. */
const PLAIN_CONTENT = /^"((?:[^"\\]|\\["\\])*)"(?: \/ .*)?$/;

/** The text of a CSS `content`, unless it takes a browser to work out, as a counter does. */
export function textOfContent(content: string): string | undefined {
  if (content === 'open-quote') return '“';
  if (content === 'close-quote') return '”';
  return PLAIN_CONTENT.exec(content)?.[1]?.replace(/\\(.)/g, '$1');
}
