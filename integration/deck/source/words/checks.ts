// Notices for a `lang` or `words:` that will not do what it seems to.
import { closest, distance } from 'fastest-levenshtein';
import type { Place, Report } from '../../../base/diagnostics.ts';
import { asValues, type Values } from '../../../base/values.ts';
import { readTranslation } from './index.ts';
import { PHRASES } from './phrases.ts';

/** Past this many entries, none is checked, since each costs a pass over the phrases. */
const MOST_CHECKED = 1000;

const namesIn = (text: string): string[] => text.match(/\{\w+\}/g) ?? [];

/** The phrase that an unknown one was probably meant to be. Others may belong to the user's own layouts and widgets. */
function nearPhrase(written: string): string | undefined {
  const inOtherCase = PHRASES.find((phrase) => phrase.toLowerCase() === written.toLowerCase());
  const near = closest(written, PHRASES);
  return inOtherCase ?? (distance(written, near) <= Math.min(3, written.length / 5) ? near : undefined);
}

export function checkWords(frontMatter: Values, place: Place, report: Report): void {
  for (const [phrase, written] of Object.entries(asValues(frontMatter.words)).slice(0, MOST_CHECKED)) {
    if (!PHRASES.some((known) => known === phrase)) {
      const near = nearPhrase(phrase);
      if (near) report.notice(place, `Lectern has no phrase "${phrase}" to replace.`, `Did you mean "${near}"?`);
      continue;
    }
    const translation = readTranslation(written);
    if (translation === undefined) {
      const hint = 'Write a text in quotes, or plural forms such as {one: "…", other: "…"}.';
      report.notice(place, `The words for "${phrase}" cannot be read, so the usual ones are shown.`, hint);
      continue;
    }
    // An edition has its plain number too.
    const offered = namesIn(phrase.replace('{ordinal}', '{ordinal} or {number}'));
    const stray = namesIn(JSON.stringify(translation)).find((name) => !offered.includes(name));
    if (!stray) continue;
    const hint = offered.length ? `Use ${offered.join(' or ')}.` : 'Remove it.';
    report.notice(place, `The phrase "${phrase}" has no ${stray}, so that is shown as written.`, hint);
  }
}
