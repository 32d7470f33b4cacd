// A chart's values as a table that only a screen reader meets.
import { escapeHtml } from 'astro-lectern/widget';
import type { Format } from './format.ts';
import { valueAt, type Series } from './series.ts';
import { fill, type ChartWords } from './words.ts';

/** More would make the page heavy. */
const MOST_CELLS = 3000;
const FEWEST_ROWS = 10;

export interface ValueTable {
  columns: string[];
  length: number;
  /** The first cell names the row. */
  rowAt: (index: number) => string[];
}

/** Every x that any of some series has, in order. */
export function placesOf(all: Series[]): Float64Array {
  const [first, ...others] = all;
  if (first && others.every(({ x }) => x.length === first.x.length && x.every((at, row) => at === first.x[row])))
    return first.x;
  const joined = new Float64Array(all.reduce((length, { x }) => length + x.length, 0));
  all.reduce((start, { x }) => (joined.set(x, start), start + x.length), 0);
  return joined.sort().filter((at, index) => at !== joined[index - 1]);
}

/** A row for each x, and a column for each series. */
export function seriesTable(
  xName: string,
  all: (Series & { name: string })[],
  formatX: Format,
  formatY: Format,
  words: ChartWords,
): ValueTable {
  const places = placesOf(all);
  const write = (value = Number.NaN): string => (Number.isNaN(value) ? words.noValue : formatY(value));
  const cell = (series: Series, index: number): string =>
    // A series that has an x twice has a row for each.
    write(
      series.x.length === places.length && series.x[index] === places[index]
        ? series.y[index]
        : valueAt(series, places[index] ?? 0),
    );
  return {
    columns: [xName || words.row, ...all.map(({ name }) => name || words.value)],
    length: places.length,
    rowAt: (index) => [formatX(places[index] ?? 0), ...all.map((series) => cell(series, index))],
  };
}

export function valueTableHtml({ columns, length, rowAt }: ValueTable, words: ChartWords): string {
  const shown = Math.min(length, Math.max(FEWEST_ROWS, Math.floor(MOST_CELLS / columns.length)));
  const rows = Array.from({ length: shown }, (_, index) => {
    const [name = '', ...cells] = rowAt(shown > 1 ? Math.round((index * (length - 1)) / (shown - 1)) : 0).map(
      escapeHtml,
    );
    return `<tr><th scope="row">${name}</th>${cells.map((cell) => `<td>${cell}</td>`).join('')}</tr>`;
  });
  const caption = shown < length ? fill(words.someValues, { shown, count: length }) : words.chartValues;
  const head = columns.map((name) => `<th scope="col">${escapeHtml(name)}</th>`).join('');
  return `<div class="plot-values"><table><caption>${escapeHtml(caption)}</caption><thead><tr>${head}</tr></thead><tbody>${rows.join('')}</tbody></table></div>`;
}
