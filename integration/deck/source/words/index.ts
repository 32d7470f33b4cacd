// The words of a page: the table of its `lang`, under the `words:` of its front matter.
import { asText, asValues, isValues, memoize, own, type Values } from '../../../base/values.ts';
import { ar } from './ar.ts';
import { de } from './de.ts';
import { es } from './es.ts';
import { fr } from './fr.ts';
import { it } from './it.ts';
import { ja } from './ja.ts';
import { ko } from './ko.ts';
import { PHRASES, PLAYER, type Translation } from './phrases.ts';
import { pt } from './pt.ts';
import { zh } from './zh.ts';
import { zhHant } from './zh-hant.ts';

type Table = Record<string, Translation>;

/** Gives an English phrase in the page's language, as text, with `values` in place of each `{name}`. */
export type Word = (phrase: string, values?: Record<string, string | number>) => string;

export const LANGUAGES: Record<string, Table> = { ar, de, es, fr, it, ja, ko, pt, zh, 'zh-Hant': zhHant };
export const RIGHT_TO_LEFT = /^(ar|ckb|dv|fa|he|ps|sd|ug|ur|yi)(?![a-z])/i;

const KNOWN = new Set<string>(PHRASES);

/** `lang` as a tag that Intl takes: `pt_br` is `pt-BR`, and what is no tag is `en`. */
export function localeOf({ lang }: Values): string {
  try {
    return Intl.getCanonicalLocales(asText(lang).trim().replaceAll('_', '-') || 'en')[0] ?? 'en';
  } catch {
    return 'en';
  }
}

function shippedTable(locale: string): Table | undefined {
  const [language = ''] = locale.split('-');
  // `zh-TW` and `zh-HK` do not name their script.
  if (language === 'zh' && new Intl.Locale(locale).maximize().script === 'Hant') return zhHant;
  const table = own(LANGUAGES, language) as Table | undefined;
  // Swiss German has no ß.
  return /^de-(CH|LI)/.test(locale) ? (JSON.parse(JSON.stringify(table).replaceAll('ß', 'ss')) as Table) : table;
}

/** One entry of `words:`, unless it is neither a text nor plural forms. */
export function readTranslation(written: unknown): Translation | undefined {
  if (!isValues(written)) return typeof written === 'string' || typeof written === 'number' ? `${written}` : undefined;
  const isPlural = 'other' in written && Object.values(written).every((form) => typeof form === 'string');
  return isPlural ? (written as Translation) : undefined;
}

export class Words {
  /** The language that the words are in, which is English where there is no table for the page's own. */
  readonly #lang: string;
  readonly #locale: string;
  readonly #table: Map<string, Translation>;
  #forLayouts: Values | undefined;

  constructor(frontMatter: Values) {
    this.#locale = localeOf(frontMatter);
    this.#table = new Map(Object.entries(shippedTable(this.#locale) ?? {}));
    for (const [phrase, written] of Object.entries(asValues(frontMatter.words))) {
      const translation = readTranslation(written);
      if (translation !== undefined) this.#table.set(phrase, translation);
    }
    const isTranslated = PLAYER.filter((phrase) => this.#table.has(phrase)).length > PLAYER.length / 2;
    this.#lang = isTranslated ? this.#locale : 'en';
  }

  /** browser/words.ts does the same in the browser. */
  readonly word: Word = (phrase, values = {}) => {
    const found = this.#table.get(phrase) ?? phrase.replace('(s)', values.count === 1 ? '' : 's');
    const text =
      typeof found === 'string'
        ? found
        : (found[new Intl.PluralRules(this.#locale).select(Number(values.count))] ?? found.other);
    return text.replace(/\{(\w+)\}/g, (whole, name: string) => String(own(values, name) ?? whole));
  };

  get #marks(): { lang: string; dir: string } {
    return { lang: this.#lang, dir: RIGHT_TO_LEFT.test(this.#lang) ? 'rtl' : 'ltr' };
  }

  /** `deck.words` and `course.words` in layouts: each phrase, and the `lang` and `dir` of an element that holds some. */
  forLayouts(): Values {
    return (this.#forLayouts ??= this.#withoutValues());
  }

  #withoutValues(): Values {
    const phrases = [...PHRASES, ...this.#table.keys()].filter((phrase) => !phrase.includes('{'));
    return { ...Object.fromEntries(phrases.map((phrase) => [phrase, this.word(phrase)])), ...this.#marks };
  }

  /** The tag that takes `phrases` and the user's own to the browser. The English ones are in the code already. */
  forBrowser(phrases: readonly string[]): string {
    const wanted = new Set(phrases);
    const entries = [...this.#table].filter(([phrase]) => wanted.has(phrase) || !KNOWN.has(phrase));
    if (entries.length === 0) return '';
    const json = JSON.stringify([Object.fromEntries(entries), this.#locale, this.#marks]);
    // In single quotes, so that JSON's many double ones stay short.
    return `<meta name="lectern-words" content='${json.replace(/[&'<>]/g, (mark) => `&#${mark.charCodeAt(0)};`)}'>\n`;
  }
}

const shipped = new Map<string, Words>();
const withOwnWords = new WeakMap<Values, Words>();

export function wordsFor(frontMatter: Values): Words {
  const make = (): Words => new Words(frontMatter);
  return frontMatter.words
    ? memoize(withOwnWords, frontMatter, make)
    : memoize(shipped, asText(frontMatter.lang), make);
}
