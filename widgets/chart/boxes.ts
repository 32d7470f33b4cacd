import { quantileSorted } from 'd3-array';
import type { ChartData } from './data.ts';
import type { Box, Layer, Layout, Mark } from './layers.ts';
import { categoryScale } from './shared/scale.ts';

/** The share of a category's room that its boxes fill. */
const FILLED = 0.62;
/** The widest that a box gets, as a share of the axis. */
const WIDEST = 0.16;
const WHISKER_REACH = 1.5;

/** Tukey's box. Its quartiles are those of R's `quantile`, NumPy and ggplot2. */
function summarize(values: number[]): Pick<Mark, 'base' | 'top' | 'value'> & { box: Box } {
  const sorted = Array.from(Float64Array.from(values).sort());
  const [lower = 0, median = 0, upper = 0] = [0.25, 0.5, 0.75].map((share) => quantileSorted(sorted, share));
  const reach = (upper - lower) * WHISKER_REACH;
  const isNear = (value: number): boolean => value >= lower - reach && value <= upper + reach;
  const [low = lower, high = upper] = [sorted.find(isNear), sorted.findLast(isNear)];
  const outliers = sorted.filter((value) => !isNear(value));
  return { base: lower, top: upper, value: median, box: { low, lower, upper, high, outliers, count: sorted.length } };
}

/** A box for each x and group. */
export function boxLayout({ x, parts, groups }: ChartData): Layout {
  const samples = parts.map((part) => {
    const byPlace = new Map<number, number[]>();
    part.y.forEach((value, row) => {
      const at = part.x[row] ?? 0;
      if (!Number.isNaN(value)) (byPlace.get(at) ?? byPlace.set(at, []).get(at))?.push(value);
    });
    return byPlace;
  });
  const places = parts.flatMap(({ panel }, part) => [...(samples[part]?.keys() ?? [])].map((at) => `${panel} ${at}`));
  const slots = new Set(places).size < places.length ? groups.length : 1;
  const room = Math.min(FILLED / slots, WIDEST * x.levels.length);
  const gap = slots > 1 ? room * 0.08 : 0;
  const layers = parts.map(({ panel, group }, part): Layer => {
    const marks = [...(samples[part] ?? [])].map(([at, values]): Mark => {
      const start = at + room * ((slots > 1 ? group : 0) - slots / 2);
      return { x: start + gap, x2: start + room - gap, label: x.levels[at] ?? '', ...summarize(values) };
    });
    return { panel, group, marks };
  });
  return { layers, xScale: categoryScale(x.levels, Boolean(x.isOrdered)) };
}
