/** Which of the first two numbers in a date such as 03/04/2020 is the day. */
export type Order = 'day' | 'month';

const LONGEST = 80;
const DAY = 86_400_000;
const MONTH_LANGUAGES = ['en', 'de', 'fr', 'es', 'it', 'pt', 'nl', 'sv', 'da', 'pl', 'tr', 'ru'];
const ISO = /^\d{4}-\d\d-\d\d(?:[T ]\d\d:\d\d(?::\d\d(?:\.\d{3})?)?(?:Z|[-+]\d\d:\d\d)?)?$/;
/** 2020-W05, with or without a day of the week. */
const WEEK = /^(\d{4})[- ]?W(\d\d?)(?:-([1-7]))?$/i;
/** 2020 Q2, 2020M04, or the half year 2020-S1. */
const PERIOD = /^(\d{4})[- :]?([QMSH])(\d\d?)$/i;
const MONTHS_IN: Record<string, number> = { m: 1, q: 3, s: 6, h: 6 };
const CLOCK =
  /(?:T|,? |, ?| at )(\d\d?):(\d\d)(?::(\d\d(?:[.,]\d+)?))? ?(?:([ap])\.?m\.?)? ?(?:Z|UTC|GMT)? ?(?:([-+])(\d\d):?(\d\d)?)?(?: \(.*\))?$/i;
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /i;

/** The month last asked for. The next row is nearly always in it too. */
let latest = { year: 0, month: 0, start: 0, end: 0 };

/** Milliseconds since 1970 at the start of a day, or NaN if the calendar has no such day. */
function startOfDay(year: number, month: number, day: number): number {
  if (year !== latest.year || month !== latest.month) {
    latest = { year, month, start: Date.UTC(year, month - 1), end: Date.UTC(year, month) };
  }
  const time = latest.start + (day - 1) * DAY;
  return month >= 1 && month <= 12 && day >= 1 && time < latest.end ? time : Number.NaN;
}

function sinceMidnight(hour: number, minute: number, second: number): number {
  return hour <= 24 && minute < 60 && second <= 60
    ? Math.round((hour * 3600 + minute * 60 + second) * 1000)
    : Number.NaN;
}

const pairAt = (text: string, at: number): number => (text.charCodeAt(at) - 48) * 10 + text.charCodeAt(at + 1) - 48;

/** The `+09:00` at the end of a time, in milliseconds. */
function closingOffset(text: string): number | undefined {
  const sign = text[text.length - 6];
  if ((sign !== '+' && sign !== '-') || text[text.length - 3] !== ':' || text.indexOf(':') === text.length - 3)
    return undefined;
  return (sign === '-' ? -60_000 : 60_000) * (pairAt(text, text.length - 5) * 60 + pairAt(text, text.length - 2));
}

/** How far ahead of UTC a time says that it is, or nothing if it names no zone. */
export function offsetOf(text: string): number | undefined {
  if (text.length > LONGEST) return undefined;
  const usual = text.endsWith('Z') ? 0 : closingOffset(text);
  if (usual !== undefined) return usual;
  const [clock = '', , , , , sign, hours, minutes = 0] = CLOCK.exec(text) ?? [];
  if (!sign) return /UTC|GMT/i.test(clock) ? 0 : undefined;
  return sinceMidnight(Number(hours), Number(minutes), 0) * (sign === '-' ? -1 : 1);
}

/** The usual form, read digit by digit because a column may hold millions. */
export function readIso(text: string): number | undefined {
  if (!ISO.test(text)) return undefined;

  const day = startOfDay(pairAt(text, 0) * 100 + pairAt(text, 2), pairAt(text, 5), pairAt(text, 8));
  if (text.length === 10) return day;
  return (
    day +
    sinceMidnight(pairAt(text, 11), pairAt(text, 14), text[16] === ':' ? pairAt(text, 17) : 0) +
    (text[19] === '.' ? pairAt(text, 20) * 10 + text.charCodeAt(22) - 48 : 0) -
    (closingOffset(text) ?? 0)
  );
}

let months: Map<string, number> | undefined;

function monthNamed(name: string): number {
  months ??= new Map(
    MONTH_LANGUAGES.toReversed().flatMap((language) =>
      (['long', 'short'] as const).flatMap((month) => {
        const { format } = new Intl.DateTimeFormat(language, { month, timeZone: 'UTC' });
        return Array.from(
          { length: 12 },
          (_, index) =>
            [
              format(index * 31 * DAY)
                .toLowerCase()
                .replace('.', ''),
              index + 1,
            ] as const,
        );
      }),
    ),
  );
  return months.get(name.toLowerCase()) ?? Number.NaN;
}

/** As in R, 69 to 99 are in the 1900s. */
function fullYear(written: string): number {
  if (written.length === 2) return Number(written) + (Number(written) < 69 ? 2000 : 1900);
  return written.length === 4 ? Number(written) : Number.NaN;
}

function readWithWord(word: string, [first = '', second, ...more]: string[]): number {
  if (more.length) return Number.NaN;
  if (second === undefined) return startOfDay(fullYear(first), monthNamed(word), 1);
  const [year, day] = first.length === 4 ? [first, second] : [second, first];
  return startOfDay(fullYear(year), monthNamed(word), Number(day));
}

/** In ISO 8601, the first week is the one with 4 January, and weeks start on Monday. */
function startOfWeek(year: number, week: number): number {
  const fourth = Date.UTC(year, 0, 4);
  const monday = fourth - ((new Date(fourth).getUTCDay() + 6) % 7) * DAY;
  return week >= 1 && week <= 53 ? monday + (week - 1) * 7 * DAY : Number.NaN;
}

function readDay(text: string, order: Order): number {
  const week = WEEK.exec(text);
  if (week) return startOfWeek(Number(week[1]), Number(week[2])) + (Number(week[3] ?? 1) - 1) * DAY;
  const [, year, kind, count] = PERIOD.exec(text) ?? /^(?=Q\d[- /](\d{4})$)(Q)(\d)/i.exec(text) ?? [];
  if (kind) return startOfDay(Number(year), (Number(count) - 1) * (MONTHS_IN[kind.toLowerCase()] ?? 1) + 1, 1);
  const plain = text.replace(WEEKDAY, '').replace(/(?<=\d)(?:st|nd|rd|th)\b|\b(?:of|de)\b|[年月日]/g, ' ');
  if (/[^\p{L}\d\s.,/'-]/u.test(plain)) return Number.NaN;
  const numbers = plain.match(/\d+/g) ?? [];
  const [word, ...words] = plain.match(/\p{L}+/gu) ?? [];
  if (word) return words.length ? Number.NaN : readWithWord(word, numbers);
  const [a = '', b = '', c, extra] = numbers;
  if (extra || !b || /,|^-/.test(plain) || (c === undefined && !/[-/月]/.test(text))) return Number.NaN;
  if (a.length === 4) return b.length > 2 ? Number.NaN : startOfDay(Number(a), Number(b), Number(c ?? 1));
  if (c === undefined) return b.length === 4 ? startOfDay(Number(b), Number(a), 1) : Number.NaN;
  // Nobody writes the month first with dots.
  const [day, month] = order === 'day' || text.includes('.') ? [a, b] : [b, a];
  return startOfDay(fullYear(c), Number(month), Number(day));
}

/** Milliseconds since 1970, or NaN. A time with no zone is taken as UTC, so that it reads alike on every machine. */
export function parseDate(written: string, order: Order): number {
  if (written.length > LONGEST || !/\d/.test(written)) return Number.NaN;
  const text = written.replace(/\s+/g, ' ').replace(/^="(.*)"$|^'/, '$1');
  const clock = CLOCK.exec(text);
  if (!clock) return readDay(text, order);
  const [, hour, minute, second = '0', half, sign, zoneHours = 0, zoneMinutes = 0] = clock;
  const hours = half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hour);
  const zone = sinceMidnight(Number(zoneHours), Number(zoneMinutes), 0) * (sign === '-' ? -1 : 1);
  return (
    readDay(text.slice(0, clock.index), order) +
    sinceMidnight(hours, Number(minute), Number(second.replace(',', '.'))) -
    zone
  );
}

export function looksLikeDate(cell: unknown): boolean {
  if (typeof cell !== 'string') return cell instanceof Date;
  return !Number.isNaN(parseDate(cell, 'day')) || !Number.isNaN(parseDate(cell, 'month'));
}
