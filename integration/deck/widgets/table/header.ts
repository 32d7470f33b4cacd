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

const isDatum = (cell = ''): boolean => cell !== '' && (isValue(cell) || isMissing(cell));

/** A lone value, as in "Station,12" above the table, is not yet data. It is if it opens its row or has names above or its like below. */
function startsData(wide: Row[], at: number): boolean {
  const [above, cells = [], below = cells] = [wide[at - 1]?.cells, wide[at]?.cells, wide[at + 1]?.cells];
  if (isValue(cells[0] ?? '')) return true;
  const hasNames = above?.length === cells.length && !above.some(isDatum);
  return cells.some((cell, column) => isDatum(cell) && (hasNames || !below[column] || isDatum(below[column])));
}

/** The names as written, if there are any, and the row at which the data starts. Titles and notes above are passed over. */
export function findHeader(grid: Grid): { names: string[] | undefined; start: number; width: number } {
  const all = firstRows(grid);
  const rows = all.filter(({ cells }) => !isComment(cells));
  const width = mode(rows.toReversed(), ({ cells }) => cells.length) ?? 0;
  const below = (header: Row | undefined): ReturnType<typeof findHeader> => {
    const next = header && rows[rows.indexOf(header) + 1];
    return { names: header?.cells, start: ((next && isUnits(next) ? next : header)?.index ?? 0) + 1, width };
  };
  const wide = rows.filter(({ cells }) => cells.length * 2 > width);
  const first = wide.find((_, at) => startsData(wide, at));
  if (!first) return below(rows.find(({ cells }) => cells.length >= width));

  const above = wide.slice(0, wide.indexOf(first)).filter(({ cells }) => !cells.every((cell) => UNIT.test(cell)));
  const reach = ({ cells }: Row): number => Math.min(width, cells.length);
  const widest = Math.max(...above.map(reach));
  const headers = above.filter((row) => reach(row) === widest);
  if (headers.length > 0) return below(headers.findLast((row) => !isUnits(row)) ?? headers.at(-1));
  // Names may themselves be years or dates, but then the first is not.
  if (!isDatum(first.cells[0]) && first.cells.slice(1).every((cell) => !isDatum(cell) || isPeriod(cell)))
    return below(first);
  // NumPy writes its header as a comment, and R's may be one name short.
  const cells = all[all.indexOf(first) - 1]?.cells ?? [];
  const isHeader = cells.length > 0 && cells.length === (isComment(cells) ? width : width - 1);
  return {
    names: isHeader ? cells.with(0, cells[0]?.replace(/^[#/ ]+/, '') ?? '') : undefined,
    start: first.index,
    width,
  };
}
