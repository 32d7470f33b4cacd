import { fail, type Place, type Report } from '../../../base/diagnostics.ts';
import { quote, type Cells } from './cells.ts';
import { Grid } from './grid.ts';
import { findDelimiter, findHeader, isComment, isValue } from './header.ts';
import { nameColumns } from './names.ts';

const MOST_NOTES = 20;
const DECLARED_DELIMITER = /^\s*"?sep=(.)"?[,;\t ]*(?=\n)/i;

/** Not an empty row, a comment, or the header again where two files were joined. */
function holdsData(grid: Grid, row: number, header: string[]): boolean {
  const first = grid.cell(row, 0);
  if (first !== '' && first !== header[0] && first[0] !== '#') return true;
  const cells = grid.row(row);
  if (cells.length === header.length && cells.every((cell, column) => cell === header[column])) return false;
  return cells.length > 0 && !(isComment(cells) && cells.length < header.length);
}

function dataRows(grid: Grid, start: number, header: string[]): Uint32Array {
  const rows = new Uint32Array(grid.length);
  let count = 0;
  for (let row = start; row < grid.length; row++) {
    if (grid.startsWithDigit(row) || holdsData(grid, row, header)) rows[count++] = row;
  }
  return rows.subarray(0, count);
}

/** How many rows at the end are a source, notes or a total. */
function countNotes(grid: Grid, rows: Uint32Array, width: number): number {
  const hasKeys = isValue(grid.cell(rows[0] ?? 0, 0));
  let count = 0;
  for (let fromEnd = 1; fromEnd < Math.min(rows.length, MOST_NOTES); fromEnd++) {
    const [above = 0, row = 0] = rows.subarray(-fromEnd - 1);
    const [first = '', ...rest] = grid.row(row);
    const isTotal = hasKeys && /^(?:grand )?totals?:?$|^sum$/i.test(first);
    const isLabelled = /^(?:\*|(?:source|note)s?:)/i.test(first);
    if (!isTotal && !isLabelled && (rest.length > 0 || width < 2 || isValue(first))) break;
    if (isTotal || isLabelled || row > above + 1 || (hasKeys && first.includes(' '))) count = fromEnd;
  }
  return count;
}

/** CSV and its relatives. `start` is the place of the text's first line. */
export function readDelimited(written: string, start: Place, report: Report): Cells {
  const declared = DECLARED_DELIMITER.exec(written);
  const text = declared ? written.replace(declared[0], (line) => line.replace(/[^\n]/g, '')) : written;
  const delimiter = declared?.[1] ?? findDelimiter(text);
  const grid = new Grid(text, delimiter);
  const placeOf = (row = 0): Place => ({ file: start.file, line: start.line && start.line + grid.lineOf(row) });
  if (grid.unclosed !== undefined) {
    fail(
      placeOf(grid.unclosed),
      'A quote on this line is never closed.',
      'Close it. Within quotes, write a quote as "".',
    );
  }

  const { names: header = [], start: firstRow, width } = findHeader(grid);
  const withNotes = dataRows(grid, firstRow, header);
  const rows = withNotes.subarray(0, withNotes.length - countNotes(grid, withNotes, width));
  // R's write.table leaves out the name of the row names.
  const firstName = grid.cell(rows[0] ?? 0, 0);
  const isShifted =
    (delimiter !== ',' || firstName === '1' || !isValue(firstName)) &&
    header.length === grid.width(firstRow - 1) &&
    width === header.length + 1 &&
    rows.every((row) => grid.width(row) === width);
  const numbered = Array.from({ length: width }, (_, index) => `V${index + 1}`);
  const names = nameColumns(header.length === 0 ? numbered : isShifted ? ['', ...header] : header);

  const room = Math.max(names.length, grid.width(firstRow - 1));
  const long = rows.find((row) => grid.width(row) > room && grid.row(row).length > room);
  if (long !== undefined) {
    report.warn(
      placeOf(long),
      `This row has more cells than the ${names.length} columns, so ${quote(grid.row(long)[room])} is left out.`,
      `Put quotes around a value that holds ${delimiter === '\t' ? 'a tab' : `"${delimiter}"`}, or name every column.`,
    );
  }
  return {
    names,
    length: rows.length,
    delimiter,
    at: (row, column) => grid.cell(rows[row] ?? 0, column),
    placeOf: (row) => placeOf(rows[row]),
  };
}
