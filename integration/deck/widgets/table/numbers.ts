import { fail, type Report } from '../../../base/diagnostics.ts';
import { isMissing, quote, sampleOf, type Cells } from './cells.ts';

type Mark = '.' | ',';

const LONGEST = 60;
const EXACT_DIGITS = 15;
const [MINUS, POINT, ZERO] = [45, 46, 48];
const MOST_COLUMNS_ASKED = 50;
const FORMS: Record<Mark, RegExp> = {
  '.': /^[-+]?(?:(?:\d+|[1-9]\d{0,2}(?:,\d\d)*(?:,\d{3})+)(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i,
  ',': /^[-+]?(?:(?:\d+|[1-9]\d{0,2}(?:\.\d{3})+)(?:,\d*)?|,\d+)(?:e[-+]?\d+)?$/i,
};

/** A number without what a spreadsheet puts around it: currency, a percent sign, spaces, brackets for a loss. */
function bare(text: string): string {
  if (text.length > LONGEST) return '';
  return text
    .normalize('NFKC')
    .replace(/^="(.*)"$|^'/, '$1')
    .replace(/(?<=\d)[ '’](?=\d{3}(?!\d))|(?:R|US)?\p{Sc} ?| (?=\p{Sc})| ?%/gu, '')
    .replace(/[−–]/, '-')
    .replace(/^\((.*)\)$|^(.*\d)-$/, '-$1$2')
    .replace(/^([-+]) /, '$1');
}

export function looksLikeNumber(cell: unknown): boolean {
  if (typeof cell !== 'string') return typeof cell === 'number' || typeof cell === 'bigint';
  const text = bare(cell);
  return FORMS['.'].test(text) || FORMS[','].test(text);
}

/** The decimal mark that a number must have, if only one will do. */
function markOf(cell: unknown): Mark | undefined {
  if (typeof cell !== 'string' || !/[.,]/.test(cell)) return undefined;
  const text = bare(cell);
  const [point, comma] = [FORMS['.'].test(text), FORMS[','].test(text)];
  return point === comma ? undefined : point ? '.' : ',';
}

function commonerMark(sample: unknown[]): Mark | undefined {
  const marks = sample.map(markOf).filter(Boolean);
  if (marks.length === 0) return undefined;
  return marks.filter((mark) => mark === ',').length * 2 > marks.length ? ',' : '.';
}

/** 1,234 and 1.234 can each be read in two ways. The column decides, then the other columns, then the delimiter. */
function decimalMark(cells: Cells, column: number, report: Report): Mark {
  const usual = commonerMark(sampleOf(cells, column));
  if (usual) return usual;
  let doubtful: number | undefined;
  let [hasWhole, hasClosingZero] = [false, false];
  for (let row = 0; row < cells.length; row++) {
    const cell = cells.at(row, column);
    if (typeof cell !== 'string') continue;
    if (!/[.,]/.test(cell)) hasWhole ||= /\d/.test(cell);
    if (!/[.,]/.test(cell) || !looksLikeNumber(cell)) continue;
    hasClosingZero ||= cell.endsWith('0');
    const mark = markOf(cell);
    if (mark) return mark;
    doubtful ??= row;
  }
  if (doubtful === undefined) return '.';
  const others = cells.names.slice(0, MOST_COLUMNS_ASKED).flatMap((_, other) => sampleOf(cells, other));
  const shown = commonerMark(others);
  if (shown) return shown;
  const cell = String(cells.at(doubtful, column));
  const hasComma = cell.includes(',');
  if (cells.delimiter === ';' && hasComma) return ',';
  // A program that writes 1.200 for 1.2 would write 56.000 for 56.
  const looksGrouped = hasWhole && hasClosingZero;
  if (cells.delimiter === ';' && looksGrouped) return ',';
  if (cells.delimiter === ';' || (cells.delimiter !== ',' && hasComma !== looksGrouped)) {
    report.warn(
      cells.placeOf(doubtful, column),
      `${quote(cell)} in the column ${quote(cells.names[column])} can be read in two ways, and was read as ${toNumber(cell, '.')}.`,
      'Save the numbers with no thousands separator, or with one decimal more.',
    );
  }
  return '.';
}

/** Digits with at most a minus and one mark, as nearly every number is. This is far quicker than a pattern, and exact. */
function readPlain(text: string, markCode: number): number {
  const start = text.charCodeAt(0) === MINUS ? 1 : 0;
  if (text.length - start > EXACT_DIGITS) {
    return markCode === POINT && text[1] !== 'x' ? Number(text) : Number.NaN;
  }
  let digits = 0;
  let divisor = 0;
  for (let index = start; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code >= ZERO && code <= ZERO + 9) {
      digits = digits * 10 + (code - ZERO);
      divisor *= 10;
    } else if (code === markCode && divisor === 0) divisor = 1;
    else return Number.NaN;
  }
  return text.length > start && divisor !== 1 ? (start ? -digits : digits) / (divisor || 1) : Number.NaN;
}

function toNumber(cell: unknown, mark: Mark): number {
  if (typeof cell !== 'string') return looksLikeNumber(cell) ? Number(cell) : Number.NaN;
  if (mark === '.' && !cell.includes(',') && FORMS[mark].test(cell)) return Number(cell);
  const text = bare(cell);
  if (!FORMS[mark].test(text)) return Number.NaN;
  return Number(mark === '.' ? text.replaceAll(',', '') : text.replaceAll('.', '').replace(',', '.'));
}

/** A column as numbers, with NaN for a missing one, and the first row that holds something else. */
export function tryNumbers(cells: Cells, column: number, report: Report): { values: Float64Array; badRow?: number } {
  // A column of whole numbers never has to ask.
  let mark: Mark | undefined;
  const values = new Float64Array(cells.length);
  for (let row = 0; row < cells.length; row++) {
    const cell = cells.at(row, column);
    let value = typeof cell === 'string' ? readPlain(cell, mark?.charCodeAt(0) ?? 0) : Number.NaN;
    if (Number.isNaN(value) && !isMissing(cell)) value = toNumber(cell, (mark ??= decimalMark(cells, column, report)));
    if (!Number.isFinite(value) && !isMissing(cell)) return { values, badRow: row };
    values[row] = Number.isFinite(value) ? value : Number.NaN;
  }
  return { values };
}

export function readNumbers(cells: Cells, column: number, report: Report): Float64Array {
  const { values, badRow } = tryNumbers(cells, column, report);
  if (badRow === undefined) return values;
  const cell = cells.at(badRow, column);
  return fail(
    cells.placeOf(badRow, column),
    `${quote(cell)} in the column ${quote(cells.names[column])} is not a number${markOf(cell) ? ' like the others' : ''}.`,
    markOf(cell)
      ? 'Use one decimal mark in the whole column.'
      : 'Correct it. For a missing value, write NA or nothing.',
  );
}
