import { fail, linesBelow, type Place } from '../../../base/diagnostics.ts';
import { readBody } from './body.ts';
import type { Cells } from './cells.ts';
import { findDelimiter } from './delimiter.ts';
import { Grid } from './grid.ts';
import type { Reading } from './settings.ts';

/** Excel's `sep=;`. */
const DECLARED_DELIMITER = /^\s*"?sep=(.)"?[,;\t ]*(?=\n)/i;

/** CSV and its relatives. `start` is the place of the text's first line. */
export function readDelimited(written: string, start: Place, reading: Reading): Cells {
  const declared = DECLARED_DELIMITER.exec(written);
  const text = declared ? written.replace(declared[0], (line) => line.replace(/[^\n]/g, '')) : written;
  const grid = new Grid(text, reading.delimiter ?? declared?.[1] ?? findDelimiter(text));
  if (grid.unclosed !== undefined) {
    fail(
      linesBelow(start, grid.lineOf(grid.unclosed) - 1),
      'A quote on this line is never closed.',
      'Close it. Within quotes, write a quote as "".',
    );
  }
  return readBody(grid, start, reading);
}
