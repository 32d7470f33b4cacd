import type { Place, Report } from '../../base/diagnostics.ts';
import { isValues, type Values } from '../../base/values.ts';
import { readMapping } from '../../base/yaml/read.ts';
import { KEYS } from './keys.ts';

const NAMES = Object.keys(KEYS).filter((name) => KEYS[name]?.anyCase);
const SETTINGS = new Map(NAMES.map((name) => [name.toLowerCase(), name]));

/** The spelling of a front-matter key that the product knows, in whatever case it was typed. */
export function knownSetting(key: string): string | undefined {
  return SETTINGS.get(key.toLowerCase());
}

/** `a, b` and Slidify's commented `{a, b}` both stand for a list of names. */
function asNames(value: unknown): unknown {
  if (typeof value === 'string' && value.includes(',')) return value.split(',').flatMap((name) => name.trim() || []);
  return isValues(value) && Object.values(value).every((inner) => inner === null) ? Object.keys(value) : value;
}

/** Front matter, in a deck or in a folder's config.yml, with the line of each key. */
export function readSettings(
  text: string,
  place: Place,
  report: Report,
): { values: Values; lines: Map<string, number> } {
  const { values, lines } = readMapping(text, place, report, (key) => knownSetting(key) ?? key);
  for (const key of ['widgets', 'tags']) if (values[key]) values[key] = asNames(values[key]);
  return { values, lines };
}
