import { fail } from '../../../base/diagnostics.ts';
import { suggestion } from '../../../base/text.ts';
import { isValues } from '../../../base/values.ts';
import { cellText, quote, type Cells } from './cells.ts';
import { parseDate } from './dates.ts';
import { findColumn, noSuchColumn } from './names.ts';
import type { Reading } from './settings.ts';
import type { Table } from './table.ts';

type Value = string | number | boolean | Date;

/** For each column: the value to keep, a list of them, or a range that holds both its ends. This type is public. */
export type RowFilter = Readonly<Record<string, Value | readonly Value[] | { from?: Value; to?: Value }>>;

type Columns = Pick<Table, 'texts' | 'numbers' | 'dates' | 'typeOf'>;
type Test = (row: number) => boolean;

const FORMS = 'Write it like {Country: [Chile, Peru]} or {Year: {from: 2000, to: 2020}}.';
const MOST_SUGGESTED = 2000;

function listTest(texts: string[], name: string, wanted: unknown[], reading: Reading): Test {
  const present = new Set(texts);
  const kept = wanted.flatMap((value) => {
    const text = cellText(value).normalize();
    if (present.has(text)) return text;
    // YAML has already made 2134 of 02134, and true of TRUE.
    const isAlike = (other: string): boolean =>
      typeof value === 'number' ? other !== '' && Number(other) === value : other.toLowerCase() === text.toLowerCase();
    const alike = [...present].filter(isAlike);
    if (alike.length > 0) return alike;
    const some = [...present].slice(0, MOST_SUGGESTED);
    reading.report.warn(
      reading.placeOf('filter'),
      `No row has ${quote(text)} in the column ${quote(name)}.`,
      `${suggestion(text, some)}Its values start with ${some.slice(0, 5).map(quote).join(', ')}.`,
    );
    return [];
  });
  const set = new Set(kept);
  return (row) => set.has(texts[row] ?? '');
}

/** `2020` and `2020-06` stand for all of that year or month. */
function timeOf(text: string, isEnd: boolean): number {
  const [, year, month] = /^(\d{4})(?:-(\d\d))?$/.exec(text) ?? [];
  if (year)
    return isEnd ? Date.UTC(Number(year), Number(month ?? 12)) - 1 : Date.UTC(Number(year), Number(month ?? 1) - 1);
  const time = parseDate(text, 'day');
  if (/^\d\d?[-/]/.test(text) && time !== parseDate(text, 'month')) return Number.NaN;
  return isEnd && !text.includes(':') ? time + 86_399_999 : time;
}

function rangeTest(table: Columns, name: string, range: Record<string, unknown>, reading: Reading): Test {
  const isDates = table.typeOf(name) === 'date';
  const [from = 0, to = 0] = [range.from, range.to].map((end, index) => {
    if (end === undefined || end === null) return index ? Infinity : -Infinity;
    return isDates ? timeOf(cellText(end), index === 1) : Number(end);
  });
  if (Number.isNaN(from) || Number.isNaN(to) || Object.keys(range).some((key) => key !== 'from' && key !== 'to')) {
    fail(reading.placeOf('filter'), `${quote(range)} is not a range of numbers or of dates such as 2020-04-03.`, FORMS);
  }
  const values = isDates ? table.dates(name) : table.numbers(name);
  return (row) => (values[row] ?? Number.NaN) >= from && (values[row] ?? Number.NaN) <= to;
}

/** The rows that pass every test of a filter. */
export function filtered(cells: Cells, table: Columns, filter: unknown, reading: Reading): Cells {
  const place = reading.placeOf('filter');
  if (!isValues(filter)) return fail(place, `${quote(filter)} is not a filter.`, FORMS);
  const tests = Object.entries(filter).map(([written, wanted]) => {
    // The World Bank's countries are in "Country Name".
    const name =
      findColumn(cells.names, written) ??
      findColumn(cells.names, `${written} Name`) ??
      fail(place, ...noSuchColumn(cells.names, written));
    if (isValues(wanted)) return rangeTest(table, name, wanted, reading);
    return listTest(table.texts(name), name, Array.isArray(wanted) ? wanted : [wanted], reading);
  });
  const rows: number[] = [];
  for (let row = 0; row < cells.length; row++) if (tests.every((passes) => passes(row))) rows.push(row);
  if (rows.length === 0) fail(place, 'No row passes this filter.', 'Correct its values, or remove one of its columns.');
  return {
    ...cells,
    length: rows.length,
    at: (row, column) => cells.at(rows[row] ?? 0, column),
    placeOf: (row, column) => cells.placeOf(rows[row] ?? 0, column),
    lineOf: cells.lineOf && ((row) => cells.lineOf?.(rows[row] ?? 0) ?? 0),
  };
}
