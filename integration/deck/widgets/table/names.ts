import { suggestion } from '../../../base/text.ts';
import { quote } from './cells.ts';

const MOST_LISTED = 40;

/** What a first column with no name is called. R and pandas write their row names there. */
export const ROW_NAMES = 'row';

/** Gives every column a name of its own. */
export function nameColumns(written: string[]): string[] {
  const counts = new Map<string, number>();
  return written.map((text, index) => {
    const name = text.replace(/\s+/g, ' ').trim().normalize() || (index ? `V${index + 1}` : ROW_NAMES);
    const count = (counts.get(name) ?? 0) + 1;
    counts.set(name, count);
    return count > 1 ? `${name} (${count})` : name;
  });
}

const fold = (name: string): string =>
  name
    .normalize()
    .toLowerCase()
    .replace(/[\s._\u200B-\u200D\uFEFF-]/g, '');

/** The column that a name means. Letter case, spaces, and the dots that R puts for them do not matter. */
export function findColumn(names: string[], wanted: string): string | undefined {
  if (names.includes(wanted)) return wanted;
  const alike = names.filter((name) => fold(name) === fold(wanted));
  return alike.length === 1 ? alike[0] : undefined;
}

export function noSuchColumn(names: string[], wanted: string): [message: string, hint: string] {
  const more = names.length > MOST_LISTED ? ` and ${names.length - MOST_LISTED} more` : '';
  return [
    `The data has no column ${quote(wanted)}. Its columns are ${names.slice(0, MOST_LISTED).map(quote).join(', ')}${more}.`,
    `${suggestion(wanted, names)}Name one of these.`,
  ];
}
