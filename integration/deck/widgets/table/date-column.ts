import { utcFormat, utcParse } from 'd3-time-format';
import { fail } from '../../../base/diagnostics.ts';
import { cellText, isMissing, quote, sampleOf, type Cells } from './cells.ts';
import { looksLikeDate, offsetOf, parseDate, readIso, type Order } from './dates.ts';
import { NUMBER_DATES, numbersAsDates, type NumberDates } from './number-dates.ts';
import { looksLikeNumber, readNumbers, waysRound } from './numbers.ts';
import { AS_WRITTEN, typeSetting, type Reading } from './settings.ts';
import { canStandAsWritten, offsetsIn } from './time-zones.ts';

/** A date with no year of four digits, such as `Jan-20` or `5/3/68`. */
const SHORT_YEAR = /^(?!.*\d{4})/;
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
function settleOrder(cells: Cells, column: number, reading: Reading): Order {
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
    reading.placeOf('data'),
    `The date ${quote(doubtful)} in the column ${quote(cells.names[column])} may have the day or the month first, and no other date there tells which.`,
    `Add dateFormat: "%d${mark}%m${rest}" if the day is first, or dateFormat: "%m${mark}%d${rest}" if the month is.`,
  );
}

const isoOf = (time: number | undefined): string =>
  cellText(new Date(time ?? Number.NaN)).replace(/(?::00)?\.000Z$/, ' UTC');

function fromNumbers(cells: Cells, column: number, kind: NumberDates, reading: Reading): Float64Array {
  const times = readNumbers(cells, column, reading).map((value, row) => {
    const time = Number.isNaN(value) ? value : kind.toTime(value);
    if (Number.isNaN(value) || !Number.isNaN(time)) return time;
    const message = `${value} in the column ${quote(cells.names[column])} is not a date, as the others are.`;
    return fail(cells.placeOf(row, column), message, `Correct it.${waysRound(cells, row, column, reading)}`);
  });
  const { timeZone } = reading;
  if (!kind.isInstant || !timeZone || timeZone === AS_WRITTEN) return times;
  const offsetAt = offsetsIn(timeZone);
  return times.map((time) => time + offsetAt(time));
}

function guessFromNumbers(cells: Cells, column: number, sample: unknown[], reading: Reading): Float64Array {
  const name = cells.names[column] ?? '';
  const isSaid = reading.types.get(name) === 'date';
  const isYears = sample.every((cell) => /^\d{4}$/.test(String(cell)));
  const kind: NumberDates =
    numbersAsDates(name, sample, isSaid) ?? (isYears ? NUMBER_DATES.years : NUMBER_DATES.seconds);
  const times = fromNumbers(cells, column, kind, reading);
  const row = times.findIndex((time) => !Number.isNaN(time));
  if (!isSaid && row >= 0 && kind !== NUMBER_DATES.years) {
    const other = kind.isInstant
      ? ' "timeZone" shows them on another clock.'
      : kind === NUMBER_DATES.r
        ? " For Excel's day numbers, add dateFormat: Excel."
        : '';
    reading.report.notice(
      cells.placeOf(row, column),
      `The column ${quote(name)} is read as ${kind.meaning}, so ${cellText(cells.at(row, column))} is ${isoOf(kind.toTime(Number(cellText(cells.at(row, column)).replace(',', '.'))))}.`,
      reading.advise(
        `Add ${typeSetting(name, 'date')} to confirm, or ${typeSetting(name, 'number')} if they are numbers.${other}`,
      ),
    );
  }
  return times;
}

/** Moves instants to the clock on which they are shown. A time with no zone stays as it is. */
function onClock(times: Float64Array, cells: Cells, column: number, sample: unknown[], reading: Reading): Float64Array {
  const { timeZone } = reading;
  const offsetIn = (cell: unknown): number | undefined => (cell instanceof Date ? 0 : offsetOf(String(cell)));
  if (!timeZone) return times;
  if (timeZone !== AS_WRITTEN) {
    const offsetAt = offsetsIn(timeZone);
    return times.map((time, row) => (offsetIn(cells.at(row, column)) === undefined ? time : time + offsetAt(time)));
  }
  if (!sample.some(offsetIn)) return times;
  const offsets = times.map((_, row) => offsetIn(cells.at(row, column)) ?? 0);
  const stands = canStandAsWritten(times, offsets);
  const how = stands ? 'are shown as written, on their own clock' : 'have several zones, so they are shown in UTC';
  reading.report.notice(
    cells.placeOf(offsets.findIndex(Boolean), column),
    `The times in the column ${quote(cells.names[column])} ${how}.`,
    'Choose the clock with a setting such as timeZone: UTC or timeZone: Asia/Tokyo.',
  );
  return stands ? times.map((time, row) => time + (offsets[row] ?? 0)) : times;
}

/** A column as milliseconds since 1970, with NaN for a missing date. */
export function readDates(cells: Cells, column: number, format: string | undefined, reading: Reading): Float64Array {
  const name = cells.names[column] ?? '';
  const sample = sampleOf(cells, column);
  const { excel, r, seconds, milliseconds } = NUMBER_DATES;
  const named = new Map<unknown, NumberDates>(
    Object.entries({ Excel: excel, excel, R: r, '%s': seconds, '%Q': milliseconds }),
  ).get(format);
  if (named) return fromNumbers(cells, column, named, reading);
  if (!format && sample.filter(looksLikeNumber).length > sample.filter(looksLikeDate).length) {
    return guessFromNumbers(cells, column, sample, reading);
  }
  let order: Order | undefined;
  const parse = format
    ? parserFor(format)
    : (text: string) => readIso(text) ?? parseDate(text, (order ??= settleOrder(cells, column, reading)));
  const times = new Float64Array(cells.length);
  for (let row = 0; row < cells.length; row++) {
    const cell = cells.at(row, column);
    const time = (times[row] = cell instanceof Date ? cell.getTime() : parse(String(cell)));
    if (!Number.isNaN(time) || isMissing(cell)) continue;
    fail(
      cells.placeOf(row, column),
      `${quote(cell)} in the column ${quote(name)} is not a date${format ? ` of the form "${format}"` : looksLikeDate(cell) ? ` with the ${order} first, as earlier ones are` : ''}.`,
      (format
        ? 'Correct it, or the dateFormat.'
        : 'Write it like 2020-04-03, or give a dateFormat such as "%d/%m/%Y".') +
        waysRound(cells, row, column, reading),
    );
  }
  const [first] = sample;
  if (!format && typeof first === 'string' && SHORT_YEAR.test(first)) {
    const row = times.findIndex((time) => !Number.isNaN(time));
    reading.report.notice(
      cells.placeOf(row, column),
      `${quote(first)} in the column ${quote(name)} is read as ${isoOf(times[row])}. Years of two digits are taken to be from 1969 to 2068.`,
      reading.advise(
        `Give a dateFormat such as "%d/%m/%y" to say how they are written, or add ${typeSetting(name, 'text')} if they are labels.`,
      ),
    );
  }
  return onClock(times, cells, column, sample, reading);
}
