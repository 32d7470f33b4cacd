import { quote } from 'astro-lectern/widget';
import { bisectLeft } from 'd3-array';

/** Points in the order of x. A y of NaN is a gap. */
export interface Series {
  x: Float64Array;
  y: Float64Array;
}

export type Point = [x: number, y: number];

export function seriesOf(rows: Uint32Array, x: Float64Array, y: Float64Array): Series {
  const pick = (values: Float64Array): Float64Array => {
    const picked = new Float64Array(rows.length);
    for (let index = 0; index < rows.length; index++) picked[index] = values[rows[index] ?? 0] ?? Number.NaN;
    return picked;
  };
  return { x: pick(x), y: pick(y) };
}

/** The lowest and the highest of all values. With none, they are infinite. */
export function rangeOf(lists: ArrayLike<number>[]): [low: number, high: number] {
  let [low, high] = [Infinity, -Infinity];
  for (const values of lists) {
    for (let index = 0; index < values.length; index++) {
      const value = values[index] ?? Number.NaN;
      if (value < low) low = value;
      if (value > high) high = value;
    }
  }
  return [low, high];
}

/** The value at exactly `at`, or NaN. */
export function valueAt({ x, y }: Series, at: number): number {
  const index = bisectLeft(x, at);
  return (x[index] === at ? y[index] : undefined) ?? Number.NaN;
}

/** An x that a series has twice. A line through both is seldom what the author wanted. */
export function repeatedX(all: Series[]): number | undefined {
  for (const { x } of all)
    for (let index = 1; index < x.length; index++) if (x[index] === x[index - 1]) return x[index];
  return undefined;
}

export function repeatWarning(x: string, param: string): [message: string, hint: string, param: string] {
  return [
    `Several rows have the x ${quote(x)}, so the chart jumps between them.`,
    `If a column tells these rows apart, name it as "${param}".`,
    'x',
  ];
}

/** About `most` points or fewer: the ends, and the lowest and highest in each slice of x, so that no peak is lost. */
export function keepPeaks({ x, y }: Series, most: number): Point[] {
  const pointAt = (index: number): Point => [x[index] ?? 0, y[index] ?? Number.NaN];
  if (x.length <= most) return Array.from(x, (_, index) => pointAt(index));
  const first = x[0] ?? 0;
  const slice = ((x.at(-1) ?? 0) - first) / Math.max(1, most / 2) || 1;
  const kept = new Set([0]);
  for (let start = 0, end = 0; start < x.length; start = end) {
    const limit = first + (Math.floor(((x[start] ?? 0) - first) / slice) + 1) * slice;
    let [lowest, highest, low, high] = [start, start, Infinity, -Infinity];
    do {
      const value = y[end] ?? Number.NaN;
      if (value < low) {
        lowest = end;
        low = value;
      }
      if (value > high) {
        highest = end;
        high = value;
      }
    } while ((x[++end] ?? Infinity) < limit);
    kept.add(Math.min(lowest, highest)).add(Math.max(lowest, highest));
  }
  return [...kept.add(x.length - 1)].map(pointAt);
}

/** The stretches between gaps. */
export function runsOf(points: Point[]): Point[][] {
  const runs: Point[][] = [[]];
  for (const point of points) {
    if (Number.isNaN(point[1])) runs.push([]);
    else runs.at(-1)?.push(point);
  }
  return runs.filter((run) => run.length > 0);
}
