import { escapeHtml } from '../../base/text.ts';
import { asText } from '../../base/values.ts';
import type { Name, Work } from './model.ts';
import { longNames } from './names.ts';
import { linkTo, richText, titleCase } from './rich-text.ts';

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

export function yearOf({ issued }: Work): string {
  return escapeHtml(String(issued?.['date-parts']?.[0]?.[0] ?? issued?.literal ?? 'n.d.'));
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

  constructor(work: Work, isEnglish: boolean) {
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
    const creators = creatorsOf(this.#work);
    const role = creators === author ? '' : creators === editor ? (creators.length > 1 ? 'eds.' : 'ed.') : 'trans.';
    const byline = creators.length ? joined(', ', longNames(creators, true), role) : '';
    const doi = asText(DOI).replace(/^(?:https?:\/\/(?:dx\.)?doi\.org\/|doi:\s*)/i, '');
    const sentences = [
      ...(byline ? [byline, year, this.title] : [this.title, year]),
      translator?.length && creators !== translator ? `Translated by ${longNames(translator, false)}` : '',
      ...this.#facts(editor?.length && creators !== editor ? longNames(editor, false) : ''),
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
    const { type, issued } = this.#work;
    const container = this.#heading('container-title') && `<i>${this.#heading('container-title')}</i>`;
    const [volume, issue, edition] = [this.#text('volume'), this.#text('issue'), this.#text('edition')];
    const pages = pageRange(this.#text('page'));
    const [year, monthNumber = 0, day] = issued?.['date-parts']?.[0] ?? [];
    const month = MONTHS[monthNumber - 1];
    const date = month && (day ? `${month} ${day}, ${year}` : `${month} ${year}`);
    if (type === 'article-journal') {
      const part = issue || month;
      if (volume) return [joined(': ', joined(' ', container, volume, part && `(${part})`), pages)];
      return [
        issue ? joined(': ', joined(', ', container, `no. ${issue}`), pages) : joined(', ', container, month, pages),
      ];
    }
    if (/^article-(?:magazine|newspaper)$/.test(type)) return [joined(', ', container, date)];

    const ordinal = /^\d+$/.test(edition) ? `${edition}${ORDINALS[ordinalRules.select(Number(edition))]} ed.` : edition;
    const publisher = joined(': ', this.#text('publisher-place'), this.#text('publisher'));
    const series = this.#heading('collection-title');
    if (container && /^(?:chapter|paper-conference|entry.*)$/.test(type)) {
      const span = pages ? joined(':', volume, pages) : volume && `vol. ${volume}`;
      return [joined(', ', `In ${container}`, editors && `edited by ${editors}`, ordinal, span), series, publisher];
    }
    const genre = this.#text('genre');
    if (type === 'thesis') return [joined(', ', genre, publisher)];
    const isOnline = /^(?:webpage|post.*)$/.test(type);
    return [
      editors && `Edited by ${editors}`,
      ordinal,
      volume && `Vol. ${volume}`,
      joined(' ', genre, type === 'report' && this.#text('number')),
      isOnline ? this.#heading('container-title') : container,
      series,
      publisher,
      (isOnline && date) || '',
    ];
  }
}
