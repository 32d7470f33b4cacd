import { fail } from '../../../base/diagnostics.ts';
import { memoize, type Values } from '../../../base/values.ts';
import { cellText, isMissing, sampleOf, type Cells } from './cells.ts';
import { readDates } from './date-column.ts';
import { looksLikeDate } from './dates.ts';
import { filtered } from './filter.ts';
import { findColumn, noSuchColumn } from './names.ts';
import { numbersAsDates } from './number-dates.ts';
import { looksLikeAmount, looksLikeNumber, readNumbers, tryNumbers } from './numbers.ts';
import type { ColumnType, Reading } from './settings.ts';
import type { Table } from './table.ts';
import { lengthened } from './wide.ts';

const MOST_REMEMBERED = 1000;
/** A postcode or a product number: 007, 02134. */
const CODE = /^0\d{2,}$/;
/** `Mar 21` or `21-Mar`, which name no year. */
const DAY_OF_MONTH = /^(?:\p{L}+\.? (?:[0-2]?\d|3[01])|(?:[0-2]?\d|3[01])\.?[- ]\p{L}+)$/u;

/** A school year or a season, such as 2009-10, which alone could be a month. */
function isSeason(cell: unknown): boolean {
  const [, year, next] = /^(\d{4})[-–/](\d\d)$/.exec(String(cell)) ?? [];
  return (Number(year) + 1) % 100 === Number(next);
}

/** What most of a column is, so that one slip is reported and does not turn the rest into text. */
function guessType(cells: Cells, column: number): ColumnType {
  const sample = sampleOf(cells, column);
  if (sample.every(isSeason) || sample.every((cell) => DAY_OF_MONTH.test(String(cell)))) return 'text';
  if (sample.some((cell) => CODE.test(String(cell))) && sample.every((cell) => /^[\d-]+$/.test(String(cell))))
    return 'text';
  const numbers = sample.filter(looksLikeAmount);
  const dates = sample.filter((cell) => !looksLikeNumber(cell) && looksLikeDate(cell));
  if ((numbers.length + dates.length) * 2 < sample.length) return 'text';
  return dates.length > numbers.length || numbersAsDates(cells.names[column] ?? '', numbers) ? 'date' : 'number';
}

/** Numbers where a whole column is numbers, and otherwise what was written. Codes such as 007 stay text. */
function plainValues(cells: Cells, column: number, reading: Reading): unknown[] {
  const written = Array.from({ length: cells.length }, (_, row) => cells.at(row, column) ?? null);
  if (!cells.lineOf) return written;
  if (reading.types.get(cells.names[column] ?? '') === 'text') return written.map((cell) => cellText(cell) || null);
  const { values, badRow, suffixes } = tryNumbers(cells, column, reading);
  if (badRow === undefined && suffixes.size === 0 && !written.some((cell) => /^0\d|^\d{16,}$/.test(String(cell)))) {
    return Array.from(values, (value) => (Number.isNaN(value) ? null : value));
  }
  const isLogical = written.every((cell) => isMissing(cell) || /^(?:true|false)$/i.test(String(cell)));
  if (isLogical) return written.map((cell) => (isMissing(cell) ? null : /true/i.test(String(cell))));
  return written.map((cell) => (cell === '' ? null : cell));
}

/** Gives cells their types, a column at a time and only when asked. */
export function typedTable(cells: Cells, given: Reading): Table {
  const { names } = cells;
  const types = new Map([...given.types].map(([name, type]) => [findColumn(names, name) ?? name, type]));
  const reading = { ...given, types };
  const place = reading.placeOf('data');
  const guessed = new Map<number, ColumnType>();
  const indexes = new Map(names.map((name, index) => [name, index]));
  const indexOf = (name: string): number =>
    memoize(indexes, name, () => names.indexOf(findColumn(names, name) ?? fail(place, ...noSuchColumn(names, name))));
  const table: Table = {
    columns: names,
    typeOf: (name) =>
      types.get(names[indexOf(name)] ?? '') ?? memoize(guessed, indexOf(name), () => guessType(cells, indexOf(name))),
    numbers: (name) => readNumbers(cells, indexOf(name), reading),
    dates: (name, format) => readDates(cells, indexOf(name), format, reading),
    texts(name) {
      const column = indexOf(name);
      // A column of categories repeats a few texts many times.
      const known = new Map<unknown, string>();
      const texts: string[] = [];
      for (let row = 0; row < cells.length; row++) {
        const cell = cells.at(row, column);
        let text = known.get(cell);
        if (text === undefined) known.set(cell, (text = cellText(cell).normalize()));
        if (known.size > MOST_REMEMBERED) known.clear();
        texts.push(text);
      }
      return texts;
    },
    rows() {
      const columns = names.flatMap((name, column) =>
        name === '__proto__' ? [] : { name, values: plainValues(cells, column, reading) },
      );
      const rowAt = (_: unknown, row: number): Values =>
        Object.fromEntries(columns.map(({ name, values }) => [name, values[row]]));
      return Array.from({ length: cells.length }, rowAt);
    },
    toJSON: () => table.rows(),
    lineOf: (row) => cells.lineOf?.(row),
    where: (filter) => typedTable(filtered(cells, table, filter, reading), reading),
    long() {
      const long = lengthened(cells);
      return long && typedTable(long, reading);
    },
  };
  return table;
}
