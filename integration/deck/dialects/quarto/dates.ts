// The date on the title slide: `today`, `last-modified`, and `date-format`.
import { statSync } from 'node:fs';
import { asText, type Values } from '../../../base/values.ts';
import { optionOf } from './options.ts';

const STYLES = ['full', 'long', 'medium', 'short'] as const;
/** A part of a pattern such as `dddd, MMM D [at noon]`. */
const PART = /\[([^[\]]*)\]|YYYY|YY|M{1,4}|Do|DD?|d{3,4}|HH?|hh?|mm|ss|[Aa]/g;
const ORDINAL_ENDINGS: Record<string, string> = { one: 'st', two: 'nd', few: 'rd' };

/** A moment as the clock here shows it, held in UTC like the dates that are written out. */
const onLocalClock = (date: Date): Date => new Date(date.getTime() - date.getTimezoneOffset() * 60_000);

function readDate(written: string, file: string): Date | undefined {
  // A build that must be repeatable names its own time.
  const fixed = Number(process.env.SOURCE_DATE_EPOCH || Number.NaN) * 1000;
  if (/^(today|now|last-modified)$/.test(written)) {
    if (Number.isFinite(fixed)) return new Date(fixed);
    return onLocalClock(written === 'last-modified' ? statSync(file).mtime : new Date());
  }
  // Quarto reads 03/04/2025 as March.
  const iso = written.replace(/^(\d\d?)[/-](\d\d?)[/-](\d{4})$/, '$3-$1-$2').replace(/\b\d\b/g, '0$&');
  const [, day, time = '00:00'] = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d)?).*)?$/.exec(iso) ?? [];
  if (day) return new Date(`${day}T${time}Z`).toJSON()?.startsWith(day) ? new Date(`${day}T${time}Z`) : undefined;
  const inWords = /^(?:[a-z]+ \d\d?,|\d\d? [a-z]+) \d{4}$/i.test(written) && new Date(`${written} UTC`);
  return inWords && inWords.toJSON() ? inWords : undefined;
}

function formatWith(date: Date, lang: string, options: Intl.DateTimeFormatOptions): string {
  try {
    return date.toLocaleDateString([lang, 'en'], { ...options, timeZone: 'UTC' });
  } catch {
    return date.toLocaleDateString('en', { ...options, timeZone: 'UTC' }); // Not a language tag.
  }
}

function writePart(part: string, date: Date, lang: string): string {
  const width = part.length === 4 ? 'long' : 'short';
  const day = date.getUTCDate();
  if (part.startsWith('Y')) return String(date.getUTCFullYear()).slice(-part.length);
  if (part.startsWith('d')) return formatWith(date, lang, { weekday: width });
  if (part.startsWith('MMM')) return formatWith(date, lang, { month: width });
  if (part === 'Do')
    return (
      day +
      (lang.startsWith('en')
        ? (ORDINAL_ENDINGS[new Intl.PluralRules('en', { type: 'ordinal' }).select(day)] ?? 'th')
        : '.')
    );
  const hours = date.getUTCHours();
  if (part === 'a') return hours < 12 ? 'am' : 'pm';
  if (part === 'A') return hours < 12 ? 'AM' : 'PM';
  const numbers: Record<string, number> = {
    M: date.getUTCMonth() + 1,
    D: day,
    H: hours,
    h: hours % 12 || 12,
    m: date.getUTCMinutes(),
    s: date.getUTCSeconds(),
  };
  return String(numbers[part.charAt(0)]).padStart(part.length, '0');
}

/** A date that cannot be read, or that is written out and has no `date-format`, is shown as written. */
export function formatDate(frontMatter: Values, file: string): string {
  const written = asText(frontMatter.date).trim();
  const format = asText(optionOf(frontMatter, 'date-format'));
  const date = format || !/\d/.test(written) ? readDate(written, file) : undefined;
  if (!date) return written;
  const lang = asText(frontMatter.lang) || 'en';
  const dateStyle = STYLES.find((style) => style === format);
  if (dateStyle) return formatWith(date, lang, { dateStyle });
  const pattern = format && format !== 'iso' ? format : 'YYYY-MM-DD';
  return pattern.replace(PART, (part, literal?: string) => literal ?? writePart(part, date, lang));
}
