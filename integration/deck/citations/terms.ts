// The few words of the author-date style, in the deck's language.
import { escapeHtml } from '../../base/text.ts';
import type { Values } from '../../base/values.ts';
import { localeOf, wordsFor, type Word } from '../source/words/index.ts';

export interface Terms {
  /** Gives HTML, and takes HTML as its values. */
  word: Word;
  /** Whether the words are English, whose commas and plurals the style prescribes. */
  areEnglish: boolean;
  /** That of the words, for the names of months. */
  locale: string;
}

export function termsFor(frontMatter: Values): Terms {
  const words = wordsFor(frontMatter);
  const areEnglish = words.word('{names} and {last}') === '{names} and {last}';
  return {
    word: (phrase, values = {}) =>
      escapeHtml(words.word(phrase)).replace(/\{(\w+)\}/g, (whole, name: string) => String(values[name] ?? whole)),
    areEnglish,
    locale: areEnglish ? 'en' : localeOf(frontMatter),
  };
}
