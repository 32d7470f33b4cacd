// What stands under a table and is no part of it: a total, a source, a key to its flags.
import { roughNumber } from './numbers.ts';
import { isValue, type Rows } from './rows.ts';

const MOST_NOTES = 30;
const TOTAL = /^(?:(?:grand |overall )?total(?:s|e|t)?|totaal|sum|summe|suma|(?:ins)?gesamt|合计|合計|итого):?$/i;
const NOTE = /^(?:[*†]|(?:source|note|quelle|fuente)s? ?:)/i;
/** A total of rounded values is not quite their sum. */
const ROUNDING = 0.011;

const hasValues = (cells: string[]): boolean => cells.slice(1).some(isValue);

/** Whether a row is called a total. */
export const isCalledTotal = (cells: string[]): boolean => TOTAL.test(cells.find(Boolean) ?? '');

/** Whether some cell of the last row is the sum of those above it. "Total" may also be a firm, or an overall rate. */
function addsUp(grid: Rows, rows: Uint32Array): boolean {
  const above = rows.subarray(0, -1);
  return grid.row(rows.at(-1) ?? 0).some((cell, column) => {
    const total = roughNumber(cell);
    if (Number.isNaN(total)) return false;
    const sum = above.reduce((sum, row) => sum + (roughNumber(grid.cell(row, column)) || 0), 0);
    return Math.abs(sum - total) <= Math.abs(total) * ROUNDING;
  });
}

/** How many of the last rows are notes, and whether the row above them is a total. */
export function findFooter(grid: Rows, rows: Uint32Array, width: number): { notes: number; hasTotal: boolean } {
  const firstRow = grid.row(rows[0] ?? 0);
  const hasKeys = isValue(firstRow[0] ?? '');
  let notes = 0;
  for (let fromEnd = 1; fromEnd < Math.min(rows.length, MOST_NOTES); fromEnd++) {
    const [above = 0, row = 0] = rows.subarray(-fromEnd - 1);
    const cells = grid.row(row);
    const [first = ''] = cells;
    const isLabelled = NOTE.test(first) && (first.includes(':') || cells.length === 1 || hasKeys);
    if (isValue(first) || (hasValues(cells) && !(isLabelled && first.includes(':')))) break;
    const isWords = width > 1 && (cells.length === 1 || hasKeys || hasValues(firstRow));
    if (!isLabelled && !isWords) break;
    const isApart = row > above + 1 && (cells.length < width || width === 2);
    if (isLabelled || isApart || (hasKeys && grid.text(row).trim().includes(' '))) notes = fromEnd;
  }
  const data = rows.subarray(0, rows.length - notes);
  const hasTotal = data.length > 1 && isCalledTotal(grid.row(data.at(-1) ?? 0)) && (hasKeys || addsUp(grid, data));
  return { notes, hasTotal };
}
