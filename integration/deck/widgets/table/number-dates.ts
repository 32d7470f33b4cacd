// Dates that are written as plain numbers. A column's name only says where to look: its values must fit too.
import { parseDate } from './dates.ts';

export interface NumberDates {
  /** For a message: "was read as …". */
  meaning: string;
  toTime: (value: number) => number;
  /** Whether the numbers count from a moment in UTC, so that a time zone applies. */
  isInstant?: boolean;
}

const DAY = 86_400;
const EXCEL_DAYS_TO_1970 = 25_569;
/** Smaller numbers in a column of dates are days of a month, or years. */
const FEWEST_DAYS = 3000;
/** `date` or `order date`, but not `sales to date`. */
const DATE_NAME = /(?<!\bto )\b(?:date|datetime|datum|fecha|timestamp|stamp|epoch|posix\w*|unix\w*|when)\b/;
/** These may also be durations or counts. */
const TIME_NAME = /\btime\b|^(?:t|ts|day|week|month|period|(?:created|updated)\b.*)$/;
const MONTH_NAME = /\b(?:month|period|yearmonth|yearmon|yyyymm|yyyymmdd|ym|time|day|week)\b/;

const fromDigits = (pattern: RegExp, form: string) => (value: number) =>
  pattern.test(String(value)) ? parseDate(String(value).replace(pattern, form), 'day') : Number.NaN;

export const NUMBER_DATES = {
  seconds: { meaning: 'seconds since 1970', toTime: (value) => value * 1000, isInstant: true },
  milliseconds: { meaning: 'milliseconds since 1970', toTime: (value) => value, isInstant: true },
  days: { meaning: 'years, months and days', toTime: fromDigits(/^([12]\d{3})(\d\d)(\d\d)$/, '$1-$2-$3') },
  months: { meaning: 'years and months', toTime: fromDigits(/^(1[6-9]\d\d|2[01]\d\d)(\d\d)$/, '$1-$2') },
  years: { meaning: 'years', toTime: (value) => Date.UTC(value, 0) },
  excel: { meaning: "Excel's day numbers", toTime: (value) => Math.round((value - EXCEL_DAYS_TO_1970) * DAY) * 1000 },
  r: { meaning: "R's day numbers", toTime: (value) => Math.round(value * DAY) * 1000 },
} satisfies Record<string, NumberDates>;

/** `orderDate` and `ORDER_DATE` as `order date`. */
const wordsOf = (name: string): string =>
  name
    .replace(/(?<=[a-z])(?=[A-Z])|[_.]/g, ' ')
    .toLowerCase()
    .trim();

/** How a column of numbers gives dates, if it does. `isSaid` is for a column that the author has called dates. */
export function numbersAsDates(name: string, sample: unknown[], isSaid = false): NumberDates | undefined {
  const values = sample.map((cell) => Number(String(cell).replace(',', '.')));
  if (values.length === 0) return undefined;
  const words = wordsOf(name);
  const isNamed = isSaid || DATE_NAME.test(words);
  const [low, high, largest] = [Math.min(...values), Math.max(...values), Math.max(...values.map(Math.abs))];

  for (const [kind, perSecond] of [
    [NUMBER_DATES.seconds, 1],
    [NUMBER_DATES.milliseconds, 1000],
  ] as const) {
    if (largest < 1e8 * perSecond || largest >= 1e10 * perSecond) continue;
    const seconds = values.map((value) => value / perSecond);
    // Midnight in any time zone is a whole quarter of an hour, and a rounded amount has more zeros.
    const areMidnights = seconds.every((value) => value % 900 === 0) && seconds.some((value) => value % 1e5);
    const isInOrder = [1, -1].some((sign) =>
      values.every((value, at) => sign * (value - (values[at - 1] ?? value)) >= 0),
    );
    const looksLikeLog = high < low * 1.1 || (isInOrder && high < low * 2);
    const isTimes = TIME_NAME.test(words) && (areMidnights || looksLikeLog);
    if (isNamed || isTimes || (areMidnights && perSecond === 1 && values.length > 2)) return kind;
  }
  if (isNamed || MONTH_NAME.test(words)) {
    const fits = ({ toTime }: NumberDates): boolean => !values.map(toTime).some(Number.isNaN);
    const kind = [NUMBER_DATES.days, NUMBER_DATES.months].find(fits);
    if (kind) return kind;
  }
  if (!isNamed || high < FEWEST_DAYS) return undefined;
  if (high < EXCEL_DAYS_TO_1970) return values.every(Number.isInteger) ? NUMBER_DATES.r : undefined;
  return low > 0 && high < 3 * EXCEL_DAYS_TO_1970 ? NUMBER_DATES.excel : undefined;
}
