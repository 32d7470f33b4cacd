import { asText, asValues, isValues, merge, type Values } from '../../base/values.ts';
import type { CslDate, Name, Work } from './model.ts';

const NAME_FIELDS =
  /^(?:author|editor|translator|director|composer|interviewer|recipient|illustrator)$|-(?:author|editor)$/;
const DATE_FIELDS = /^(?:issued|accessed|submitted)$|-date$/;
const CAPITALS = new Set(['doi', 'url', 'isbn', 'issn']);

function readName(written: unknown): Name {
  if (isValues(written))
    return Object.fromEntries(Object.entries(written).map(([part, text]) => [part, asText(text).normalize()]));
  const [family = '', given] = asText(written).split(/\s*,\s*/);
  return given ? { family, given } : { literal: family };
}

/** `2020-03-04`, `{year: 2020}` or CSL's own `date-parts`. Other words, such as "in press", are kept. */
function readDate(written: unknown): CslDate | undefined {
  const [date] = [written].flat();
  const { 'date-parts': parts, year, month, day, raw, literal } = asValues(date);
  const text = asText(date) || asText(raw) || asText(literal);
  const typed = /^(\d{3,4})(?:-(\d\d?)(?:-(\d\d?))?)?(?:$|[T/])/.exec(text)?.slice(1);
  const numbers = [Array.isArray(parts) ? parts[0] : (typed ?? [year, month, day])].flat().map(Number);
  const known = numbers.slice(
    0,
    [...numbers, 0].findIndex((number) => !number),
  );
  if (known.length > 0) return { 'date-parts': [known] };
  return text ? { literal: text } : undefined;
}

function readField(field: string, value: unknown): unknown {
  if (NAME_FIELDS.test(field)) return [value].flat().filter(Boolean).map(readName);
  return DATE_FIELDS.test(field) ? readDate(value) : asText(value).normalize() || undefined;
}

/** A work from CSL-JSON or YAML, with every field in the form that styles expect. */
export function readWork(written: Values): Work {
  const fields = Object.entries(written).map(([field, value]) => [
    CAPITALS.has(field) ? field.toUpperCase() : field,
    readField(field, value),
  ]);
  return { id: '', type: 'document', ...merge(Object.fromEntries(fields) as Values) };
}

/** In YAML, as pandoc has it, a work's fields are Markdown. */
export function readMarkdownWork(written: Values): Work {
  const toTags = (text: string): string =>
    text
      .replace(/^<(https?:\S+)>$/, '$1')
      .replace(/\[([^[\]]*)\]\{\.nocase\}/g, '<span class="nocase">$1</span>')
      .replace(/\*\*([^*]+)\*\*/g, '<b>$1</b>')
      .replace(/\*([^*]+)\*/g, '<i>$1</i>')
      .replace(/(?<!=)\\?"([^"<>\\]*)\\?"/g, '“$1”')
      .replace(/\\([!-/:-@[-`])/g, '$1');
  const fields = Object.entries(written).map(([field, value]) => [
    field,
    typeof value === 'string' ? toTags(value) : value,
  ]);
  return readWork(Object.fromEntries(fields) as Values);
}
