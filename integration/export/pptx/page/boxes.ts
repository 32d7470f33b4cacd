// The fill and borders of a code block, a callout or a band become rectangles, which can be moved with their text.
import type { Box, Rectangle } from '../model.ts';
import type { Context } from './context.ts';
import { isTaken, markTaken } from './marks.ts';
import { bordersOf, bottomOf, boxIn, faded, fillOf, overlap, pseudoStyle, rightOf } from './style.ts';

export const isPainted = (style: CSSStyleDeclaration): boolean =>
  Boolean(fillOf(style)) || bordersOf(style, 1).some(Boolean);

/** Whether something in an element stays in the photograph of the slide, where a rectangle would cover it. */
function holdsRest(element: Element): boolean {
  const style = getComputedStyle(element);
  if (isTaken(element, 'picture') || style.display === 'none' || style.opacity === '0') return false;
  if (style.backgroundImage !== 'none' || style.boxShadow.includes('inset')) return true;
  if ((['::before', '::after'] as const).some((pseudo) => pseudoStyle(element, pseudo) && !isTaken(element, pseudo)))
    return true;
  return [...element.children].some(
    (child) =>
      holdsRest(child) ||
      (child.checkVisibility({ opacityProperty: true }) &&
        !isTaken(child, 'box') &&
        !isTaken(child, 'picture') &&
        isPainted(getComputedStyle(child))),
  );
}

/** Call it once the element's content has been read. */
export function rectanglesOf(element: Element, { reading, scale, opacity }: Context): Rectangle[] {
  const style = getComputedStyle(element);
  const shown = overlap(element.getBoundingClientRect(), reading.frame);
  const isShaped = style.clipPath !== 'none' || style.maskImage !== 'none';
  if (!shown || isShaped || style.visibility !== 'visible' || holdsRest(element)) return [];
  markTaken(element, 'box');
  const box = boxIn(reading.frame, shown);
  const colour = fillOf(style);
  const fill = colour && faded(colour, opacity);
  const corner = style.borderTopRightRadius;
  const radius = parseFloat(corner) * (corner.endsWith('%') ? box.width / 100 : scale);
  const borders = bordersOf(style, scale);
  if (new Set(borders.map((border) => JSON.stringify(border))).size === 1)
    return [{ kind: 'rectangle', ...box, radius, fill, line: borders[0] }];
  const strips = borders.flatMap((border, side): Rectangle[] => {
    if (!border) return [];
    const { width } = border;
    const places: Partial<Box>[] = [
      { width },
      { x: rightOf(box) - width, width },
      { height: width },
      { y: bottomOf(box) - width, height: width },
    ];
    return [{ kind: 'rectangle', ...box, ...places[side], radius: 0, fill: faded(border.colour, opacity) }];
  });
  return fill ? [{ kind: 'rectangle', ...box, radius, fill }, ...strips] : strips;
}
