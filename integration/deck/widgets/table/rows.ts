import { looksLikeDate } from './dates.ts';
import { looksLikeAmount } from './numbers.ts';

const SAMPLE_ROWS = 200;

/** A text file or a sheet, before its header is found. */
export interface Rows {
  length: number;
  /** A sheet has none. */
  delimiter?: string;
  width(row: number): number;
  cell(row: number, column: number): string;
  /** A cell with the type that the file gives it. */
  value(row: number, column: number): unknown;
  /** A row's cells, without the empty ones at its end. */
  row(row: number): string[];
  /** A row as it was written. */
  text(row: number): string;
  isComment(row: number): boolean;
  /** A quick test that most rows of a big file pass. */
  startsWithDigit(row: number): boolean;
  /** Counted from 1. */
  lineOf(row: number): number;
}

export interface Row {
  index: number;
  cells: string[];
}

export const isValue = (cell: string): boolean => looksLikeAmount(cell) || looksLikeDate(cell);

/** The first rows that are neither empty nor comments. */
export function firstRows(grid: Rows, from = 0): Row[] {
  const rows: Row[] = [];
  for (let index = from; index < grid.length && rows.length < SAMPLE_ROWS; index++) {
    const cells = grid.isComment(index) ? [] : grid.row(index);
    if (cells.length) rows.push({ index, cells });
  }
  return rows;
}

/** The first row on or below a line. */
export function rowAtLine(grid: Rows, line: number): number {
  let row = 0;
  while (row < grid.length && grid.lineOf(row) < line) row++;
  return row;
}
