import { rounded, type Unit } from '../shared/format.ts';
import type { Domain } from '../shared/scale.ts';
import { keepPeaks, rangeOf, valueAt, type Series } from '../shared/series.ts';
import type { ChartWords } from '../shared/words.ts';
import type { Banding } from './bands.ts';

const VALUES_A_CHART = 12_000;
const MOST_STOPS = 4000;

/** What the island is given. */
export interface IslandParams {
  banding: Banding;
  domain: Domain;
  unit: Unit;
  xPattern?: string;
  /** `bands` has the words for one band, for two, and so on. */
  words: Pick<ChartWords, 'chartValues' | 'noValue'> & { bands: string[] };
  /** The names of the stops, when x is text. */
  levels: string[];
  stops: number[];
  rows: { name: string; values: (number | null)[] }[];
}

const inOrder = (values: number[]): number[] => [...new Set(values)].sort((a, b) => a - b);

function thin(values: number[], most: number): number[] {
  const stride = Math.ceil(values.length / most);
  return values.filter((_, index) => index % stride === 0 || index === values.length - 1);
}

/** Where the ruler can stand: at every x, or in big data at the rows' peaks. The values there are never estimates. */
export function readingsOf(rows: (Series & { name: string })[]): Pick<IslandParams, 'stops' | 'rows'> {
  const most = Math.min(MOST_STOPS, Math.floor(VALUES_A_CHART / rows.length));
  const xsOf = (count: number): number[] => inOrder(rows.flatMap((row) => keepPeaks(row, count).map(([x]) => x)));
  let stops = rows.every(({ x }) => x.length <= most) ? xsOf(most) : undefined;
  if (!stops || stops.length > most) {
    const extremes = rangeOf(rows.map(({ y }) => y)).flatMap((value) => {
      const row = rows.find(({ y }) => y.includes(value));
      return row?.x[row.y.indexOf(value)] ?? [];
    });
    stops = inOrder([...thin(xsOf(Math.max(20, most / 2 / rows.length)), most), ...extremes]);
  }
  const read = (row: Series, x: number): number | null => {
    const value = valueAt(row, x);
    return Number.isNaN(value) ? null : rounded(value);
  };
  return { stops, rows: rows.map((row) => ({ name: row.name, values: stops.map((x) => read(row, x)) })) };
}
