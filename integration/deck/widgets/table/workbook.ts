import { spawnSync } from 'node:child_process';
import { extname, join } from 'node:path';
import { deserialize } from 'node:v8';
import { fail } from '../../../base/diagnostics.ts';
import { suggestion } from '../../../base/text.ts';
import { readBody } from './body.ts';
import { quote, type Cells } from './cells.ts';
import { findColumn } from './names.ts';
import type { Rows } from './rows.ts';
import type { Reading } from './settings.ts';

interface Sheet {
  sheet: string;
  data: unknown[][];
}

const SCRIPT = join(import.meta.dirname, `workbook-process${extname(import.meta.filename)}`);
const MOST_MEGABYTES = 1024;
const MOST_SECONDS = 120;

/** Several charts often draw on one workbook. */
let latest: { bytes: Buffer; sheets: Sheet[] } | undefined;

/** The library is asynchronous and `context.table` is not. A process also bounds what a small zip file can grow to. */
function sheetsOf(bytes: Buffer, file: string): Sheet[] {
  if (latest?.bytes.equals(bytes)) return latest.sheets;
  const { status, stdout } = spawnSync(process.execPath, [`--max-old-space-size=${MOST_MEGABYTES}`, SCRIPT], {
    input: bytes,
    maxBuffer: MOST_MEGABYTES * 2 ** 20,
    timeout: MOST_SECONDS * 1000,
  });
  const sheets = status === 0 ? (deserialize(stdout) as Sheet[] | string) : 'it is damaged, or too large';
  if (typeof sheets === 'string') {
    return fail(
      { file },
      `This workbook cannot be read: ${sheets}`,
      'Save it again as .xlsx with no password, or save the sheet as CSV.',
    );
  }
  latest = { bytes, sheets };
  return sheets;
}

/** A sheet's dates have no zone, and its numbers have the 15 digits that a spreadsheet shows. */
function plain(cell: unknown): string | number {
  if (typeof cell === 'number') return Number(cell.toPrecision(15));
  if (!(cell instanceof Date)) return String(cell ?? '').trim();
  const written = new Date(Math.round(cell.getTime() / 1000) * 1000).toJSON() ?? '';
  // A time of day is stored as a time on the day before the calendar starts.
  if (written.startsWith('1899-12-3')) return written.slice(11, 19).replace(/:00$/, '');
  return written.replace(/(?:T00:00:00)?\.000Z$/, '');
}

function rowsOf({ data }: Sheet): Rows {
  // A table need not start in column A.
  const left = data.reduce((least, row) => {
    const first = row.findIndex((cell) => plain(cell) !== '');
    return first < 0 || row.findLastIndex((cell) => plain(cell) !== '') === first ? least : Math.min(least, first);
  }, Infinity);
  const rows = data.map((written) => {
    const cells = written.map(plain);
    const first = cells.findIndex((cell) => cell !== '');
    return cells.slice(Math.max(0, Math.min(left, first)), cells.findLastIndex((cell) => cell !== '') + 1);
  });
  const widest = rows.reduce((most, row) => Math.max(most, row.length), 0);
  const row = (index: number): string[] => rows[index]?.map(String) ?? [];
  return {
    length: rows.length,
    width: () => widest,
    value: (index, column) => rows[index]?.[column] ?? '',
    cell: (index, column) => String(rows[index]?.[column] ?? ''),
    row,
    text: (index) => row(index).join('\t'),
    isComment: (index) => String(rows[index]?.[0]).startsWith('# '),
    startsWithDigit: () => false,
    lineOf: (index) => index + 1,
  };
}

function chooseSheet(sheets: Sheet[], file: string, reading: Reading): Sheet {
  const names = sheets.map(({ sheet }) => sheet);
  const listed = names.map(quote).join(', ');
  if (reading.sheet !== undefined) {
    const found = sheets[names.indexOf(findColumn(names, reading.sheet) ?? '')] ?? sheets[Number(reading.sheet) - 1];
    const message = `The workbook has no sheet ${quote(reading.sheet)}. Its sheets are ${listed}.`;
    return found ?? fail(reading.placeOf('sheet'), message, `${suggestion(reading.sheet, names)}Name one of these.`);
  }
  const filled = sheets.filter(({ data }) => data.length > 0);
  const hasData = ({ data }: Sheet): boolean =>
    data.filter((row) => row.some((cell) => typeof cell === 'number')).length > 1;
  // A cover sheet has words, and perhaps a date.
  const chosen = filled.find(hasData) ?? filled[0] ?? { sheet: '', data: [] };
  if (filled.length > 1) {
    const hint = reading.advise(`Add sheet: ${quote(chosen.sheet)} to confirm, or name another.`);
    reading.report.notice({ file }, `Of the sheets ${listed}, only ${quote(chosen.sheet)} is read.`, hint);
  }
  return chosen;
}

/** A sheet of an .xlsx file. A message's line is the sheet's row. */
export function readWorkbook(bytes: Buffer, file: string, reading: Reading): Cells {
  return readBody(rowsOf(chooseSheet(sheetsOf(bytes, file), file, reading)), { file, line: 1 }, reading);
}
