import { textOf } from '../../base/html/tags.ts';
import { escapeHtml, naturalOrder } from '../../base/text.ts';
import { creatorsOf, Entry, pageRange, punctuate, yearOf } from './entry.ts';
import { isEnglish } from './library.ts';
import type { Citation, Cite, Formatted, Work } from './model.ts';
import { longNames, shortNames } from './names.ts';
import { LOCATORS } from './syntax.ts';
import { asText, type Values } from '../../base/values.ts';
import { termsFor, type Terms } from './terms.ts';

interface Label {
  who: string;
  year: string;
}

/** a to z, then aa. */
function letters(index: number): string {
  return (index < 26 ? '' : letters(Math.floor(index / 26) - 1)) + String.fromCharCode(97 + (index % 26));
}

function afterYear({ label, locator, suffix }: Cite, { word, areEnglish }: Terms): string {
  const [, one, many] = LOCATORS.find(([name]) => name === label) ?? [];
  const term = areEnglish && /[-,]/.test(locator) ? many : one;
  const number = escapeHtml(label === 'page' ? pageRange(locator) : locator.replaceAll('-', '–'));
  const place = label === 'page' ? number : word(`${term} {number}`, { number });
  return (locator && `, ${place}`) + escapeHtml(suffix);
}

function formatCitation({ cites, isInText }: Citation, labels: Map<string, Label>, terms: Terms): string {
  const labelOf = ({ key }: Cite): Label => labels.get(key) ?? { who: '', year: `<b>${escapeHtml(key)}?</b>` };
  // Works by the same authors stand together, unless words between them fix the order.
  const isPlain = cites.every(({ prefix }, index) => !prefix || index === 0);
  const ordered = isPlain ? [...Map.groupBy(cites, (cite) => labelOf(cite).who).values()].flat() : cites;
  const parts = ordered.map((cite, index) => {
    const { who, year } = labelOf(cite);
    const previous = ordered[index - 1];
    const isRepeat = previous && who && !cite.prefix && labelOf(previous).who === who;
    const separator = !previous ? '' : isRepeat && !afterYear(previous, terms) ? ', ' : '; ';
    const hidesAuthor = !who || isRepeat || cite.suppressesAuthor || (isInText && !previous);
    const author = hidesAuthor ? '' : `${year.startsWith(terms.word('n.d.')) ? punctuate(who, ',') : who} `;
    return separator + escapeHtml(cite.prefix) + author + year + afterYear(cite, terms);
  });
  return `${isInText && cites[0] ? `${labelOf(cites[0]).who} ` : ''}(${parts.join('')})`;
}

/** Chicago author-date, for decks that name no style. */
export function formatAuthorDate(citations: Citation[], works: Work[], frontMatter: Values): Formatted {
  const terms = termsFor(frontMatter);
  const listed = works.map((work) => {
    const entry = new Entry(work, isEnglish(work.language ?? asText(frontMatter.lang)), terms);
    const creators = creatorsOf(work);
    const title = textOf(entry.title).replace('“', '');
    const first = creators.length ? textOf(longNames(creators, true, terms)) : title;
    const who = shortNames(creators, terms) || entry.title || escapeHtml(work.id);
    return { key: work.id, entry, first, title, who, year: yearOf(work, terms) };
  });
  listed.sort(
    (a, b) => naturalOrder(a.first, b.first) || naturalOrder(a.year, b.year) || naturalOrder(a.title, b.title),
  );
  for (const alike of Map.groupBy(listed, ({ who, year }) => `${who} ${year}`).values()) {
    if (alike.length === 1) continue;
    alike.forEach((label, index) => (label.year += (/\d$/.test(label.year) ? '' : '-') + letters(index)));
  }
  const labels = new Map(listed.map((label) => [label.key, label]));
  return {
    citations: citations.map((citation) => ({ text: formatCitation(citation, labels, terms) })),
    entries: listed.map(({ key, entry, year }) => ({ key, html: entry.html(year) })),
  };
}
