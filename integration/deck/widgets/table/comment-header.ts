// NumPy and NOAA write the columns' names in a comment: `# year,mean` or `#  year    mean`.
import { leastIndex } from 'd3-array';
import type { Row, Rows } from './rows.ts';

const MOST_BLANK_LINES = 2;
const MOST_ALIGNED_CHARACTERS = 1000;
const MARK = /^\s*(?:#+|\/\/)/;
/** Wider than the two spaces that may end a sentence. */
const COLUMN_GAP = /\S {3,}\S/;

const wordsOf = (line: string): RegExpExecArray[] => [...line.matchAll(/\S+/g)];
const unmarked = (line: string): string => line.replace(MARK, (mark) => ' '.repeat(mark.length));

/** Gives each word of some lines to the column that it stands over. */
function alignedNames(lines: string[], data: string): string[] {
  const middle = (word: RegExpExecArray): number => word.index + word[0].length / 2;
  const cells = wordsOf(data);
  const names = cells.map((): string[] => []);
  for (const word of lines.flatMap(wordsOf)) {
    names[leastIndex(cells, (cell) => Math.abs(middle(cell) - middle(word))) ?? 0]?.push(word[0]);
  }
  return names.map((words, column) => words.join(' ') || `V${column + 1}`);
}

/** The names in the comment that ends above the row `end`, if it has any, and the rows that hold them. */
export function commentedNames(
  grid: Rows,
  end: number,
  data: Row,
  width: number,
): { names: string[]; rows: number[] } | undefined {
  const lineAt = (row: number): string => unmarked(grid.text(row));
  let last = end - 1;
  while (last >= end - MOST_BLANK_LINES && last > 0 && lineAt(last).trim() === '') last--;
  if (last < 0 || !grid.isComment(last)) return undefined;
  if (grid.delimiter !== ' ') {
    const cells = grid.row(last);
    return cells.length === width ? { names: cells.with(0, unmarked(cells[0] ?? '')), rows: [last] } : undefined;
  }
  const line = lineAt(last).trim();
  const isAligned = (row: number): boolean => row >= 0 && grid.isComment(row) && COLUMN_GAP.test(lineAt(row));
  if (line.length > MOST_ALIGNED_CHARACTERS || lineAt(last - 1).length > MOST_ALIGNED_CHARACTERS) return undefined;
  const names = [line.split(/\s+/), line.split(/\s{2,}/)].find((words) => words.length === width);
  if (names) return { names, rows: [last] };
  if (!isAligned(last)) return undefined;
  const rows = isAligned(last - 1) ? [last - 1, last] : [last];
  return { names: alignedNames(rows.map(lineAt), grid.text(data.index)), rows };
}
