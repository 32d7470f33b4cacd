import { Grid } from './grid.ts';
import { firstRows, isValue, type Row } from './rows.ts';

const SAMPLE_CHARACTERS = 200_000;
/** Commas come last, since they are also found in numbers and titles. */
const DELIMITERS = ['\t', ';', '|', ','];
/** A name, then one column of numbers with decimal commas: `mm / 1,5 / 2`. */
const DECIMAL_COMMAS = /^[^,\n]*\p{L}[^,\n]*(?:\n(?:-?\d+(?:,\d+)?|NA)?)+$/u;

/** Spaces part the cells where R's write.table quotes its names, and where values stand in columns. */
function isSpaced(text: string): boolean {
  const grid = new Grid(text, ' ');
  const rows = firstRows(grid);
  const isQuoted = /^"[^"\n]*" "/.test(text);
  const isSplit = ({ index, cells }: Row): boolean => {
    const line = grid.text(index).trim();
    const needed = isQuoted || line.includes('  ') ? 1 : 2;
    return cells.length > 1 && cells.filter(isValue).length >= needed && (needed === 1 || !isValue(line));
  };
  return rows.length > 0 && rows.filter(isSplit).length * 2 >= rows.length;
}

export function findDelimiter(text: string): string {
  const start = text.slice(0, SAMPLE_CHARACTERS);
  if (DECIMAL_COMMAS.test(start.slice(0, 2000).replace(/,$/, ''))) return ';';
  const trials = DELIMITERS.map((delimiter) => {
    const grid = new Grid(start, delimiter);
    const rows = firstRows(grid);
    const split = rows.filter(({ index }) => grid.width(index) > 1);
    const hasValues = split.filter(({ cells }) => cells.some(isValue)).length * 2 > split.length;
    // A few rows of data may stand under a long title.
    const endsFile = split.length > 1 && hasValues && split[0] === rows.at(-split.length);
    return { delimiter, count: split.length * 2 > rows.length || endsFile ? split.length : 0, hasValues };
  });
  const most = Math.max(...trials.map(({ count }) => count));
  if (most > 0) return trials.find(({ count, hasValues }) => count === most || (count && hasValues))?.delimiter ?? ',';
  return isSpaced(start) ? ' ' : (DELIMITERS.find((delimiter) => start.includes(delimiter)) ?? ',');
}
