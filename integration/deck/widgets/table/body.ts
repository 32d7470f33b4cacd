// Which rows of a file are its data. Each row that is not empty is a header, is data, was skipped by the author, or is
// named in a message.
import { fail, linesBelow, type Place } from '../../../base/diagnostics.ts';
import { quote, type Cells } from './cells.ts';
import { findFooter, isCalledTotal } from './footer.ts';
import { findHeader, type Header } from './header.ts';
import { declaredMissing } from './missing.ts';
import { nameColumns } from './names.ts';
import { isValue, rowAtLine, type Rows } from './rows.ts';
import type { LineRange, Reading } from './settings.ts';
import { isPeriod } from './wide.ts';

const MOST_RANGES = 20;
const PERIODS_IN_A_SURE_HEADER = 4;

interface File {
  grid: Rows;
  reading: Reading;
  placeOf: (row?: number) => Place;
}

function rangesOf(lines: number[]): LineRange[] {
  const ranges: LineRange[] = [];
  for (const line of lines) {
    const last = ranges.at(-1);
    if (last?.[1] === line - 1) last[1] = line;
    else ranges.push([line, line]);
  }
  return ranges;
}

/** Rows as `3, 7-9`, which `skip` takes. */
function linesOf({ grid }: File, rows: number[]): string {
  const ranges = rangesOf(rows.map((row) => grid.lineOf(row)));
  const listed = ranges.slice(0, MOST_RANGES).map(([first, last]) => (first === last ? first : `${first}-${last}`));
  return listed.join(', ') + (ranges.length > MOST_RANGES ? `, and ${ranges.length - MOST_RANGES} more` : '');
}

function tellLeftOut(file: File, rows: number[], reason: string, hint: string): void {
  const [first] = rows;
  if (first === undefined) return;
  const start = quote(file.grid.row(first).find(Boolean));
  const subject =
    rows.length > 1 ? `Lines ${linesOf(file, rows)} of the data are` : `Line ${linesOf(file, rows)} of the data is`;
  file.reading.report.notice(
    file.placeOf(first),
    `${subject} left out ${reason}: ${start}.`,
    file.reading.advise(hint),
  );
}

function chooseHeader({ grid, reading }: File, from: number): Header {
  const { header, skipLines = [] } = reading;
  let top = from;
  const isSkipped = (row: number): boolean => isWithin(skipLines, grid.lineOf(row));
  while (top < grid.length && (isSkipped(top) || (header === true && !isWritten(grid, top)))) top++;
  if (typeof header !== 'number') return findHeader(grid, top, header && top);
  const row = rowAtLine(grid, header);
  if (row < grid.length && isWritten(grid, row)) return findHeader(grid, top, row);
  return fail(
    reading.placeOf('header'),
    `The data has nothing on line ${header}.`,
    'Count its lines from 1, empty ones too.',
  );
}

const isWithin = (ranges: LineRange[], line: number): boolean =>
  ranges.some(([first, last]) => line >= first && line <= last);
const isWritten = (grid: Rows, row: number): boolean => grid.row(row).length > 0;

/** Tells of the header, where another could have been meant, and of the rows around it. */
function tellOfHeader(file: File, { names, rows, start }: Header, from: number): void {
  const { grid, reading, placeOf } = file;
  if (reading.header !== undefined) return;
  const [first = start] = rows;
  const above = Array.from({ length: Math.max(0, Math.min(first, grid.length) - from) }, (_, at) => from + at).filter(
    (row) => isWritten(grid, row) && !isWithin(reading.skipLines ?? [], grid.lineOf(row)),
  );
  const line = grid.lineOf(rows.at(-1) ?? start);
  const confirm = names ? `header: ${line}` : `skip: ${line - 1}`;
  const hint = `Add ${confirm} to confirm, or give the line that has the columns' names as "header".`;
  tellLeftOut(file, above, names ? 'above the header' : 'above the first values', hint);
  if (!names && start < grid.length) {
    const message = 'The data seems to have no header, so its columns are called V1, V2 and so on.';
    reading.report.notice(
      placeOf(start),
      message,
      reading.advise(`Add header: false to confirm, or header: ${line} if this line has the names.`),
    );
  } else if (first === from && names?.some(isValue) && names.filter(isPeriod).length < PERIODS_IN_A_SURE_HEADER) {
    const message = `This line is taken for the header, though ${quote(names.find(isValue))} could be a value.`;
    reading.report.notice(
      placeOf(first),
      message,
      reading.advise(`Add header: ${line} to confirm, or header: false if it is data.`),
    );
  }
}

/** The rows under the header, without empty ones, comments, and the header again where two files were joined. */
function bodyRows(file: File, { names = [], start, width, units }: Header): Uint32Array {
  const { grid, reading } = file;
  const { skipLines } = reading;
  const rows = new Uint32Array(grid.length);
  const [comments, repeats]: [number[], number[]] = [[], []];
  let count = 0;
  for (let row = start; row < grid.length; row++) {
    if (skipLines && isWithin(skipLines, grid.lineOf(row))) continue;
    if (!skipLines && row === units) continue;
    const first = grid.startsWithDigit(row) ? undefined : grid.cell(row, 0);
    if (first === '' || first === names[0] || first?.[0] === '#' || first?.[0] === '/') {
      const cells = first === undefined ? undefined : grid.row(row);
      if (cells?.length === 0 || (cells?.length === 1 && first === '#' && width > 1)) continue;
      const isComment =
        cells && grid.isComment(row) && (grid.delimiter === ' ' || cells.length < width || !cells.some(isValue));
      const isRepeat = cells?.length === names.length && cells.every((cell, column) => cell === names[column]);
      if (!skipLines && (isComment || isRepeat)) {
        (isComment ? comments : repeats).push(row);
        continue;
      }
    }
    rows[count++] = row;
  }
  const body = rows.subarray(0, count);
  if (skipLines) return body;

  const { notes, hasTotal } = findFooter(grid, body, width);
  const end = count - notes - Number(hasTotal);
  const [total, below] = [[...body.subarray(end, count - notes)], [...body.subarray(count - notes)]];
  const unitRows = units === undefined ? [] : [units];
  const all = linesOf(
    file,
    [...unitRows, ...comments, ...repeats, ...total, ...below].sort((a, b) => a - b),
  );
  const hint = `Add skip: [${all}] to confirm. Only the lines in that list are then left out, so skip: [] keeps every row.`;
  tellLeftOut(file, unitRows, 'as units', hint);
  tellLeftOut(file, comments, 'as a comment', hint);
  tellLeftOut(file, repeats, 'as the header again', hint);
  tellLeftOut(file, total, 'as a total', hint);
  tellLeftOut(file, below, 'as notes', hint);
  const last = body[end - 1];
  if (last !== undefined && end > 1 && isCalledTotal(grid.row(last))) {
    const advice = reading.advise(`Add skip: [${grid.lineOf(last)}] to leave it out, or skip: [] to confirm.`);
    reading.report.notice(
      file.placeOf(last),
      'This row is called a total but is not the sum of the rows above, so it is kept.',
      advice,
    );
  }
  return body.subarray(0, end);
}

function namesOf({ grid }: File, header: Header, rows: Uint32Array): string[] {
  const { names, width } = header;
  const headerWidth = grid.width(header.rows.at(-1) ?? 0);
  // R's write.table leaves out the name of the row names.
  const firstName = grid.cell(rows[0] ?? 0, 0);
  const isShifted =
    (grid.delimiter !== ',' || firstName === '1' || !isValue(firstName)) &&
    names?.length === headerWidth &&
    width === headerWidth + 1 &&
    rows.every((row) => grid.width(row) === width);
  if (isShifted) return nameColumns(['', ...names]);
  // A column may have values and no name.
  const room = names ? (grid.isComment(header.rows[0] ?? 0) ? 0 : headerWidth) : Infinity;
  let count = names?.length ?? 0;
  if (count < room)
    for (const row of rows) if (grid.width(row) > count) count = Math.max(count, Math.min(room, grid.row(row).length));
  return nameColumns(Array.from({ length: count }, (_, column) => (names ? (names[column] ?? '') : `V${column + 1}`)));
}

function tellOfRaggedRows(file: File, rows: Uint32Array, width: number): void {
  const { grid, reading, placeOf } = file;
  const { delimiter = ',' } = grid;
  const [long, short]: [number[], number[]] = [[], []];
  for (let index = 0; index < rows.length; index++) {
    const row = rows[index] ?? 0;
    if (grid.width(row) === width) continue;
    if (grid.width(row) > width && grid.row(row).length > width) long.push(row);
    else if (delimiter === ' ' && grid.width(row) < width) short.push(row);
  }
  const others = (all: number[]): string => (all.length > 1 ? ` The lines like it are ${linesOf(file, all)}.` : '');
  if (long[0] !== undefined) {
    reading.report.warn(
      placeOf(long[0]),
      `This row has more cells than the ${width} columns, so ${quote(grid.row(long[0]).slice(width).find(Boolean))} is left out.${others(long)}`,
      `Put quotes around a value that holds ${delimiter === '\t' ? 'a tab' : `"${delimiter}"`}, or name every column.`,
    );
  }
  if (short[0] !== undefined) {
    reading.report.warn(
      placeOf(short[0]),
      `This row has fewer cells than the ${width} columns, and spaces do not show which are empty.${others(short)}`,
      'Write NA for each missing value.',
    );
  }
}

/** The table in a file's rows. `start` is the place of its first line. */
export function readBody(grid: Rows, start: Place, reading: Reading): Cells {
  const placeOf = (row = 0): Place => linesBelow(start, grid.lineOf(row) - 1);
  const file = { grid, reading, placeOf };
  const from = rowAtLine(grid, (reading.skipTop ?? 0) + 1);
  const header = chooseHeader(file, from);
  tellOfHeader(file, header, from);
  const rows = bodyRows(file, header);
  const names = namesOf(file, header, rows);
  tellOfRaggedRows(file, rows, names.length);
  return {
    names,
    length: rows.length,
    delimiter: grid.delimiter,
    saidMissing: declaredMissing(
      Array.from({ length: Math.min(header.start, grid.length) }, (_, row) => grid.text(row)),
    ),
    at: (row, column) => grid.value(rows[row] ?? 0, column),
    placeOf: (row) => placeOf(rows[row]),
    lineOf: (row) => grid.lineOf(rows[row] ?? 0),
  };
}
