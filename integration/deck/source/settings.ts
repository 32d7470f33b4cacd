import type { Place, Report } from '../../base/diagnostics.ts';
import { isValues, type Values } from '../../base/values.ts';
import { readMapping } from '../../base/yaml/read.ts';

const NAMES = `title subtitle author job institute date description lang dir logo biglogo license github footer framework
  theme highlighter hitheme widgets ext_widgets assets url mode onefile cdn css layout replace slideLevel slide-level
  slide_level incremental transition bibliography csl nocite references reference-section-title suppress-bibliography
  draft order tags slug aspect dialect output format params knit revealjs`;
const SETTINGS = new Map(NAMES.split(/\s+/).map((name) => [name.toLowerCase(), name]));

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
