import { bisectRight, min, pairs, thresholdScott, tickStep } from 'd3-array';
import { utcTickInterval } from 'd3-time';
import type { ChartData } from './data.ts';
import { shareOfMarks, stack, type Layer, type Layout, type Mark } from './layers.ts';
import { totalOf } from './points.ts';
import { limited, toAxis } from './shared/axis-settings.ts';
import { FEW_CATEGORIES, type Column } from './shared/columns.ts';
import { categoryScale, formatOf, scaleFor, type Domain } from './shared/scale.ts';
import { keepPeaks, rangeOf, valueAt } from './shared/series.ts';
import { unitOf } from './shared/units.ts';
import { fill } from './shared/words.ts';

const MOST_BARS = 1200;
/** The share of a category's room that its bars fill. */
const FILLED = 0.76;
const TICKS = 8;

/** A bar for each x and group, as high as the sum of its rows. */
export function barLayout({ x, xAxis, parts, groups }: ChartData, isStacked: boolean, lang: string): Layout {
  const format = formatOf(x, lang);
  const all = totalOf(parts);
  const xs =
    x.type === 'text'
      ? [...x.levels.keys()]
      : keepPeaks(all, Math.min(MOST_BARS, shareOfMarks(parts.length))).map(([at]) => at);
  const needsAxis = xAxis.lines.length > 0 || xAxis.limits.some(Number.isFinite);
  const isCategories = x.type === 'text' || (all.x.length <= FEW_CATEGORIES && !needsAxis);
  const [low, high] = rangeOf([xs]);
  const room = isCategories ? 1 : Math.max(min(pairs(xs, (a, b) => b - a)) ?? 1, (high - low) / MOST_BARS);
  const sums = parts.map((part) => totalOf([part]));
  // Groups that only colour the categories, with one bar to each, need no room beside each other.
  const isShared = (at: number, panel: number): boolean =>
    sums.filter((sum, index) => parts[index]?.panel === panel && !Number.isNaN(valueAt(sum, at))).length > 1;
  const panels = [...new Set(parts.map(({ panel }) => panel))];
  const slots = !isStacked && panels.some((panel) => xs.some((at) => isShared(at, panel))) ? groups.length : 1;
  const width = (room * (isCategories || xs.length <= FEW_CATEGORIES ? FILLED : 1)) / slots;

  const layers = parts.map(({ panel, group }, part): Layer => {
    const marks = xs.flatMap((at, index): Mark[] => {
      const value = valueAt(sums[part] ?? all, at);
      const start = (isCategories ? index : at) + width * ((slots > 1 ? group : 0) - slots / 2);
      return Number.isNaN(value)
        ? []
        : [{ x: start, x2: start + width, base: 0, top: value, label: format(at), value }];
    });
    return { panel, group, marks };
  });
  if (isStacked) stack(layers);
  const [from, to] = limited(xAxis, [low, high]);
  const xScale = isCategories
    ? categoryScale(xs.map(format), x.type !== 'text' || Boolean(x.isOrdered))
    : scaleFor(x, [Math.min(from, low - room / 2), Math.max(to, high + room / 2)], TICKS, lang);
  return { layers, xScale };
}

/** Round edges. A bin holds its lower edge and not its upper one. */
function binEdges({ type, values, isLog }: Column, wanted: number | undefined): number[] {
  const [low, high] = rangeOf([values]);
  const count = wanted ?? Math.max(6, Math.min(40, Math.round(1.5 * thresholdScott(values, low, high)) || 0));
  if (type === 'date') {
    const interval = utcTickInterval(new Date(low), new Date(Math.max(high, low + 1000)), count);
    if (interval)
      return interval
        .range(interval.floor(new Date(low)), new Date(+interval.ceil(new Date(high + 1)) + 1))
        .map(Number);
  }
  const isWhole = !isLog && values.every((value) => !value || Number.isInteger(value));
  const step = high > low ? Math.max(tickStep(low, high, count), isWhole ? 1 : 0) : 1;
  // Rounding keeps 0.3 from falling below an edge of 0.30000000000000004.
  const clean = (value: number): number => Number(value.toPrecision(14));
  const first = Math.floor(clean(low / step));
  return Array.from({ length: Math.floor(clean(high / step)) - first + 2 }, (_, index) =>
    clean((first + index) * step),
  );
}

export function histogramLayout(
  { x, xAxis, parts, words }: ChartData,
  bins: number | undefined,
  isStacked: boolean,
  lang: string,
): Layout {
  const edges = binEdges(x, bins);
  const format = formatOf(x.type === 'date' ? { ...x, unit: unitOf(edges) } : x, lang);
  const layers = parts.map(({ panel, group, x: values }): Layer => {
    const counts = edges.slice(1).map(() => 0);
    for (const value of values) {
      const bin = bisectRight(edges, value, 1, counts.length) - 1;
      counts[bin] = (counts[bin] ?? 0) + 1;
    }
    const marks = pairs(edges, (from, to) => {
      const ends: Mark['ends'] = [format(from), format(to)];
      return { x: from, x2: to, base: 0, ends, label: fill(words.range, { from: ends[0], to: ends[1] }) };
    });
    return {
      panel,
      group,
      marks: marks
        .map((mark, bin) => ({ ...mark, top: counts[bin] ?? 0, value: counts[bin] ?? 0 }))
        .filter(({ value }) => value),
    };
  });
  if (isStacked) stack(layers);
  // The outer bins stay whole, even where they reach past a limit.
  const places = xAxis.lines.map(({ at }) => (typeof at === 'number' ? toAxis(xAxis, at) : Number.NaN));
  const domain: Domain = rangeOf([edges, limited(xAxis, rangeOf([edges, places]))]);
  return { layers, xScale: scaleFor(x, domain, TICKS, lang) };
}
