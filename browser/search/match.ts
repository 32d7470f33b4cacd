import { fold, isUnspaced, WORD, wordsOf } from './words.ts';

export interface SlideText {
  id: string;
  num: number;
  title: string;
  text: string;
}

/** What the build writes for each deck. */
export interface DeckText {
  href: string;
  title: string;
  lang: string;
  slides: SlideText[];
}

export interface Query {
  terms: string[];
  /** The query was in quotes, so its words must stand together. */
  isPhrase: boolean;
}

/** Where in a text one of the query's terms stands. */
export interface Mark {
  term: string;
  start: number;
  end: number;
}

export interface SlideHit extends SlideText {
  titleMarks: Mark[];
  textMarks: Mark[];
  score: number;
}

export interface DeckHit extends DeckText {
  /** The best first. */
  slides: SlideHit[];
  /** Whether these slides hold every term. Otherwise the terms are spread over the deck. */
  isWhole: boolean;
}

const MAX_TERMS = 20;

export function readQuery(written: string): Query {
  return { terms: wordsOf(written.normalize()).slice(0, MAX_TERMS), isPhrase: /^\s*["“„«].+["”“»]\s*$/.test(written) };
}

/** Failing all else, Pagefind offers any word with which the term starts, such as "z" for "zebra". */
function isFormOf(term: string, word: string): boolean {
  let shared = 0;
  while (shared < term.length && term[shared] === word[shared]) shared++;
  // A doubled letter, as in "running", is no part of the ending.
  const ending = term.length - shared - Number(term[shared] === term[shared - 1]);
  return shared >= 3 && ending <= Math.min(shared, 4) && !/\d/.test(term);
}

function findMarks(text: string, terms: string[], stemmed: Set<string>): Mark[] {
  const marks: Mark[] = [];
  for (const { 0: written, index } of text.matchAll(WORD)) {
    const word = fold(written);
    for (const term of terms) {
      if (isUnspaced(term)) {
        for (let at = word.indexOf(term); at >= 0; at = word.indexOf(term, at + term.length))
          marks.push({ term, start: index + at, end: index + at + term.length });
      } else if (word.startsWith(term) || (stemmed.has(word) && isFormOf(term, word))) {
        marks.push({ term, start: index, end: index + written.length });
      }
    }
  }
  return marks.sort((a, b) => a.start - b.start);
}

const termsIn = (...marks: Mark[][]): number => new Set(marks.flat().map(({ term }) => term)).size;

/** The slides of a deck that answer a query. `stemmed` holds the deck's words that Pagefind matched. */
export function matchDeck(deck: DeckText, { terms, isPhrase }: Query, stemmed: Set<string>): DeckHit | undefined {
  const distinct = [...new Set(terms)];
  const phrase = terms
    .map((term) => (isUnspaced(term) ? term : ` ${term} `))
    .join(' ')
    .replace(/ +/g, ' ');
  const inDeckTitle = findMarks(deck.title, distinct, stemmed);
  const hits = deck.slides.flatMap((slide, index) => {
    const titleMarks = findMarks(slide.title, distinct, stemmed);
    const textMarks = findMarks(slide.text, distinct, stemmed);
    // The first slide answers for the deck's title.
    const count = termsIn(titleMarks, textMarks, index === 0 ? inDeckTitle : []);
    const hasPhrase = count > 0 && ` ${wordsOf(`${slide.title} ${slide.text}`).join(' ')} `.includes(phrase);
    if (count === 0 || (isPhrase && !hasPhrase)) return [];
    const score = 4 * count + 3 * Number(hasPhrase) + 2 * termsIn(titleMarks) + 1 - 1 / (1 + textMarks.length);
    return [{ ...slide, titleMarks, textMarks, score }];
  });
  const whole = hits.filter((hit) => termsIn(hit.titleMarks, hit.textMarks, inDeckTitle) === distinct.length);
  if (termsIn(inDeckTitle, ...hits.flatMap((hit) => [hit.titleMarks, hit.textMarks])) < distinct.length) return;
  const slides = (whole.length ? whole : hits).sort((a, b) => b.score - a.score);
  return slides.length ? { ...deck, slides, isWhole: whole.length > 0 } : undefined;
}
