import { mode } from 'd3-array';
import { isMissing } from './cells.ts';
import { looksLikeDate } from './dates.ts';
import { Grid } from './grid.ts';
import { looksLikeNumber } from './numbers.ts';

const SAMPLE_CHARACTERS = 200_000;
const SAMPLE_ROWS = 200;
/** Commas come last, since they are also found in numbers and titles. */
const DELIMITERS = ['\t', ';', '|', ','];
const UNIT = /^(?:|[([].*[)\]])$/;

export const isValue = (cell: string): boolean => looksLikeNumber(cell) || looksLikeDate(cell);
export const isComment = ([first = '']: string[]): boolean => /^(?:#|\/\/)(?:#|\s+\S)/.test(first);

interface Row {
  index: number;
  cells: string[];
}

const isPeriod = (cell: string): boolean => /^(?:[12]\d{3}|\d\d?)$/.test(cell) || looksLikeDate(cell);

/** A row of units under the names: all in brackets, or with no value and nothing under the first name. */
function isUnits({ cells }: Row): boolean {
  return !cells.some(isValue) && (/^-?$/.test(cells[0] ?? '') || cells.every((cell) => UNIT.test(cell)));
}

function firstRows(grid: Grid): Row[] {
  const rows: Row[] = [];
  for (let index = 0; index < grid.length && rows.length < SAMPLE_ROWS; index++) {
    const cells = grid.row(index);
    if (cells.length) rows.push({ index, cells });
  }
  return rows;
}

export function findDelimiter(text: string): string {
  const start = text.slice(0, SAMPLE_CHARACTERS);
  // One column of numbers with decimal commas.
  if (/^[^,\n]*\p{L}[^,\n]*(?:\n(?:-?\d+(?:,\d+)?|NA)?)+$/u.test(start.slice(0, 2000).replace(/,$/, ''))) return ';';
  const trials = [...DELIMITERS, ' '].map((delimiter) => {
    const grid = new Grid(start, delimiter);
    const rows = firstRows(grid);
    const split = rows.filter(({ index }) => grid.width(index) > 1);
    const hasValues = split.filter(({ cells }) => cells.some(isValue)).length * 2 > split.length;
    return { delimiter, rows, count: split.length * 2 > rows.length ? split.length : 0, hasValues };
  });
  const spaced = trials.pop();
  const most = Math.max(...trials.map(({ count }) => count));
  if (most > 0) return trials.find(({ count, hasValues }) => count === most || (count && hasValues))?.delimiter ?? ',';
  // R's write.table puts spaces between quoted names.
  const isSpaced = spaced?.hasValues && spaced.count === spaced.rows.length && /^"[^"\n]*" "/.test(start);
  return isSpaced ? ' ' : (DELIMITERS.find((delimiter) => start.includes(delimiter)) ?? ',');
}

/** The names as written, if there are any, and the row at which the data starts. Titles and notes above are passed over. */
export function findHeader(grid: Grid): { names: string[] | undefined; start: number; width: number } {
  const all = firstRows(grid);
  const rows = all.filter(({ cells }) => !isComment(cells));
  const width = mode(rows.toReversed(), ({ cells }) => cells.length) ?? 0;
  const filled = ({ cells }: Row): number => Math.min(width, cells.filter(Boolean).length);
  const isWide = ({ cells }: Row): boolean => cells.length * 2 > width;
  const isDatum = (cell = ''): boolean => cell !== '' && (isValue(cell) || isMissing(cell));
  const firstData = rows.findIndex((row, at) => {
    const next = rows[at + 1]?.cells ?? row.cells;
    return isWide(row) && row.cells.some((cell, column) => isDatum(cell) && (!next[column] || isDatum(next[column])));
  });
  const first = rows[firstData];
  if (!first) {
    const header = rows.find(({ cells }) => cells.length >= width);
    return { names: header?.cells, start: (header?.index ?? 0) + 1, width };
  }

  const above = rows.slice(0, firstData).filter(({ cells }) => !cells.every((cell) => UNIT.test(cell)));
  const candidates = above.filter((row) => isWide(row) || /^\d+$/.test(first.cells[0] ?? ''));
  const fullest = Math.max(...candidates.map(filled));
  const header = candidates.findLast((row) => filled(row) === fullest);
  if (header) {
    const below = rows[rows.indexOf(header) + 1];
    return { names: header.cells, start: (below && isUnits(below) ? below : header).index + 1, width };
  }
  // NumPy writes its header as a comment.
  const comment = all[all.indexOf(first) - 1]?.cells ?? [];
  if (isComment(comment) && comment.length === width) {
    return { names: comment.with(0, comment[0]?.replace(/^\W+/, '') ?? ''), start: first.index, width };
  }
  // Names may themselves be years or dates, but then the first is not.
  const hasNames = !isDatum(first.cells[0]) && first.cells.slice(1).every((cell) => !isDatum(cell) || isPeriod(cell));
  return hasNames
    ? { names: first.cells, start: first.index + 1, width }
    : { names: undefined, start: first.index, width };
}
