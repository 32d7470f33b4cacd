// This file runs at build time and in the browser.

/** How the values along an axis are written. */
export type Unit = 'number' | 'year' | 'month' | 'day' | 'minute' | 'second' | 'millisecond';
export type Format = (value: number) => string;

const DAY = { year: 'numeric', month: 'short', day: 'numeric' } as const;
export const CLOCK = { hour: '2-digit', minute: '2-digit', hourCycle: 'h23' } as const;
const DATE_PARTS: Record<Exclude<Unit, 'number'>, Intl.DateTimeFormatOptions> = {
  year: { year: 'numeric' },
  month: { year: 'numeric', month: 'short' },
  day: DAY,
  minute: { ...DAY, ...CLOCK },
  second: { ...DAY, ...CLOCK, second: '2-digit' },
  millisecond: { ...DAY, ...CLOCK, second: '2-digit', fractionalSecondDigits: 3 },
};

/** Drops the digits that nobody reads off a chart. */
export function rounded(value: number): number {
  return Number(Math.abs(value) >= 1000 ? value.toFixed(2) : value.toPrecision(6));
}

/** Four digits get no separator, since they may be a year. */
export function numberFormat(lang: string, options: Intl.NumberFormatOptions = {}): Format {
  const usual = { useGrouping: 'min2', signDisplay: 'negative', maximumSignificantDigits: 15, ...options } as const;
  const plain = new Intl.NumberFormat(lang, usual);
  const scientific = new Intl.NumberFormat(lang, { ...usual, notation: 'scientific' });
  return (value) => {
    const size = Math.abs(value);
    return (size >= 1e15 || (size > 0 && size < 1e-6) ? scientific : plain).format(value).replace(/-/g, '−');
  };
}

export function dateFormat(lang: string, parts: Intl.DateTimeFormatOptions): Format {
  const { format } = new Intl.DateTimeFormat(lang, { ...parts, timeZone: 'UTC', calendar: 'gregory' });
  return (value) => (Math.abs(value) <= 8.64e15 ? format(value) : '');
}

export function formatFor(unit: Unit, lang: string): Format {
  if (unit !== 'number') return dateFormat(lang, DATE_PARTS[unit]);
  const format = numberFormat(lang);
  return (value) => format(rounded(value));
}
