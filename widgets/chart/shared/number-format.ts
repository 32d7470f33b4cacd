// This file runs at build time and in the browser.
import { formatLocale } from 'd3-format';
import type { Format } from './format.ts';

/** Text before, a d3 specifier, and text after a space: `$,.0f`, `€,.2f`, `.0%` or `.1f kg`. */
const PATTERN = /^(\p{Sc}?)(\S+)( .*)?$/u;

/** An author's number format, with the separators of a language. It throws if the pattern is none. */
export function patternFormat(pattern: string, lang: string): Format {
  const [, currency = '', specifier = '?', unit = ''] = PATTERN.exec(pattern) ?? [];
  const parts = new Intl.NumberFormat(lang).formatToParts(1_234_567.8);
  const mark = (type: string): string => parts.find((part) => part.type === type)?.value ?? '';
  const locale = formatLocale({
    decimal: mark('decimal'),
    thousands: mark('group'),
    grouping: [3],
    currency: [currency || '$', ''],
  });
  const format = locale.format((currency && '$') + specifier);
  return (value) => format(value) + unit;
}
