import type { Size } from './sharp.ts';

/** More than a hall's projector shows. */
const MAX_PIXELS = 2560 * 1440;
/** A tall or a wide picture must still fill a screen in its short direction. */
const SCREEN = { width: 1920, height: 1080 };
/** A phone is 400 points wide, with three pixels to each. */
const PHONE_WIDTH = 1200;
/** To shrink by less than this blurs more than it saves. */
const WORTH_SHRINKING = 0.8;

/** A size just under `wanted` in width. A browser lays a picture out by its shape, so rounding must change that least. */
function ofSameShape({ width, height }: Size, wanted: number): Size {
  const heightAt = (candidate: number): number => (candidate * height) / width;
  const errorAt = (candidate: number): number => Math.abs(heightAt(candidate) - Math.round(heightAt(candidate)));
  const widths = Array.from({ length: 32 }, (_, index) => Math.round(wanted) - index);
  const best = widths.reduce((found, candidate) => (errorAt(candidate) < errorAt(found) - 1e-9 ? candidate : found));
  return { width: best, height: Math.max(1, Math.round(heightAt(best))) };
}

/** The size for a projector or a laptop. It is `natural` itself, unless that is much larger. */
export function fullSize(natural: Size): Size {
  const { width, height } = natural;
  const scale = Math.max(Math.sqrt(MAX_PIXELS / (width * height)), SCREEN.width / width, SCREEN.height / height);
  return scale < WORTH_SHRINKING ? ofSameShape(natural, width * scale) : natural;
}

export function phoneSize(natural: Size): Size | undefined {
  // A banner that covers a slide is scaled by its height.
  const scale = Math.max(PHONE_WIDTH / natural.width, (PHONE_WIDTH * 9) / 16 / natural.height);
  return scale < WORTH_SHRINKING ? ofSameShape(natural, natural.width * scale) : undefined;
}
