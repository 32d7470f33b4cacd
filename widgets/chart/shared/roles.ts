// Guesses at what the columns that an author did not name are for. Each guess is told, with its setting.
import { quote, type Table } from 'astro-lectern/widget';
import type { Columns } from './columns.ts';

const YEAR = /^#?(?:year|yr|yyyy|jahr|année|año|anno|ano|time[ _]?period)$/i;
const CALENDAR_PART = /^#?(?:year|yr|yyyy|month|mo|mon|mn|day|dy)$/i;
/** Numbers that say which station or country a row is about. */
const PLACE = /^(?:lat|latitude|lon|long|longitude|elevation|station|.*\bcode\b.*)$/i;
const MOST_ASKED = 20;

const distinct = (texts: string[]): number => new Set(texts).size;
const isNumbers = (table: Table, name: string): boolean => table.typeOf(name) === 'number';
export const isYears = (table: Table, name: string): boolean => YEAR.test(name) && isNumbers(table, name);

/** NOAA's files start with the year and the month, and then have both in one number: 1958, 3, 1958.2027. */
function decimalYears(table: Table, names: string[]): string | undefined {
  const [first = '', , ...later] = names.slice(0, 4);
  const start = (name: string): string[] => table.texts(name).slice(0, 50);
  if (later.length === 0 || !isNumbers(table, first) || !later.some((name) => isNumbers(table, name))) return undefined;
  const years = start(first);
  if (!years.every((year) => /^[12]\d{3}$/.test(year))) return undefined;
  return later.find((name) => start(name).every((text, row) => text.startsWith(`${years[row]}.`)));
}

/** Joins the columns of months and days that follow a column of years. */
function findCalendar(columns: Columns, year: string, free: string[]): void {
  const { table } = columns;
  const [month = '', day = ''] = free.slice(free.indexOf(year) + 1);
  const counts = (name: string, most: number): boolean =>
    CALENDAR_PART.test(name) && table.texts(name).every((text) => Number(text) >= 1 && Number(text) <= most);
  if (!isYears(table, year) || !/^#?m/i.test(month) || !counts(month, 12) || !columns.repeats(year)) return;
  columns.calendar = counts(day, 31) ? [year, month, day] : [year, month];
  columns.tell(
    `The columns ${columns.calendar.map(quote).join(', ')} are joined into dates.`,
    'Name one column as "x" to draw it alone.',
  );
}

/** The x of a line: the first column, unless that names countries or stations and a later one has the times. */
export function chooseX(columns: Columns, free: string[]): string | undefined {
  const { table } = columns;
  const [first] = free;
  if (columns.long && free.includes(columns.long.x)) return columns.long.x;
  const [lone, another] = free.filter((name) => isNumbers(table, name));
  // The only column of numbers is what is measured, even if it comes first.
  const dates = lone === first && !another ? free.find((name) => table.typeOf(name) === 'date') : undefined;
  if (dates) return dates;
  if (first === undefined || free.length < 3 || table.typeOf(first) === 'date') return first;
  const time =
    decimalYears(table, free) ??
    free.slice(1, MOST_ASKED).find((name) => {
      if (table.typeOf(name) !== 'date' && !isYears(table, name)) return false;
      const labels = table.texts(first);
      const isLabels = isNumbers(table, first)
        ? distinct(labels) === 1 || PLACE.test(first)
        : distinct(labels) < labels.length;
      return isLabels && distinct(table.texts(name)) > 1;
    });
  if (time)
    columns.tell(`The column ${quote(time)} is taken for x.`, `Add x: ${quote(time)} to confirm, or name another.`);
  findCalendar(columns, time ?? first, free);
  return time ?? first;
}

/** The columns of numbers that are measurements, and not parts of a date or of a place. */
export function chooseYs(columns: Columns, free: string[], x: string | undefined): string[] {
  const { table, long } = columns;
  if (long && free.includes(long.y)) return [long.y];
  const numbers = free.filter((name) => name !== x && isNumbers(table, name));
  const before = table.columns.slice(0, table.columns.indexOf(x ?? ''));
  const isDecimalYears = before.length > 1 && numbers.length > 2 && decimalYears(table, table.columns) === x;
  const isTime = x !== undefined && (table.typeOf(x) === 'date' || isYears(table, x));
  const isLabel = (name: string): boolean =>
    CALENDAR_PART.test(name) ||
    isYears(table, name) ||
    (isTime && PLACE.test(name)) ||
    (isDecimalYears && before.includes(name));
  const measures = numbers.filter((name) => !isLabel(name));
  return measures.length > 0 ? measures : numbers;
}

/** The fewest columns of labels that tell apart the rows that share an x, if any do. */
export function chooseSeries(columns: Columns, free: string[], keyed: (string | undefined)[], param: string): string[] {
  const { table } = columns;
  const labels = free
    .filter((name) => table.typeOf(name) === 'text' || (columns.long && name !== columns.long.y))
    .slice(0, MOST_ASKED);
  if (labels.length === 0) return [];
  const [first, ...others] = [...keyed, ...columns.calendar]
    .filter((name) => name !== undefined)
    .map((name) => table.texts(name));
  if (!first) return [];
  const joined = (keys: string[], texts: string[]): string[] => keys.map((key, row) => `${key}\n${texts[row]}`);
  let keys = others.reduce(joined, first);
  let count = distinct(keys);
  const chosen: string[] = [];
  for (const name of labels) {
    if (count === keys.length) break;
    const texts = table.texts(name);
    // A column that differs in most rows names the rows, and no series.
    if (distinct(texts) * 2 > texts.length) continue;
    const longer = joined(keys, texts);
    const more = distinct(longer);
    if (more > count) [keys, count] = [longer, more, chosen.push(name)];
  }
  if (count < keys.length) return [];
  // A lone row of a wide table still has its name.
  if (chosen.length === 0)
    return columns.long && keyed[0] === columns.long.x
      ? labels.slice(0, 1).filter((name) => !columns.varies(name))
      : [];
  const hint =
    chosen.length > 1
      ? `Keep one value of all but one of them with "filter", and name that one as "${param}".`
      : `Add ${param}: ${quote(chosen[0])} to confirm, or name another column.`;
  if (!columns.long || chosen.length > 1)
    columns.tell(`Rows that share an x are told apart by ${chosen.map(quote).join(' and ')}.`, hint);
  return chosen;
}
