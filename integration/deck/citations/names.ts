import type { Name } from './model.ts';
import { richText } from './rich-text.ts';
import type { Terms } from './terms.ts';

const words = (...parts: (string | undefined)[]): string => parts.filter(Boolean).join(' ');
const isOthers = ({ literal }: Name): boolean => literal === 'others';
/** Chinese, Japanese and Korean names put the family first, with no space. */
const isEastAsian = ({ family = '' }: Name): boolean =>
  /^[\p{sc=Han}\p{sc=Hangul}\p{sc=Hiragana}\p{sc=Katakana}]/u.test(family);

function familyName(name: Name): string {
  return name.literal ?? (words(name['non-dropping-particle'], name.family) || (name.given ?? ''));
}

function fullName(name: Name, isInverted: boolean): string {
  if (name.literal || !name.family) return familyName(name);
  if (isEastAsian(name)) return name.family + (name.given ?? '');
  const given = words(name.given, name['dropping-particle'], name['non-dropping-particle']);
  return isInverted
    ? [name.family, given, name.suffix].filter(Boolean).join(', ')
    : words(given, name.family, name.suffix);
}

function list(texts: string[], isCut: boolean, { word, areEnglish }: Terms, isInverted = false): string {
  const comma = areEnglish && (isInverted || texts.length > (isCut ? 1 : 2)) ? ',' : '';
  if (isCut) return `${richText(texts.join(', '))}${comma} ${word('et al.')}`;
  const last = richText(texts.at(-1) ?? '');
  if (texts.length < 2) return last;
  return word('{names} and {last}', { names: richText(texts.slice(0, -1).join(', ')) + comma, last });
}

/** As a citation names them: up to three family names, or the first and "et al." */
export function shortNames(names: Name[], terms: Terms): string {
  const shown = names.length > 3 ? names.slice(0, 1) : names.filter((name) => !isOthers(name));
  return list(shown.map(familyName), shown.length < names.length, terms);
}

/** As the references name them. Where they open an entry, the first is family name first. */
export function longNames(names: Name[], opensEntry: boolean, terms: Terms): string {
  const shown = names.length > 10 ? names.slice(0, 7) : names.filter((name) => !isOthers(name));
  const texts = shown.map((name, index) => fullName(name, opensEntry && index === 0));
  return list(texts, shown.length < names.length, terms, opensEntry && texts[0]?.includes(','));
}
