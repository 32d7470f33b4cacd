// Numbers that stand for "no value", such as NOAA's -99.99.
import { quote, type Cells } from './cells.ts';
import type { Reading } from './settings.ts';

const SAYS_MISSING = /missing|no[ _]?data|fill[ _]?value|not available/i;
/** A number that is not part of a word, a date or a range: the -99.99 of `denoted by -99.99.` */
const LONE_NUMBER = /(?<![\w.-])-?\d+(?:\.\d+)?(?![\w-]|\.\d)/g;
/** -99, -9.99, -999.9 or 9999. */
const NINES = /^-?(?:99+(?:\.9+)?|9\.99+)$/;
/** What NOAA means by "indicated by negative numbers". */
const USUAL_NEGATIVES = [-1, -0.99, -9.99, -99.99, -999.99];

/** The numbers that the lines above a table call missing. A sentence may run on to the next line. */
export function declaredMissing(lines: string[]): number[] {
  const telling = lines.filter((line, at) => SAYS_MISSING.test(line) || SAYS_MISSING.test(lines[at - 1] ?? ''));
  const numbers = telling.flatMap((line) => line.match(LONE_NUMBER) ?? []).map(Number);
  if (telling.some((line) => /\bnegative\b/.test(line))) numbers.push(...USUAL_NEGATIVES);
  return [...new Set(numbers.filter((number) => number < 0 || NINES.test(String(number))))].slice(0, 20);
}

/** The same cells, with nothing in place of the values that the author calls missing. */
export function withoutMissing(cells: Cells, missing: string[]): Cells {
  const texts = new Set(missing);
  const numbers = new Set(missing.map(Number).filter(Number.isFinite));
  const isNamed = (cell: unknown): boolean => {
    const text = String(cell);
    return (
      texts.has(text) || (numbers.size > 0 && text !== '' && numbers.has(Number(text.replace(/,(?=\d\d?$)/, '.'))))
    );
  };
  return {
    ...cells,
    at(row, column) {
      const cell = cells.at(row, column);
      return isNamed(cell) ? '' : cell;
    },
  };
}

function rangeWithout(values: Float64Array, omitted: number): [low: number, high: number] {
  let [low, high] = [Infinity, -Infinity];
  for (let row = 0; row < values.length; row++) {
    const value = values[row] ?? omitted;
    if (value < low && value !== omitted) low = value;
    if (value > high && value !== omitted) high = value;
  }
  return [low, high];
}

/** An extreme that is all nines, and farther from the other values than they are from each other. */
function suspectIn(values: Float64Array): number | undefined {
  return rangeWithout(values, Number.NaN).find((extreme) => {
    if (!NINES.test(String(extreme)) || (extreme > 0 && extreme < 999.9)) return false;
    const [low, high] = rangeWithout(values, extreme);
    return low <= high && Math.max(low - extreme, extreme - high) > high - low;
  });
}

/** Makes gaps of the nines that the file calls missing, and warns of other values that may be. */
export function markMissing(values: Float64Array, cells: Cells, column: number, reading: Reading): void {
  if (reading.missing) return;
  const tell = (level: 'notice' | 'warn', value: number, rest: string): void =>
    reading.report[level](
      cells.placeOf(values.indexOf(value), column),
      `${value} in the column ${quote(cells.names[column])} ${rest}.`,
      reading.advise(`Add missing: [${value}] if it stands for no value, or missing: [] if it is a real one.`),
    );
  for (const said of cells.saidMissing?.filter((value) => values.includes(value)) ?? []) {
    // A file's -1 may mean "no value" in one column and be real in another.
    if (!NINES.test(String(said)) && rangeWithout(values, said)[0] < 0) {
      tell('warn', said, 'is kept, though the lines above the table call it missing');
      continue;
    }
    tell('notice', said, 'is left as a gap, since the lines above the table call it missing');
    values.forEach((value, row) => value === said && (values[row] = Number.NaN));
  }
  const suspect = suspectIn(values);
  if (suspect !== undefined)
    tell(reading.hasSettings ? 'warn' : 'notice', suspect, 'is kept, but looks like a code for a missing value');
}
