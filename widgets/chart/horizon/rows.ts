import { readAxis, type AxisSettings } from '../shared/axis-settings.ts';
import { onAxis } from '../shared/clip.ts';
import { Columns, MOST_CATEGORIES, rowNumbers, type Column } from '../shared/columns.ts';
import type { ParamReader } from '../shared/reader.ts';
import { rowsByPart } from '../shared/order.ts';
import type { AxisParams } from '../shared/params.ts';
import { chooseSeries, chooseX, chooseYs } from '../shared/roles.ts';
import { seriesOf, type Series } from '../shared/series.ts';
import { tellOfColumns, tellOfRows } from '../shared/unused.ts';
import type { HorizonParams } from './params.ts';

export interface Row extends Series {
  name: string;
}

interface HorizonData {
  x: Column;
  xAxis: AxisSettings;
  /** What the values are, when all rows show one column. */
  title: string;
  rows: Row[];
}

/** A row for each column in `y`, and for each value in `series`. */
export function readRows(params: ParamReader<HorizonParams & AxisParams>): HorizonData {
  const { fail } = params.context;
  const columns = new Columns(params, 'line');
  const { table } = columns;
  const seriesName = columns.one('series', params.value('series'));
  const named = columns.named('y', params.value('y'));
  const xName = columns.one('x', params.value('x')) ?? chooseX(columns, columns.unused([seriesName, ...named]));
  const yNames = named.length ? named : chooseYs(columns, columns.unused([xName, seriesName]), xName);

  let column: Column;
  if (xName && (yNames.length > 0 || params.value('x') !== undefined))
    column = { ...columns.axis(xName), name: columns.titleOf(xName) };
  else {
    // A lone column is drawn against its row numbers.
    if (xName) yNames.push(xName);
    column = rowNumbers(xName ? table.numbers(xName).length : 0);
  }
  if (yNames.length === 0) columns.failForNoNumbers();
  const xAxis = readAxis(params, 'x', column);
  const x = onAxis(column, xAxis, params);

  // An author who names both x and y has chosen the rows. If an x then repeats, a warning asks for `series`.
  const isChosen = named.length > 0 && params.value('x') !== undefined && !columns.long;
  const guessSeries = (): string[] =>
    isChosen ? [] : chooseSeries(columns, columns.unused([xName, ...yNames]), [xName], 'series');
  const seriesNames = seriesName ? [seriesName] : guessSeries();
  const series = seriesNames.length > 0 ? columns.levels(seriesNames, 'series', MOST_CATEGORIES) : undefined;
  const count = yNames.length * (series?.levels.length ?? 1);
  if (count > MOST_CATEGORIES)
    fail(
      `This chart has ${count} rows, over the limit of ${MOST_CATEGORIES}.`,
      'Name fewer columns as "y", or choose some rows with "filter".',
      'y',
    );
  const values = yNames.map((name) => columns.numbers(name));
  const parts = rowsByPart(x.values, series?.values, series?.levels.length);
  const rows = parts.flatMap((part, level) =>
    values.map((y, index): Row => {
      const names = [series?.levels[level], series && yNames.length === 1 ? undefined : yNames[index]];
      return { name: names.filter(Boolean).join(' · '), ...seriesOf(part, x.values, y) };
    }),
  );
  if (!rows.some(({ y }) => y.some(Number.isFinite))) columns.failForEmptiness();
  if (named.length === 0) tellOfColumns(columns, [xName, ...seriesNames, ...yNames], false);
  tellOfRows(columns, xName ?? '', column.values.length, (row) => Number.isNaN(column.values[row]));
  return { x, xAxis, title: yNames.length === 1 ? columns.titleOf(yNames[0] ?? '') : '', rows };
}
