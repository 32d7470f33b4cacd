import type { Part } from './data.ts';
import type { Scale } from './shared/scale.ts';

/** The numbers of a box plot, in the data's units. `low` and `high` are the ends of the whiskers. */
export interface Box {
  low: number;
  lower: number;
  upper: number;
  high: number;
  outliers: number[];
  count: number;
}

/** A point, or with `x2` a bar or a box. */
export interface Mark {
  x: number;
  x2?: number;
  /** Where it starts and ends along y. NaN is a gap. */
  base: number;
  top: number;
  /** What its tooltip says. One with no value has none. */
  label: string;
  value: number;
  /** A bin's edges, in words. */
  ends?: [from: string, to: string];
  box?: Box;
}

export interface Layer extends Pick<Part, 'panel' | 'group'> {
  marks: Mark[];
}

/** A chart's marks in the data's own units, and its x axis. */
export interface Layout {
  layers: Layer[];
  xScale: Scale;
}

/** More marks than this would make the page heavy, and could not be told apart. */
const MOST_MARKS = 6000;
/** Enough for a value in each year of a lifetime, however many countries there are. */
const FEWEST_MARKS = 80;

/** How many marks each of some groups may have. */
export const shareOfMarks = (groups: number): number =>
  Math.max(MOST_MARKS / groups, Math.min(FEWEST_MARKS, (4 * MOST_MARKS) / groups));

/** Piles up the marks that share a panel and an x: positive values upwards, and negative ones downwards. */
export function stack(layers: Layer[]): void {
  const heights = new Map<string, number>();
  for (const { panel, marks } of layers) {
    // A zero stays on the side of the values before it.
    let side = marks.find(({ top }) => top)?.top ?? 0;
    for (const mark of marks) {
      side = mark.top || side;
      const key = `${panel} ${mark.x} ${side < 0}`;
      mark.base = heights.get(key) ?? 0;
      mark.top += mark.base;
      heights.set(key, mark.top);
    }
  }
}
