import { escapeHtml } from '../../base/text.ts';
import { asText } from '../../base/values.ts';
import type { Name, Work } from './model.ts';
import { longNames } from './names.ts';
import { linkTo, richText, titleCase } from './rich-text.ts';
import type { Terms } from './terms.ts';

export const MONTHS = 'January February March April May June July August September October November December'.split(
  ' ',
);
const ITALIC_TYPES = /^(?:book|software|motion_picture|graphic|periodical)$/;
const ORDINALS: Record<string, string> = { one: 'st', two: 'nd', few: 'rd', other: 'th' };
const ordinalRules = new Intl.PluralRules('en', { type: 'ordinal' });

const joined = (separator: string, ...parts: unknown[]): string => parts.filter(Boolean).join(separator);

/** Chicago drops the digits that repeat: 211–43, 101–8, but 100–104 and 1496–1504. */
export function pageRange(pages: string): string {
  const shortened = pages.replace(/\b(\d+)\s*[-–]+\s*(\d+)\b/g, (_, first: string, last: string) => {
    const shared = [...last].findIndex((digit, index) => digit !== first[index]);
    const isWhole = first.length !== last.length || first.length < 3 || first.endsWith('00') || shared < 0;
    if (isWhole || (first.length === 4 && shared < 2)) return `${first}–${last}`;
    return `${first}–${last.slice(first.at(-2) === '0' ? shared : Math.min(shared, last.length - 2))}`;
  });
  return shortened.replace(/-+/g, '–');
}

/** Those whom a work is cited by. */
export function creatorsOf({ author, editor, translator }: Work): Name[] {
  return [author, editor, translator].find((names) => names?.length) ?? [];
}

export function yearOf({ issued }: Work, { word }: Terms): string {
  const year = issued?.['date-parts']?.[0]?.[0] ?? issued?.literal;
  return year === undefined ? word('n.d.') : escapeHtml(String(year));
}

const capitalized = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** The month in which a work appeared, and its whole date. A work that has only a year has neither. */
function writeIssued({ issued }: Work, { areEnglish, locale }: Terms): { month?: string; date?: string } {
  const [year, monthNumber = 0, day] = issued?.['date-parts']?.[0] ?? [];
  const month = MONTHS[monthNumber - 1];
  if (!month || areEnglish) return { month, date: month && (day ? `${month} ${day}, ${year}` : `${month} ${year}`) };
  const moment = new Date(Date.UTC(Number(year), monthNumber - 1, day || 1));
  const write = (parts: Intl.DateTimeFormatOptions): string =>
    moment.toLocaleDateString(locale, { month: 'long', timeZone: 'UTC', ...parts });
  return { month: write({}), date: write({ year: 'numeric', day: day ? 'numeric' : undefined }) };
}

/** Adds a full stop or a comma, inside a closing quote, unless the text already ends in a mark. */
export function punctuate(html: string, mark: '.' | ','): string {
  const ending = mark === '.' ? /[.?!]”?(?:<\/\w+>)*$/ : /[?!]”$/;
  return ending.test(html) ? html : html.replace(/”?$/, (quote) => mark + quote);
}

/** One work in the Chicago author-date style, which is also pandoc's default. */
export class Entry {
  readonly #work: Work;
  readonly #isEnglish: boolean;
  readonly #terms: Terms;

  constructor(work: Work, isEnglish: boolean, terms: Terms) {
    this.#terms = terms;
    this.#work = work;
    this.#isEnglish = isEnglish;
  }

  get title(): string {
    const title = this.#heading('title');
    if (!title) return '';
    if (ITALIC_TYPES.test(this.#work.type)) return `<i>${title}</i>`;
    return `“${title.replaceAll('“', '‘').replaceAll('”', '’')}”`;
  }

  html(year: string): string {
    const { author, editor, translator, DOI, URL } = this.#work;
    const terms = this.#terms;
    const creators = creatorsOf(this.#work);
    const role = creators === author ? '' : creators === editor ? (creators.length > 1 ? 'eds.' : 'ed.') : 'trans.';
    const byline = creators.length ? joined(', ', longNames(creators, true, terms), role && terms.word(role)) : '';
    const doi = asText(DOI).replace(/^(?:https?:\/\/(?:dx\.)?doi\.org\/|doi:\s*)/i, '');
    const sentences = [
      ...(byline ? [byline, year, this.title] : [this.title, year]),
      translator?.length && creators !== translator
        ? terms.word('Translated by {names}', { names: longNames(translator, false, terms) })
        : '',
      ...this.#facts(editor?.length && creators !== editor ? longNames(editor, false, terms) : ''),
      linkTo(doi ? `https://doi.org/${doi}` : asText(URL)),
    ];
    return sentences
      .filter(Boolean)
      .map((sentence) => punctuate(sentence, '.'))
      .join(' ');
  }

  #text(field: string): string {
    return richText(asText(this.#work[field]));
  }

  #heading(field: string): string {
    const text = asText(this.#work[field]);
    return richText(this.#isEnglish ? titleCase(text) : text);
  }

  /** The sentences that say where the work appeared. */
  #facts(editors: string): string[] {
    const { type } = this.#work;
    const container = this.#heading('container-title') && `<i>${this.#heading('container-title')}</i>`;
    const [volume, issue, edition] = [this.#text('volume'), this.#text('issue'), this.#text('edition')];
    const pages = pageRange(this.#text('page'));
    const { month, date } = writeIssued(this.#work, this.#terms);
    const { word } = this.#terms;
    const editedBy = editors && word('edited by {names}', { names: editors });
    const inVolume = volume && word('vol. {number}', { number: volume });
    if (type === 'article-journal') {
      const part = issue || month;
      if (volume) return [joined(': ', joined(' ', container, volume, part && `(${part})`), pages)];
      return [
        issue
          ? joined(': ', joined(', ', container, word('no. {number}', { number: issue })), pages)
          : joined(', ', container, month, pages),
      ];
    }
    if (/^article-(?:magazine|newspaper)$/.test(type)) return [joined(', ', container, date)];

    const ordinal = /^\d+$/.test(edition)
      ? word('{ordinal} ed.', { ordinal: edition + ORDINALS[ordinalRules.select(Number(edition))], number: edition })
      : edition;
    const publisher = joined(': ', this.#text('publisher-place'), this.#text('publisher'));
    const series = this.#heading('collection-title');
    if (container && /^(?:chapter|paper-conference|entry.*)$/.test(type)) {
      const span = pages ? joined(':', volume, pages) : inVolume;
      return [joined(', ', word('In {book}', { book: container }), editedBy, ordinal, span), series, publisher];
    }
    const genre = this.#text('genre');
    if (type === 'thesis') return [joined(', ', genre, publisher)];
    const isOnline = /^(?:webpage|post.*)$/.test(type);
    return [
      capitalized(editedBy),
      ordinal,
      capitalized(inVolume),
      joined(' ', genre, type === 'report' && this.#text('number')),
      isOnline ? this.#heading('container-title') : container,
      series,
      publisher,
      (isOnline && date) || '',
    ];
  }
}
