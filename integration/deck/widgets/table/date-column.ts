import { utcFormat, utcParse } from 'd3-time-format';
import { fail, type Place, type Report } from '../../../base/diagnostics.ts';
import { isMissing, quote, sampleOf, type Cells } from './cells.ts';
import { looksLikeDate, parseDate, readIso, type Order } from './dates.ts';
import { looksLikeNumber, readNumbers } from './numbers.ts';

const DAY = 86_400;
const EXCEL_DAYS_TO_1970 = 25_569;
const TIME_NAME = /date|datum|fecha|time|stamp|epoch|posix|^(?:t|ts|day|week|month|period|when|created.*|updated.*)$/i;
const LETTERS: Record<string, string> = {
  yyyy: '%Y',
  yy: '%y',
  mmmm: '%B',
  mmm: '%b',
  mm: '%m',
  m: '%m',
  dd: '%d',
  d: '%d',
  hh: '%H',
  h: '%H',
  ss: '%S',
};

const fromDigits = (value: number): number =>
  parseDate(String(value).replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3'), 'day');

/** How a column of numbers gives dates, where its name and its values say that it does. */
export function numbersAsDates(name: string, sample: unknown[]): ((value: number) => number) | undefined {
  const values = sample.map((cell) => Number(String(cell).replace(',', '.')));
  const within = (low: number, high: number): boolean => values.every((value) => value >= low && value < high);
  const isNamed = TIME_NAME.test(name);
  const largest = Math.max(...values.map(Math.abs));
  // Midnight in any time zone is a whole quarter of an hour.
  const isRound =
    values.length > 2 && values.every((value) => value % 900 === 0) && values.some((value) => value % 1e5);
  if (largest >= 1e8 && largest < 1e10 && (isNamed || isRound)) return (value) => value * 1000;
  if (!isNamed || values.length === 0) return undefined;
  if (largest >= 1e11 && largest < 1e13) return (value) => value;
  if (within(1e7, 3e7) && !values.map(fromDigits).some(Number.isNaN)) return fromDigits;
  const isExcel = /date|datum|fecha|when|stamp/i.test(name) && within(EXCEL_DAYS_TO_1970, 3 * EXCEL_DAYS_TO_1970);
  return isExcel ? (value) => Math.round((value - EXCEL_DAYS_TO_1970) * DAY) * 1000 : undefined;
}

/** Takes strptime's `%d/%m/%Y`, and a spreadsheet's `DD/MM/YYYY`. */
function parserFor(format: string): (text: string) => number {
  const specifier = format.includes('%')
    ? format.replace('%F', '%Y-%m-%d').replace('%T', '%H:%M:%S')
    : format
        .replace(/(?<=h:)mm/i, '%M')
        .replace(/(?<!%)(?:y+|m+|d+|h+|s+)/gi, (run) => LETTERS[run.toLowerCase()] ?? run);
  const [parse, write] = [utcParse(specifier), utcFormat(specifier)];
  const digits = (text: string): string => (text.match(/\d+/g) ?? []).map(Number).join();
  const rollsOver = /%[de]/.test(specifier) && !/%[ZLf]/.test(specifier);
  return (text) => {
    const date = parse(text);
    // d3 would read 31/02 as a day in March.
    return !date || (rollsOver && digits(write(date)) !== digits(text)) ? Number.NaN : date.getTime();
  };
}

/** The order of day and month, from the first date that only one order fits. */
function settleOrder(cells: Cells, column: number, asker: Place): Order {
  let doubtful: string | undefined;
  for (let row = 0; row < cells.length; row++) {
    const cell = cells.at(row, column);
    if (typeof cell !== 'string' || !/^\W{0,2}\d\d?[-/ ]\d/.test(cell)) continue;
    const [dayFirst, monthFirst] = [parseDate(cell, 'day'), parseDate(cell, 'month')];
    if (Number.isNaN(dayFirst) !== Number.isNaN(monthFirst)) return Number.isNaN(dayFirst) ? 'month' : 'day';
    if (dayFirst !== monthFirst && !Number.isNaN(dayFirst)) doubtful ??= cell;
  }
  if (doubtful === undefined) return 'day';
  const [, mark = '/', year = '', clock = ''] = /\d([-/ ])\d+.(\d+)(.*)/.exec(doubtful) ?? [];
  const time = clock
    .replace(/\d+:\d+/, /m/i.test(clock) ? '%I:%M' : '%H:%M')
    .replace(/:\d+/, ':%S')
    .replace(/[ap]m/i, '%p');
  const rest = `${mark}${year.length === 2 ? '%y' : '%Y'}${time}`;
  return fail(
    asker,
    `The date ${quote(doubtful)} in the column ${quote(cells.names[column])} may have the day or the month first, and no other date there tells which.`,
    `Add dateFormat: "%d${mark}%m${rest}" if the day is first, or dateFormat: "%m${mark}%d${rest}" if the month is.`,
  );
}

/** A column as milliseconds since 1970, with NaN for a missing date. `asker` is where a format would be written. */
export function readDates(
  cells: Cells,
  column: number,
  format: string | undefined,
  asker: Place,
  report: Report,
): Float64Array {
  const name = cells.names[column] ?? '';
  const sample = sampleOf(cells, column);
  if (!format && sample.filter(looksLikeNumber).length > sample.filter(looksLikeDate).length) {
    const isYears = sample.every((cell) => /^\d{4}$/.test(String(cell)));
    const convert = numbersAsDates(name, sample) ?? ((value) => (isYears ? Date.UTC(value, 0) : value * 1000));
    return readNumbers(cells, column, report).map(convert);
  }
  let order: Order | undefined;
  const parse = format
    ? parserFor(format)
    : (text: string) => readIso(text) ?? parseDate(text, (order ??= settleOrder(cells, column, asker)));
  const times = new Float64Array(cells.length);
  for (let row = 0; row < cells.length; row++) {
    const cell = cells.at(row, column);
    const time = (times[row] = cell instanceof Date ? cell.getTime() : parse(String(cell)));
    if (!Number.isNaN(time) || isMissing(cell)) continue;
    fail(
      cells.placeOf(row, column),
      `${quote(cell)} in the column ${quote(name)} is not a date${format ? ` of the form "${format}"` : looksLikeDate(cell) ? ` with the ${order} first, as earlier ones are` : ''}.`,
      format ? 'Correct it, or the dateFormat.' : 'Write it like 2020-04-03, or give a dateFormat such as "%d/%m/%Y".',
    );
  }
  return times;
}
