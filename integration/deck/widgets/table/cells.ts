import type { Place } from '../../../base/diagnostics.ts';

/** Data as it was written, before any column is given a type. */
export interface Cells {
  names: string[];
  length: number;
  /** Text is trimmed. */
  at(row: number, column: number): unknown;
  placeOf(row: number, column: number): Place;
  /** The line as `skip` and `header` count it. Only text files and sheets have one. */
  lineOf?: (row: number) => number;
  /** Numbers that the lines above the table call missing. */
  saidMissing?: number[];
  /** What separates the cells of a text file. */
  delimiter?: string;
}

const SAMPLE_ROWS = 200;
/** `NA`, `#DIV/0!`, `--`, `***`, or Eurostat's `:` with its flags. */
const MISSING =
  /^(?:|:(?: ?@?[a-z]{1,3})?|\*{2,}|n\/?a|n\.a\.|<na>|na[nt]|null|none|\\n|[-+]?inf(?:inity)?|#(?:n\/a|nv|[a-z/0]+[!?])|[-–—.?…]+)$/i;

/** The ways in which R, pandas, spreadsheets and people write "no value". */
export function isMissing(cell: unknown): boolean {
  if (typeof cell === 'string') return MISSING.test(cell);
  return cell === null || cell === undefined || (typeof cell === 'number' && !Number.isFinite(cell));
}

/** Some values from all along a column. */
export function sampleOf(cells: Cells, column: number): unknown[] {
  const step = Math.ceil(cells.length / SAMPLE_ROWS);
  const sample: unknown[] = [];
  for (let row = 0; row < cells.length; row++) {
    const cell = cells.at(row, column);
    if (isMissing(cell)) continue;
    sample.push(cell);
    row += step - 1;
  }
  return sample;
}

export function cellText(cell: unknown): string {
  if (cell instanceof Date) return cell.toJSON()?.replace('T00:00:00.000Z', '') ?? '';
  return typeof cell === 'object' && cell ? JSON.stringify(cell) : String(cell ?? '');
}

/** A value as a message shows it. */
export function quote(cell: unknown): string {
  const text = cellText(cell).replace(/\s/g, ' ');
  return `"${text.length > 60 ? `${text.slice(0, 60)}…` : text}"`;
}
