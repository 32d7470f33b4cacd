import { range, ticks } from 'd3-array';

const MOST_DECADES = 8;

/** Round values between two powers of ten, given by their exponents. */
export function logTicks([low, high]: [number, number], count: number): number[] {
  const span = high - low;
  if (span < 0.8) return ticks(10 ** low, 10 ** high, count).filter((value) => value > 0);
  const stride = Math.ceil(span / MOST_DECADES);
  const steps = span > count / 2 ? [1] : [1, 2, 5];
  return range(Math.floor(low / stride) * stride, high + 1, stride)
    .flatMap((exponent) => steps.map((step) => Number(`${step}e${exponent}`)))
    .filter((value) => Math.log10(value) >= low - 1e-9 && Math.log10(value) <= high + 1e-9);
}

/** Widens a range of exponents to the nearest 1, 2 or 5 times a power of ten. */
export function niceLog([low, high]: [number, number]): [number, number] {
  if (high - low < 0.8) return [low - (high - low) * 0.04, high + (high - low) * 0.04];
  const near = (end: number): number[] => [1, 2, 5, 10].map((step) => Math.floor(end) + Math.log10(step));
  return [near(low).findLast((at) => at <= low + 1e-9) ?? low, near(high).find((at) => at >= high - 1e-9) ?? high];
}
