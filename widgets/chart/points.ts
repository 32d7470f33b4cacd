import { bisectLeft } from 'd3-array';
import type { ChartData, Part } from './data.ts';
import { shareOfMarks, stack, type Layer, type Mark } from './layers.ts';
import { limited, toAxis } from './shared/axis-settings.ts';
import type { Format } from './shared/format.ts';
import { shareOf } from './shared/scale.ts';
import { rowsByPart } from './shared/order.ts';
import { keepPeaks, rangeOf, valueAt, type Point, type Series } from './shared/series.ts';

const POINTS_A_LINE = 2400;
const MOST_DOTS = 4000;
const FINEST_GRID = 256;

const markAt = ([x, y]: Point, format: Format): Mark => ({ x, base: 0, top: y, label: format(x), value: y });

export function lineLayers({ parts }: ChartData, format: Format): Layer[] {
  const most = Math.min(POINTS_A_LINE, shareOfMarks(parts.length));
  return parts.map((part) => ({ ...part, marks: keepPeaks(part, most).map((point) => markAt(point, format)) }));
}

/** The sum of y at each x that any of some series has. A sum of no values is NaN. */
export function totalOf(all: Series[]): Series {
  const join = (side: 'x' | 'y'): Float64Array => {
    const joined = new Float64Array(all.reduce((length, series) => length + series.x.length, 0));
    all.reduce((start, series) => (joined.set(series[side], start), start + series.x.length), 0);
    return joined;
  };
  const [xs, ys] = [join('x'), join('y')];
  const x: number[] = [];
  const y: number[] = [];
  for (const row of rowsByPart(xs)[0] ?? []) {
    const [at = 0, value = Number.NaN] = [xs[row], ys[row]];
    if (x.at(-1) !== at) y[x.push(at) - 1] = value;
    else if (!Number.isNaN(value)) y[y.length - 1] = (y.at(-1) || 0) + value;
  }
  return { x: Float64Array.from(x), y: Float64Array.from(y) };
}

/** The height of a series between its points. It has none outside them or in a gap. */
function heightAt(series: Series, at: number): number {
  const { x, y } = series;
  const after = bisectLeft(x, at);
  if (x[after] === at) return y[after] || 0;
  const [x0 = Number.NaN, y0 = 0, x1 = Number.NaN, y1 = 0] = [x[after - 1], y[after - 1], x[after], y[after]];
  return y0 + ((y1 - y0) * (at - x0)) / (x1 - x0) || 0;
}

/** Areas can only lie on each other if all have a point at each x. */
export function stackedLayers({ parts }: ChartData, format: Format): Layer[] {
  const most = Math.min(POINTS_A_LINE, shareOfMarks(parts.length));
  const layers = [...Map.groupBy(parts, ({ panel }) => panel).values()].flatMap((inPanel) => {
    const xs = keepPeaks(totalOf(inPanel), most).map(([x]) => x);
    return inPanel.map((part) => ({
      ...part,
      marks: xs.map((x) => ({ ...markAt([x, valueAt(part, x)], format), top: heightAt(part, x) })),
    }));
  });
  stack(layers);
  return layers;
}

/** Too many dots are thinned to one in each cell of a grid, which keeps the cloud's shape and its outliers. */
export function dotLayers({ parts, yAxis }: ChartData, format: Format): Layer[] {
  const xDomain = rangeOf(parts.map(({ x }) => x));
  const yDomain = limited(yAxis, rangeOf(parts.map(({ y }) => y.map((value) => toAxis(yAxis, value)))));
  const isShown = (value = Number.NaN): boolean =>
    value >= yAxis.limits[0] && value <= yAxis.limits[1] && !Number.isNaN(toAxis(yAxis, value));
  const thin = ({ x, y }: Part, rows: number[], cells: number): number[] => {
    const taken = new Set<number>();
    return rows.filter((row) => {
      const cell =
        Math.floor(shareOf(xDomain, x[row] ?? 0) * cells) * (cells + 1) +
        Math.floor(shareOf(yDomain, toAxis(yAxis, y[row] ?? 0)) * cells);
      return !taken.has(cell) && taken.add(cell);
    });
  };
  let kept = parts.map((part) => ({ part, rows: [...part.y.keys()].filter((row) => isShown(part.y[row])) }));
  const count = (): number => kept.reduce((sum, { rows }) => sum + rows.length, 0);
  for (let cells = FINEST_GRID; cells >= 1 && count() > MOST_DOTS; cells = Math.floor(cells * 0.8)) {
    kept = kept.map(({ part, rows }) => ({ part, rows: thin(part, rows, cells) }));
  }
  return kept.map(({ part, rows }) => ({
    ...part,
    marks: rows.map((row) => markAt([part.x[row] ?? 0, part.y[row] ?? 0], format)),
  }));
}
