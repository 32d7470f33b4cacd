import { Columns, rowNumbers, type Column } from '../shared/columns.ts';
import type { ParamReader } from '../shared/reader.ts';
import { rowsByPart } from '../shared/order.ts';
import { seriesOf, type Series } from '../shared/series.ts';
import type { HorizonParams } from './params.ts';

const MOST_ROWS = 200;

export interface Row extends Series {
  name: string;
}

interface HorizonData {
  x: Column;
  /** What the values are, when all rows show one column. */
  title: string;
  rows: Row[];
}

/** A row for each column in `y`, and for each value in `series`. */
export function readRows(params: ParamReader<HorizonParams>): HorizonData {
  const { fail } = params.context;
  const columns = new Columns(params);
  const { table } = columns;
  const seriesName = columns.one('series', params.value('series'));
  const named = columns.named('y', params.value('y'));
  const xName = columns.one('x', params.value('x')) ?? columns.unused([seriesName, ...named])[0];
  const others = (): string[] => columns.unused([xName, seriesName]).filter((name) => table.typeOf(name) === 'number');
  const yNames = named.length ? named : others();

  let x: Column;
  if (xName && (yNames.length > 0 || params.value('x') !== undefined)) x = columns.axis(xName);
  else {
    // A lone column is drawn against its row numbers.
    if (xName) yNames.push(xName);
    x = rowNumbers(xName ? table.numbers(xName).length : 0);
  }
  if (yNames.length === 0) fail('The data has no column of numbers to draw.', 'Name one as "y".', 'data');

  const series = seriesName === undefined ? undefined : columns.levels(seriesName, 'series', MOST_ROWS);
  const count = yNames.length * (series?.levels.length ?? 1);
  if (count > MOST_ROWS)
    fail(`This chart has ${count} rows, over the limit of ${MOST_ROWS}.`, 'Name fewer columns as "y".', 'y');
  const values = yNames.map((name) => columns.numbers(name));
  const parts = rowsByPart(x.values, series?.values, series?.levels.length);
  const rows = parts.flatMap((part, level) =>
    values.map((y, index): Row => {
      const names = [series?.levels[level], series && yNames.length === 1 ? undefined : yNames[index]];
      return { name: names.filter(Boolean).join(' · '), ...seriesOf(part, x.values, y) };
    }),
  );
  if (!rows.some(({ y }) => y.some(Number.isFinite))) columns.failForEmptiness();
  return { x, title: yNames.length === 1 ? (yNames[0] ?? '') : '', rows };
}
