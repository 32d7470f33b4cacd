import type { DeckText } from '../../../browser/search/match.ts';
import { keysOf, wordsOf } from '../../../browser/search/words.ts';

const FREQUENT = 4;
/** Longer runs are hashes or encoded data. */
const LONGEST_KEY = 60;

/** Runs of ASCII letters and digits, and of anything beyond ASCII. */
const CHUNK = /[a-z\d\u0080-\uffff]+/g;

function countKeys(text: string): Map<string, number> {
  const counts = new Map<string, number>();
  const count = (key: string): unknown => key.length <= LONGEST_KEY && counts.set(key, (counts.get(key) ?? 0) + 1);
  // Most chunks are plain words, and Unicode's tables are slow.
  for (const chunk of text.toLowerCase().match(CHUNK) ?? []) {
    if (/\W/.test(chunk)) wordsOf(chunk).flatMap(keysOf).forEach(count);
    else count(chunk);
  }
  return counts;
}

/**
 * What Pagefind is told of a deck: each of its words once, ranked by where it stands and how often. Pagefind's time and
 * memory grow with every word that it reads, and a deck's full text costs it about four times as much.
 */
export function recordOf({ title, slides }: DeckText): string {
  const inTitle = countKeys(title);
  const inHeadings = countKeys(slides.map((slide) => slide.title).join(' '));
  const inText = countKeys(slides.map((slide) => slide.text).join(' '));
  const weightOf = (key: string): number =>
    inTitle.has(key) ? 7 : inHeadings.has(key) ? 4 : (inText.get(key) ?? 0) >= FREQUENT ? 2 : 1;
  const byWeight = Map.groupBy(new Set([...inTitle.keys(), ...inHeadings.keys(), ...inText.keys()]), weightOf);
  const paragraphs = [...byWeight].map(([weight, keys]) => `<p data-pagefind-weight="${weight}">${keys.join(' ')}</p>`);
  return `<html><body>${paragraphs.join('')}</body></html>`;
}
