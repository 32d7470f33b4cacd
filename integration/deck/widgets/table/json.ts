import { fail, messageOf, type Place } from '../../../base/diagnostics.ts';
import { countNewlines } from '../../../base/text.ts';
import { isValues, own, type Values } from '../../../base/values.ts';
import type { Cells } from './cells.ts';
import { nameColumns } from './names.ts';
import type { Reading } from './settings.ts';

const LENIENCIES = /"(?:[^"\\\n]|\\.)*"?|\/\/.*|\/\*[^]*?(?:\*\/|$)|-?\b(?:NaN|Infinity|NA)\b|,(?=\s*[\]}])/g;

/** Blanks comments and closing commas, and reads Python's NaN. Every line stays where it is. */
function mend(text: string): string {
  return text.replace(LENIENCIES, (piece) => {
    if (piece.startsWith('"')) return piece;
    return /^[/,]/.test(piece) ? piece.replace(/[^\n]/g, '') : 'null';
  });
}

/** JSON, or one JSON object a line. */
export function parseJson(text: string, start: Place): unknown {
  try {
    return JSON.parse(text);
  } catch {
    const isLines = /^\s*\{.*\}[ \t]*\n\s*\{/.test(text);
    const mended = isLines ? `[${mend(text).replace(/\}(?=[ \t]*\n\s*\{)/g, '},')}]` : mend(text);
    try {
      return JSON.parse(mended);
    } catch (error) {
      const [, reason = '', excerpt, position] =
        /^([^]*?)(?:, (?:\.{3})?"([^]*)"(?:\.{3})? is not valid JSON|(?: in JSON)? at position (\d+).*)?$/.exec(
          messageOf(error),
        ) ?? [];
      // V8 gives a position, or an excerpt with the fault near its middle.
      const offset = excerpt
        ? mended.indexOf(excerpt) + excerpt.length / 2
        : Number(position ?? mended.trimEnd().length);
      const line = start.line && start.line + countNewlines(mended, 0, offset);
      return fail(
        { ...start, line },
        `This JSON cannot be read: ${reason}.`,
        'Put names and text in double quotes, with commas between values.',
      );
    }
  }
}

type Shape = [names: string[], length: number, at: (row: number, column: number) => unknown];

const isScalar = (value: unknown): boolean => !isValues(value) && !Array.isArray(value);
const isList = (value: unknown): value is unknown[] =>
  Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value);

/** Whether data is a mapping of names to lists of values, all of one length. */
export function isColumns(data: unknown): boolean {
  const lists = isValues(data) ? Object.values(data) : [];
  const [first] = lists;
  return isList(first) && lists.every((list) => isList(list) && list.length === first.length && list.every(isScalar));
}

function ofLists(rows: unknown[][], header?: unknown[]): Shape {
  const [first = [], ...rest] = rows;
  if (!header && first.every((cell) => typeof cell === 'string')) return ofLists(rest, first);
  const width = rows.reduce((most, row) => Math.max(most, row.length), header?.length ?? 0);
  const names = Array.from({ length: width }, (_, index) => String(header?.[index] ?? `V${index + 1}`));
  return [names, rows.length, (row, column) => rows[row]?.[column]];
}

function ofRows(rows: Values[]): Shape {
  const keys = new Set<string>();
  for (const row of rows) for (const key in row) keys.add(key);
  const names = [...keys];
  return [names, rows.length, (row, column) => own(rows[row] ?? {}, names[column] ?? '')];
}

/** Puts pandas' index first, unless it only counts the rows. */
function withIndex([names, length, at]: Shape, index: unknown): Shape {
  if (!isList(index) || index.every((key, row) => String(key) === String(row))) return [names, length, at];
  return [['', ...names], length, (row, column) => (column ? at(row, column - 1) : index[row])];
}

/** pandas' default form, `{"x": {"0": 1, "2": 5}}`. Its keys say which values share a row. */
function ofKeyedColumns(names: string[], columns: Values[]): Shape {
  const keys = [...new Set(columns.flatMap(Object.keys))];
  const shape: Shape = [names, keys.length, (row, column) => own(columns[column] ?? {}, keys[row] ?? '')];
  return keys.every((key) => /^\d{1,7}$/.test(key)) && keys.includes('0') ? shape : withIndex(shape, keys);
}

function shapeOf(data: unknown, reading: Reading): Shape | undefined {
  if (isList(data)) {
    if (data.every(isScalar)) return [['value'], data.length, (row) => data[row]];
    const rows = data.filter((row) => row !== null && row !== undefined);
    return rows.every(isValues)
      ? ofRows(rows)
      : rows.every(isList)
        ? ofLists(rows, reading.header === false ? [] : undefined)
        : undefined;
  }
  if (!isValues(data)) return undefined;
  // The next two are forms that pandas writes.
  if (isList(data.columns) && isList(data.data) && data.data.every(isList))
    return withIndex(ofLists(data.data, data.columns), data.index);
  const lists = Object.values(data);
  if (lists.length > 0 && lists.every(isValues) && lists.every((column) => Object.values(column).every(isScalar))) {
    return ofKeyedColumns(Object.keys(data), lists);
  }
  if (lists.every(isList) && lists.every((list) => list.every(isScalar))) {
    const length = lists.reduce((most, list) => Math.max(most, list.length), 0);
    return [Object.keys(data), length, (row, column) => lists[column]?.[row]];
  }
  const wrapped = lists.filter(isList);
  return wrapped.length === 1 ? shapeOf(wrapped[0], reading) : undefined;
}

/** Rows or columns as cells, or nothing for data of another shape. `text` is the JSON that it came from. */
export function readRecords(data: unknown, start: Place, reading: Reading, text = ''): Cells | undefined {
  const shape = shapeOf(data, reading);
  if (!shape) return undefined;
  if (reading.skipTop || reading.skipLines?.length || typeof reading.header === 'number') {
    const setting = typeof reading.header === 'number' ? 'header' : 'skip';
    const message = `"${setting}" counts the lines of a text file or a sheet, so it is not used here.`;
    reading.report.warn(reading.placeOf(setting), message, 'Choose rows with "filter".');
  }
  const [names, length, at] = shape;
  return {
    names: nameColumns(names),
    length,
    at(row, column) {
      const cell = at(row, column);
      return typeof cell === 'string' ? cell.trim() : cell;
    },
    placeOf(row, column) {
      const offset = text.indexOf(JSON.stringify(at(row, column)));
      return { ...start, line: start.line && start.line + countNewlines(text, 0, offset) };
    },
  };
}
