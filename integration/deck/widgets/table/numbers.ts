import { fail } from '../../../base/diagnostics.ts';
import { isMissing, quote, sampleOf, type Cells } from './cells.ts';
import { markMissing } from './missing.ts';
import { typeSetting, type Reading } from './settings.ts';

type Mark = '.' | ',';

const LONGEST = 60;
const EXACT_DIGITS = 15;
const [MINUS, POINT, ZERO] = [45, 46, 48];
const MOST_COLUMNS_ASKED = 50;
const FORMS: Record<Mark, RegExp> = {
  '.': /^[-+]?(?:(?:\d+|[1-9]\d{0,2}(?:,\d\d)*(?:,\d{3})+)(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i,
  ',': /^[-+]?(?:(?:\d+|[1-9]\d{0,2}(?:\.\d{3})+)(?:,\d*)?|,\d+)(?:e[-+]?\d+)?$/i,
};

/** `1.2M`, `$3bn` or `5 million`. A small m or b could be a unit or a flag. */
const MULTIPLE = /(?<=\d) ?([kKMBT]|bn|mn|tn|thousand|million|billion|trillion)$/;
const POWERS: Record<string, number> = { k: 3, th: 3, m: 6, b: 9, t: 12 };
/** Eurostat's flags, as in `6.0 b` or `7.1 ep`. */
const FLAGS = /(?<=\d) [bcdefinprsuz]{1,3}$/;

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

const withoutSuffix = (text: string): string => text.replace(MULTIPLE, '').replace(FLAGS, '');

/** A number, perhaps with a multiple or a flag after it. */
export function looksLikeAmount(cell: unknown): boolean {
  return looksLikeNumber(typeof cell === 'string' ? withoutSuffix(cell) : cell);
}

/** A cell's number with no regard to its column, or NaN. */
export function roughNumber(cell: string): number {
  return toAmount(cell, markOf(cell) ?? '.');
}

/** The decimal mark that a number must have, if only one will do. */
function markOf(cell: unknown): Mark | undefined {
  if (typeof cell !== 'string' || !/[.,]/.test(cell)) return undefined;
  const text = bare(withoutSuffix(cell));
  const [point, comma] = [FORMS['.'].test(text), FORMS[','].test(text)];
  return point === comma ? undefined : point ? '.' : ',';
}

function commonerMark(sample: unknown[]): Mark | undefined {
  const marks = sample.map(markOf).filter(Boolean);
  if (marks.length === 0) return undefined;
  return marks.filter((mark) => mark === ',').length * 2 > marks.length ? ',' : '.';
}

/** 1,234 and 1.234 can each be read in two ways. The column decides, then the other columns, then the delimiter. */
function decimalMark(cells: Cells, column: number, reading: Reading): Mark {
  if (reading.decimal) return reading.decimal;
  const usual = commonerMark(sampleOf(cells, column));
  if (usual) return usual;
  let doubtful: number | undefined;
  let [hasWhole, hasClosingZero] = [false, false];
  for (let row = 0; row < cells.length; row++) {
    const cell = cells.at(row, column);
    if (typeof cell !== 'string') continue;
    if (!/[.,]/.test(cell)) hasWhole ||= /\d/.test(cell);
    if (!/[.,]/.test(cell) || !looksLikeAmount(cell)) continue;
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
    reading.report.warn(
      cells.placeOf(doubtful, column),
      `${quote(cell)} in the column ${quote(cells.names[column])} can be read in two ways, and was read as ${toAmount(cell, '.')}.`,
      reading.advise('Add decimal: "." or decimal: "," to say which is the decimal mark.'),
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

function toAmount(cell: unknown, mark: Mark): number {
  if (typeof cell !== 'string' || !/[a-z]$/i.test(cell)) return toNumber(cell, mark);
  const multiple = MULTIPLE.exec(cell)?.[1]?.toLowerCase() ?? '';
  const power = POWERS[multiple.slice(0, 2)] ?? POWERS[multiple.slice(0, 1)] ?? 0;
  return Number((toNumber(withoutSuffix(cell), mark) * 10 ** power).toPrecision(EXACT_DIGITS));
}

interface Numbers {
  /** NaN stands for a missing value. */
  values: Float64Array;
  /** The first row that holds something else. */
  badRow?: number;
  /** The first row with each of the multiples and flags. */
  suffixes: Map<string, number>;
}

export function tryNumbers(cells: Cells, column: number, reading: Reading): Numbers {
  // A column of whole numbers never has to ask.
  let mark: Mark | undefined;
  const values = new Float64Array(cells.length);
  const suffixes = new Map<string, number>();
  for (let row = 0; row < cells.length; row++) {
    const cell = cells.at(row, column);
    let value = typeof cell === 'string' ? readPlain(cell, mark?.charCodeAt(0) ?? 0) : Number.NaN;
    if (Number.isNaN(value) && !isMissing(cell)) {
      value = toAmount(cell, (mark ??= decimalMark(cells, column, reading)));
      const suffix = typeof cell === 'string' ? cell.slice(withoutSuffix(cell).length) : '';
      if (suffix && !suffixes.has(suffix)) suffixes.set(suffix, row);
    }
    if (!Number.isFinite(value) && !isMissing(cell)) return { values, badRow: row, suffixes };
    values[row] = Number.isFinite(value) ? value : Number.NaN;
  }
  return { values, suffixes };
}

function tellOfSuffixes({ values, suffixes }: Numbers, cells: Cells, column: number, reading: Reading): void {
  const name = cells.names[column] ?? '';
  const [row] = suffixes.values();
  if (row === undefined || reading.types.get(name) === 'number') return;
  const written = [...suffixes.keys()];
  const hasFlags = written.some((suffix) => FLAGS.test(`0${suffix}`));
  const isEurostat = cells.names.some((other) => /^geo\b|TIME_PERIOD/i.test(other));
  // 300 K may be a temperature, and 5 s and 2 d times.
  const isDoubtful = hasFlags
    ? !isEurostat && written.some((suffix) => !/^ [bep]+$/.test(suffix))
    : written.join() === ' K';
  reading.report[isDoubtful ? 'warn' : 'notice'](
    cells.placeOf(row, column),
    `${quote(cells.at(row, column))} in the column ${quote(name)} is read as ${values[row]}, and others like it ${hasFlags ? 'without their flags' : 'likewise'}.`,
    reading.advise(
      `Add ${typeSetting(name, 'number')} to confirm, or ${typeSetting(name, 'text')} if these are labels.`,
    ),
  );
}

/** The settings that would let a cell pass. */
export function waysRound(cells: Cells, row: number, column: number, reading: Reading): string {
  if (!reading.hasSettings) return '';
  const line = cells.lineOf?.(row);
  const ways = [
    `missing: [${quote(cells.at(row, column))}] for a gap`,
    `${typeSetting(cells.names[column], 'text')} for labels`,
    ...(line ? [`skip: [${line}] to leave the row out`] : []),
    ...(line && row === 0 ? [`header: ${line} if it has the columns' names`] : []),
  ];
  return ` Or add ${ways.join(', or ')}.`;
}

export function readNumbers(cells: Cells, column: number, reading: Reading): Float64Array {
  const numbers = tryNumbers(cells, column, reading);
  const { values, badRow } = numbers;
  if (badRow === undefined) {
    tellOfSuffixes(numbers, cells, column, reading);
    markMissing(values, cells, column, reading);
    return values;
  }
  const cell = cells.at(badRow, column);
  return fail(
    cells.placeOf(badRow, column),
    `${quote(cell)} in the column ${quote(cells.names[column])} is not a number${markOf(cell) ? ' like the others' : ''}.`,
    markOf(cell)
      ? 'Use one decimal mark in the whole column.'
      : `Correct it. For a missing value, write NA or nothing.${waysRound(cells, badRow, column, reading)}`,
  );
}
