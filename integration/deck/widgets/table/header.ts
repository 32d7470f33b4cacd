import { mode } from 'd3-array';
import { isMissing } from './cells.ts';
import { commentedNames } from './comment-header.ts';
import { looksLikeDate } from './dates.ts';
import { firstRows, isValue, type Row, type Rows } from './rows.ts';
import { isPeriod } from './wide.ts';

const UNIT = /^(?:|[([].*[)\]])$/;
/** How a line of facts above a table starts, as in `Source,ONS` or `Measured by:,Ann`. */
const FACT =
  /^(?:title|source|data source|notes?|units?|author|dataset|table|report|exported.*|last updated.*|created.*)$|:$/i;
/** Words that name columns, and are seldom a label or a slip in a column of numbers. */
const USUAL_NAME =
  /^(?:name|label|category|item|group|country|region|city|product|year|month|date|id|key|value|count|amount|score|sales|price|percent|number|frequency)s?$/i;

export interface Header {
  /** As written, if there are any. */
  names: string[] | undefined;
  /** The rows that the names come from. */
  rows: number[];
  /** The row at which the data starts. */
  start: number;
  /** A row of units under the names. */
  units?: number;
  /** How many cells most rows have. */
  width: number;
}

const isDatum = (cell = ''): boolean => cell !== '' && (isValue(cell) || isMissing(cell));

/** A row of units under the names: all in brackets, or with no value and nothing or a `#` under the first name. */
function isUnits({ cells }: Row): boolean {
  const isUnnamed = /^-?$|^#[a-z]+$/.test(cells[0] ?? '');
  return !cells.some(isDatumButDash) && (isUnnamed || cells.every((cell) => UNIT.test(cell)));
}
const isDatumButDash = (cell: string): boolean => cell !== '-' && isDatum(cell);

/** A lone value, as in "Station,12" above the table, is not yet data. It is if it opens its row or has names above or its like below. */
function startsData(wide: Row[], at: number): boolean {
  const [above, cells = [], below = cells] = [wide[at - 1]?.cells, wide[at]?.cells, wide[at + 1]?.cells];
  if (isValue(cells[0] ?? '')) return true;
  const hasNames = above?.length === cells.length && !above.some(isDatum);
  return cells.some((cell, column) => isDatum(cell) && (hasNames || !below[column] || isDatum(below[column])));
}

/** Whether the values in a row are names: years, dates, or 1, 2, 3. They are not if the next row has their like. */
function hasPeriodNames(cells: string[], next: string[] = []): boolean {
  if (isDatum(cells[0])) return false;
  const columns = [...cells.keys()].filter((column) => isDatum(cells[column]));
  const values = columns.map((column) => cells[column] ?? '');
  const counts = values.every(
    (cell, at) => /^\d\d?$/.test(cell) && (at === 0 || Number(cell) > Number(values[at - 1])),
  );
  const steps = new Set(values.slice(1).map((cell, at) => Number(cell) - Number(values[at])));
  if (counts) return steps.size === 1 && (values.length > 2 || steps.has(1));
  const hasLikeBelow = columns.every((column) => isPeriod(next[column] ?? ''));
  return values.every(isPeriod) && (!hasLikeBelow || steps.has(1) || (values.length > 2 && steps.size === 1));
}

/** Of two rows of words above the data, the lower is the header only on some evidence. Else it is data with a slip. */
function isHeaderUnder(upper: Row, lower: Row, data: Row, grid: Rows): boolean {
  const overValues = lower.cells.filter((_, column) => isValue(data.cells[column] ?? ''));
  const isProse = grid.text(upper.index).includes(', ') && !grid.text(data.index).includes(', ');
  return (
    lower.index > upper.index + 1 ||
    isValue(data.cells[0] ?? '') ||
    new Set(overValues).size > 1 ||
    isProse ||
    lower.cells.some((cell) => USUAL_NAME.test(cell)) ||
    FACT.test(upper.cells[0] ?? '') ||
    upper.cells.slice(1).some((cell, at) => cell === '' || cell === upper.cells[at]) ||
    upper.cells.some(isDatum)
  );
}

/** pandas writes a row for each level of names, then the index's name alone, as in yfinance's `Price,Close / Ticker,AAPL / Date,`. */
function levelledNames(rows: Row[], first: Row, width: number): Header | undefined {
  const above = rows.slice(0, rows.indexOf(first));
  const [index, levels] = [above.at(-1), above.slice(0, -1)];
  const isLevel = ({ cells }: Row): boolean => cells.length >= width;
  if (index?.cells.length !== 1 || levels.length < 2 || levels.length > 3 || !levels.every(isLevel)) return undefined;
  const varying = levels.filter(({ cells }) => new Set(cells.slice(1)).size > 1);
  const used = varying.length > 0 ? varying : [levels.find(({ cells }) => cells[0] === 'Price') ?? levels[0]];
  const names = levels[0]?.cells.map((_, column) => used.map((level) => level?.cells[column]).join(' '));
  return {
    names: names?.with(0, index.cells[0] ?? ''),
    rows: above.map((row) => row.index),
    start: first.index,
    width,
  };
}

/** The header among the rows from `from` on. `known` is its row, where the author gave one, or false for none. */
export function findHeader(grid: Rows, from: number, known?: number | false): Header {
  const rows = firstRows(grid, known || from);
  const width = mode(rows.toReversed(), ({ cells }) => cells.length) ?? 0;
  const none = (start: number): Header => ({ names: undefined, rows: [], start, width });
  const below = (header: Row | undefined): Header =>
    header ? { names: header.cells, rows: [header.index], start: header.index + 1, width } : none(grid.length);
  const withUnits = (header: Row | undefined): Header => {
    const next = header && rows.find(({ index }) => index > header.index);
    return { ...below(header), units: next && isUnits(next) ? next.index : undefined };
  };
  if (known === false) return none(from);
  if (known !== undefined) {
    const data = rows.find(({ index }) => index > known);
    const dated = rows.find(({ cells }) => looksLikeDate(cells[0]));
    const levels = dated && levelledNames(rows, dated, width);
    if (levels && rows.slice(0, 2).some(({ cells }) => cells[0] === 'Ticker')) return levels;
    const commented = grid.isComment(known) && data && commentedNames(grid, known + 1, data, width);
    return commented ? { ...commented, start: known + 1, width } : withUnits({ index: known, cells: grid.row(known) });
  }

  const isFact = ({ cells }: Row): boolean => cells.length === 2 && width > 2 && FACT.test(cells[0] ?? '');
  const wide = rows.filter((row) => row.cells.length * 2 > width && !isFact(row));
  const first = wide.find((_, at) => startsData(wide, at));
  if (!first) return withUnits(rows.find(({ cells }) => cells.length >= width));
  const levelled = looksLikeDate(first.cells[0]) && levelledNames(rows, first, width);
  if (levelled) return levelled;

  const above = wide.slice(0, wide.indexOf(first)).filter(({ cells }) => !cells.every((cell) => UNIT.test(cell)));
  const reach = ({ cells }: Row): number => Math.min(width, cells.length);
  const widest = Math.max(...above.map(reach));
  const headers = above.filter((row) => reach(row) === widest);
  const isNames = hasPeriodNames(first.cells, wide[wide.indexOf(first) + 1]?.cells);
  const previous = above.at(-1);
  if (isNames && (!previous || widest < width || previous.index < first.index - 1)) return withUnits(first);
  if (headers.length > 0) {
    const named = headers.filter((row, at) => at === 0 || !isUnits(row));
    const isLower = (row: Row, at: number): boolean =>
      at === 0 || isHeaderUnder(named[at - 1] ?? row, row, first, grid);
    return withUnits(named.findLast(isLower));
  }
  const commented = commentedNames(grid, first.index, first, width);
  if (commented) return { ...commented, start: (commented.rows.at(-1) ?? 0) + 1, width };
  // R's header may be one name short.
  const short = rows[rows.indexOf(first) - 1];
  return short && short.cells.length === width - 1 ? below(short) : none(first.index);
}
