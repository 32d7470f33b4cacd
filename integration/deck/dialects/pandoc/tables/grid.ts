// pandoc's grid tables, whose cells may hold any blocks and may span rows and columns:
//
//   +-------+-------+
//   | Port  | Depth |
//   +=======+======:+
//   | Dover | - 12  |
//   +-------+-------+
import type { MarkdownIt, StateBlock } from 'markdown-it';
import { placeAt } from '../../../source/block-state.ts';
import type { DeckEnv } from '../../../source/model.ts';
import { isInBlock, textAt } from '../block-lines.ts';
import { cut, rowsAt, type Row } from './columns.ts';
import { pushTable, type Alignment, type Cell, type Table } from './tokens.ts';

/** `+---+:==:+` */
const BORDER = /^\+(?::?[-=]+:?\+)+\s*$/;
/** The end of a border that a cell on the left interrupts: `| Port +-----+`. */
const PART_OF_BORDER = /\+:?[-=]{2,}:?\+/g;

/** A cell by the indices of its borders among all the table's. */
interface Box {
  top: number;
  left: number;
  bottom: number;
  right: number;
}

interface Grid {
  rows: Row[];
  /** The rows that have a border, and the columns that have one. */
  ys: number[];
  xs: number[];
}

/** A row whose bars are out of line, as after an edit or a count of wide characters as one, is laid out again. */
function realign(row: Row, bars: number[]): Row {
  const found = row.columns.flatMap((character, x) => (character === '|' && row.columns[x - 1] !== '\\' ? [x] : []));
  if (found.length !== bars.length || found.every((x, index) => x === bars[index])) return row;
  const columns = Array.from({ length: (bars.at(-1) ?? 0) + 1 }, () => '');
  bars.forEach((x, index) => {
    columns[x] = '|';
    if (index > 0) columns[x - 1] = cut(row, (found[index - 1] ?? 0) + 1, found[index]);
  });
  return { ...row, columns };
}

function readGrid(written: Row[]): Grid {
  const ys: number[] = [];
  const xs = new Set<number>();
  let bars: number[] = [];
  const rows = written.map((row, y) => {
    // One character for each column, so that a match's index is its column.
    const drawing = row.columns.map((character) => character[0] ?? ' ').join('');
    const corners = [...drawing.matchAll(/\+(?=:?[-=])|(?<=[-=]:?)\+/g)].map(({ index }) => index);
    const isWhole = BORDER.test(drawing.trim());
    const isPart = drawing.search(PART_OF_BORDER) >= 0 && corners.every((x) => xs.has(x));
    if (!isWhole && !isPart) return realign(row, bars);
    if (isWhole) bars = corners;
    for (const x of corners) xs.add(x);
    ys.push(y);
    return row;
  });
  return { rows, ys, xs: [...xs].sort((a, b) => a - b) };
}

/** The cell whose top left corner is given reaches to the next unbroken line on its right and below it. */
function boxAt({ rows, ys, xs }: Grid, top: number, left: number): Box | undefined {
  const at = (y: number, x: number | undefined): string => rows[y]?.columns[x ?? -1] ?? '';
  const y = ys[top] ?? 0;
  let right = left + 1;
  while (right < xs.length && !(/[+|]/.test(at(y + 1, xs[right])) && at(y, xs[right]) === '+')) right++;
  let bottom = top + 1;
  const closes = (row: number): boolean => at(row, xs[left]) === '+' && /^[-=:]$/.test(at(row, (xs[left] ?? 0) + 1));
  while (bottom < ys.length && !closes(ys[bottom] ?? 0)) bottom++;
  return right < xs.length && bottom < ys.length ? { top, left, bottom, right } : undefined;
}

function textIn({ rows, ys, xs }: Grid, { top, left, bottom, right }: Box): string {
  const inside = rows.slice((ys[top] ?? 0) + 1, ys[bottom]);
  const lines = inside.map((row) => cut(row, (xs[left] ?? 0) + 1, xs[right]).trimEnd());
  const indent = lines.reduce((least, line) => (line ? Math.min(least, line.search(/\S/)) : least), Infinity);
  return lines.map((line) => line.slice(indent)).join('\n');
}

function alignmentIn(border: Row, from = 0, to = 0): Alignment {
  const [isLeft, isRight] = [border.columns[from + 1] === ':', border.columns[to - 1] === ':'];
  if (isRight) return isLeft ? 'center' : 'right';
  return isLeft ? 'left' : undefined;
}

function readTable(grid: Grid): Table | undefined {
  const { rows, ys, xs } = grid;
  const borders = ys.map((y) => rows[y] as Row);
  const headRows = Math.max(
    0,
    borders.findIndex((border, index) => index > 0 && /\+:?=/.test(cut(border, 0))),
  );
  // For each column, the border down to which a cell above has filled it.
  const filled = xs.map(() => 0);
  const cells: Cell[][] = [];
  for (let top = 0; top < ys.length - 1; top++) {
    const row: Cell[] = [];
    for (let left = 0; left < xs.length - 1; left++) {
      if ((filled[left] ?? 0) > top) continue;
      const box = boxAt(grid, top, left);
      if (!box) return undefined;
      filled.fill(box.bottom, left, box.right);
      row.push({
        text: textIn(grid, box),
        line: (borders[top]?.line ?? 0) + 1,
        alignment: alignmentIn(borders[headRows] as Row, xs[left], xs[box.right]),
        columns: box.right - left,
        rows: box.bottom - top,
      });
    }
    cells.push(row);
  }
  const widths = xs.slice(1).map((x, index) => x - (xs[index] ?? 0));
  return { head: cells.slice(0, headRows), body: cells.slice(headRows), widths, hasBlocks: true };
}

function gridTable(state: StateBlock, start: number, end: number): boolean {
  if (!BORDER.test(textAt(state, start))) return false;
  let after = start + 1;
  while (isInBlock(state, after, end) && /^[+|]/.test(textAt(state, after))) after++;
  if (after === start + 1) return false;
  const isClosed = BORDER.test(textAt(state, after - 1));
  const table = isClosed ? readTable(readGrid(rowsAt(state, start, after))) : undefined;
  if (table) {
    pushTable(state, table, start, after);
    return true;
  }
  (state.env as DeckEnv).report.warn(
    placeAt(state, start),
    'The borders of this grid table do not meet, so it is shown as it was typed.',
    'Put each | under a +, and end the table with a border.',
  );
  const content = state.getLines(start, after, state.blkIndent, true);
  Object.assign(state.push('code_block', 'code', 0), { content, map: [start, after] });
  state.line = after;
  return true;
}

export function gridTables(md: MarkdownIt): void {
  md.block.ruler.after('code', 'grid_table', gridTable);
}
