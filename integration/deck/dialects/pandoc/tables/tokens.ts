// Writes a table that has been read as markdown-it's tokens.
import type { StateBlock, Token } from 'markdown-it';
import { closingIndex, makeToken } from '../../../source/tokens.ts';

export type Alignment = 'left' | 'center' | 'right' | undefined;

export interface Cell {
  text: string;
  /** The parser's line on which it starts. */
  line: number;
  alignment: Alignment;
  columns?: number;
  rows?: number;
}

export interface Table {
  head: Cell[][];
  body: Cell[][];
  /** Each column's share, in any unit. With none, the browser chooses. */
  widths: number[];
  /** Whether a cell may hold lists and code, as in a grid table. */
  hasBlocks: boolean;
}

const sumOf = (widths: number[]): number => widths.reduce((sum, width) => sum + width, 0);

function columnTokens(widths: number[], level: number, total = sumOf(widths)): Token[] {
  if (!total) return [];
  const columns = widths.map((width) =>
    makeToken('col', 'col', 0, { level: level + 1, attrs: [['style', `width:${Math.round((100 * width) / total)}%`]] }),
  );
  return [
    makeToken('colgroup_open', 'colgroup', 1, { level }),
    ...columns,
    makeToken('colgroup_close', 'colgroup', -1, { level }),
  ];
}

/** Quarto's `tbl-colwidths` are percentages, whose last one repeats. The table's first row is the first from `start` on. */
export function percentColumns(written: number[], tokens: Token[], start: number): Token[] {
  let row = start;
  while (tokens[row] && tokens[row]?.type !== 'tr_open') row++;
  const level = tokens[row]?.level ?? 0;
  const cells = tokens
    .slice(row, closingIndex(tokens, row))
    .filter((token) => token.nesting === 1 && token.level === level + 1);
  if (!sumOf(written)) return [];
  const count = Math.max(cells.length, written.length);
  const widths = Array.from({ length: count }, (_, index) => written[index] ?? written.at(-1) ?? 0);
  // A full list that is far from 100, such as [1, 3], was meant as shares.
  const isShares = written.length === count && sumOf(written) < 20;
  return columnTokens(widths, level - 1, isShares ? sumOf(widths) : Math.max(100, sumOf(widths)));
}

function pushBlocks(state: StateBlock, { text, line }: Cell): void {
  const tokens: Token[] = [];
  const inner = new state.md.block.State(text, state.md, state.env, tokens);
  inner.level = state.level;
  state.md.block.tokenize(inner, 0, inner.lineMax);
  const isOneParagraph = tokens.length === 3 && tokens[0]?.tag === 'p';
  for (const token of tokens) {
    if (token.map) token.map = [token.map[0] + line, token.map[1] + line];
    if (isOneParagraph && token.tag === 'p') token.hidden = true;
    state.tokens.push(token);
  }
}

function pushCell(state: StateBlock, cell: Cell, tag: 'th' | 'td', hasBlocks: boolean): void {
  const { text, line, alignment, columns = 1, rows = 1 } = cell;
  const open = state.push(`${tag}_open`, tag, 1);
  if (alignment) open.attrSet('style', `text-align:${alignment}`);
  if (columns > 1) open.attrSet('colspan', String(columns));
  if (rows > 1) open.attrSet('rowspan', String(rows));
  if (hasBlocks) pushBlocks(state, cell);
  else Object.assign(state.push('inline', '', 0), { content: text, children: [], map: [line, line + 1] });
  state.push(`${tag}_close`, tag, -1);
}

export function pushTable(
  state: StateBlock,
  { head, body, widths, hasBlocks }: Table,
  start: number,
  end: number,
): void {
  state.push('table_open', 'table', 1).map = [start, end];
  state.tokens.push(...columnTokens(widths, state.level));
  for (const [section, tag, rows] of [['thead', 'th', head] as const, ['tbody', 'td', body] as const]) {
    if (rows.length === 0) continue;
    state.push(`${section}_open`, section, 1);
    for (const row of rows) {
      state.push('tr_open', 'tr', 1);
      for (const cell of row) pushCell(state, cell, tag, hasBlocks);
      state.push('tr_close', 'tr', -1);
    }
    state.push(`${section}_close`, section, -1);
  }
  state.push('table_close', 'table', -1);
  state.line = end;
}
