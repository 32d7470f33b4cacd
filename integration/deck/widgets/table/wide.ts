// Tables with a column for each period, as the World Bank and Eurostat give them.
import { cellText, type Cells } from './cells.ts';
import { looksLikeDate } from './dates.ts';
import { nameColumns } from './names.ts';

const YEAR = /^(?:1[5-9]|2[01])\d\d$/;
/** 2009-10, 2009/10 or 2009–2010. */
const SPAN = /^(?:1[5-9]|2[01])\d\d[-–/](?:\d\d|\d{4})$/;
/** The year in DataBank's `2019 [YR2019]`, R's `X2019` and the FAO's `Y2019`. */
const DECORATED_YEAR = /^(?:X|Y|YR)(\d{4})$|^(\S+) \[YR\w+\]$/;
/** Eurostat's first column, which holds several: `unit,geo\TIME_PERIOD`. */
const PACKED_NAMES = /^(\w+(?:,\w+)*)\\\w+$/;

const periodIn = (name: string): string => name.replace(DECORATED_YEAR, '$1$2');

export function isPeriod(name: string): boolean {
  const period = periodIn(name);
  return YEAR.test(period) || SPAN.test(period) || looksLikeDate(period);
}

/** Gives each of Eurostat's dimensions a column. */
export function unpacked(cells: Cells): Cells {
  const dimensions = PACKED_NAMES.exec(cells.names[0] ?? '')?.[1]?.split(',');
  if (!dimensions) return cells;
  const source = (column: number): number => Math.max(0, column - dimensions.length + 1);
  return {
    ...cells,
    names: nameColumns([...dimensions, ...cells.names.slice(1)]),
    at: (row, column) =>
      source(column) ? cells.at(row, source(column)) : cellText(cells.at(row, 0)).split(',')[column],
    placeOf: (row, column) => cells.placeOf(row, source(column)),
  };
}

/** A row for each period of each row: the other columns, then `Year` or `Period`, then `Value`. */
export function lengthened(cells: Cells): Cells | undefined {
  const columns = [...cells.names.keys()];
  const periods = columns.filter((column) => isPeriod(cells.names[column] ?? ''));
  if (periods.length < 2) return undefined;
  const isPeriodColumn = new Set(periods);
  const kept = columns.filter((column) => !isPeriodColumn.has(column));
  const labels = periods.map((column) => periodIn(cells.names[column] ?? ''));
  const period = labels.every((label) => YEAR.test(label)) ? 'Year' : 'Period';
  const rowOf = (row: number): number => Math.floor(row / periods.length);
  const columnOf = (row: number, column: number): number => kept[column] ?? periods[row % periods.length] ?? 0;
  return {
    ...cells,
    names: nameColumns([...kept.map((column) => cells.names[column] ?? ''), period, 'Value']),
    length: cells.length * periods.length,
    at: (row, column) =>
      column === kept.length ? labels[row % periods.length] : cells.at(rowOf(row), columnOf(row, column)),
    placeOf: (row, column) => cells.placeOf(rowOf(row), columnOf(row, column)),
    lineOf: cells.lineOf && ((row) => cells.lineOf?.(rowOf(row)) ?? 0),
  };
}
