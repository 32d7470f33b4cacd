import { fail, type Place, type Report } from '../../../base/diagnostics.ts';
import { memoize, type Values } from '../../../base/values.ts';
import { cellText, isMissing, sampleOf, type Cells } from './cells.ts';
import { numbersAsDates, readDates } from './date-column.ts';
import { looksLikeDate } from './dates.ts';
import { findColumn, noSuchColumn } from './names.ts';
import { looksLikeNumber, readNumbers, tryNumbers } from './numbers.ts';
import type { Table } from './table.ts';

const MOST_REMEMBERED = 1000;

/** What most of a column is, so that one slip is reported and does not turn the rest into text. */
function typeOf(cells: Cells, column: number): ReturnType<Table['typeOf']> {
  const sample = sampleOf(cells, column);
  const numbers = sample.filter(looksLikeNumber);
  const dates = sample.filter((cell) => !looksLikeNumber(cell) && looksLikeDate(cell));
  if (sample.length === 0 || (numbers.length + dates.length) * 2 < sample.length) return 'text';
  return dates.length > numbers.length || numbersAsDates(cells.names[column] ?? '', numbers) ? 'date' : 'number';
}

/** Numbers where a whole column is numbers, and otherwise what was written. Codes such as 007 stay text. */
function plainValues(cells: Cells, column: number, report: Report): unknown[] {
  const written = Array.from({ length: cells.length }, (_, row) => cells.at(row, column) ?? null);
  if (cells.delimiter === undefined) return written;
  const { values, badRow } = tryNumbers(cells, column, report);
  if (badRow === undefined && !written.some((cell) => /^0\d|^\d{16,}$/.test(String(cell)))) {
    return Array.from(values, (value) => (Number.isNaN(value) ? null : value));
  }
  const isLogical = written.every((cell) => isMissing(cell) || /^(?:true|false)$/i.test(String(cell)));
  if (isLogical) return written.map((cell) => (isMissing(cell) ? null : /true/i.test(String(cell))));
  return written.map((cell) => cell || null);
}

/** Gives cells their types, a column at a time and only when asked. */
export function typedTable(cells: Cells, place: Place, report: Report): Omit<Table, 'toJSON'> {
  const { names } = cells;
  const indexes = new Map(names.map((name, index) => [name, index]));
  const indexOf = (name: string): number =>
    memoize(indexes, name, () => names.indexOf(findColumn(names, name) ?? fail(place, ...noSuchColumn(names, name))));
  return {
    columns: names,
    typeOf: (name) => typeOf(cells, indexOf(name)),
    numbers: (name) => readNumbers(cells, indexOf(name), report),
    dates: (name, format) => readDates(cells, indexOf(name), format, place, report),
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
        name === '__proto__' ? [] : { name, values: plainValues(cells, column, report) },
      );
      const rowAt = (_: unknown, row: number): Values =>
        Object.fromEntries(columns.map(({ name, values }) => [name, values[row]]));
      return Array.from({ length: cells.length }, rowAt);
    },
  };
}
