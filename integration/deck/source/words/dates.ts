import type { Values } from '../../../base/values.ts';
import { localeOf } from './index.ts';

/** The day of `2026-03-05` or `2026-03-05T10:00`, if there is such a day. */
export function isoDayOf(written: string): string | undefined {
  const day = /^\d{4}-\d\d-\d\d(?=$|[T ]\d)/.exec(written)?.[0];
  return day && new Date(day).toJSON()?.startsWith(day) ? day : undefined;
}

/** An ISO date in the page's language. */
export function writeDate(iso: string, frontMatter: Values, dateStyle: 'medium' | 'long'): string {
  return new Date(iso).toLocaleDateString([localeOf(frontMatter), 'en'], { dateStyle, timeZone: 'UTC' });
}

/** The date on a title slide. Only a bare ISO day is put into words, so that no time or remark after it is lost. */
export function titleDate(written: string, frontMatter: Values): string {
  return isoDayOf(written) === written ? writeDate(written, frontMatter, 'long') : written;
}
