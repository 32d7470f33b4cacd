// What a word is. The build and the browser share this file, so that they agree.

/** Scripts with no spaces between words. `ー` and `々` belong to no one script. */
const UNSPACED = String.raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}ー々`;
const LETTER = String.raw`[\p{L}\p{N}\p{M}]`;
const IS_UNSPACED = new RegExp(`^[${UNSPACED}]`, 'u');

/** A word, or a whole run of an unspaced script. */
export const WORD = new RegExp(`(?:(?=${LETTER})[${UNSPACED}])+|(?:(?![${UNSPACED}])${LETTER})+`, 'gu');

export function isUnspaced(word: string): boolean {
  return IS_UNSPACED.test(word);
}

/** Takes away case, accents and ligatures. */
export function fold(word: string): string {
  if (isUnspaced(word)) return word;
  const bare = word.normalize('NFKD').replace(/[\u0300-\u036f]/g, '');
  return bare
    .normalize()
    .toLowerCase()
    .replace(/[^\p{L}\p{N}\p{M}]/gu, '');
}

export function wordsOf(text: string): string[] {
  return (text.match(WORD) ?? []).map(fold).filter(Boolean);
}

/**
 * The keys under which the index holds a word. An unspaced run has one for each character with the next, so that any
 * part of it can be found with no dictionary, whatever language the deck declares.
 */
export function keysOf(word: string): string[] {
  if (!isUnspaced(word)) return [word];
  const characters = word.match(/\P{M}\p{M}*/gu) ?? [];
  return characters.map((character, index) => character + (characters[index + 1] ?? ''));
}
