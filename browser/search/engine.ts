// Pagefind picks and ranks the decks. Each deck's own text then tells which of its slides match.
import { matchDeck, type DeckHit, type DeckText, type Query } from './match.ts';
import { isUnspaced, keysOf, wordsOf } from './words.ts';

interface PagefindResult {
  data: () => Promise<{ raw_url: string; content: string; locations: number[] }>;
}

interface Pagefind {
  search: (term: string) => Promise<{ results: PagefindResult[] }>;
  filters: () => Promise<unknown>;
  mergeIndex: (url: string) => Promise<void>;
}

const DECKS_AT_ONCE = 10;
/** How many decks are read in search of whole matches before the scattered ones among them are shown. */
const PATIENCE = 50;

const texts = new Map<string, DeckText>();
let pagefind: Promise<Pagefind> | undefined;

function indexUrl(name: string): string {
  return (document.querySelector<HTMLMetaElement>('meta[name="lectern-search"]')?.content ?? '') + name;
}

async function startPagefind(): Promise<Pagefind> {
  const { createInstance, partCount } = (await import(/* @vite-ignore */ indexUrl('pagefind.js'))) as {
    createInstance: (options: object) => Pagefind;
    partCount: number;
  };
  const instance = createInstance({ basePath: indexUrl(''), noWorker: true });
  const laterParts = Array.from({ length: partCount - 1 }, (_, index) => indexUrl(`part-${index + 1}/`));
  // Merging would wait for ever for a first part that failed to load. This call fails with it.
  if (laterParts.length) await instance.filters();
  await Promise.all(laterParts.map((url) => instance.mergeIndex(url)));
  return instance;
}

async function readDeck(result: PagefindResult, query: Query): Promise<DeckHit | undefined> {
  const { raw_url: name, content, locations } = await result.data();
  const deck = texts.get(name) ?? ((await (await fetch(indexUrl(name))).json()) as DeckText);
  texts.set(name, deck);
  const words = content.split(/\s+/);
  return matchDeck(deck, query, new Set(locations.flatMap((location) => wordsOf(words[location] ?? ''))));
}

/** The last key of a run is its last character alone, which says nothing that the key before it has not. */
function keysToFind(term: string): string[] {
  const keys = keysOf(term);
  return isUnspaced(term) && keys.length > 1 ? keys.slice(0, -1) : keys;
}

/** The decks that answer a query, the best first. They are fetched only as they are asked for. */
export async function* findDecks(query: Query): AsyncGenerator<DeckHit, void> {
  try {
    const { results } = await (await (pagefind ??= startPagefind())).search(query.terms.flatMap(keysToFind).join(' '));
    const scattered: DeckHit[] = [];
    for (let from = 0; from < results.length; from += DECKS_AT_ONCE) {
      const batch = await Promise.all(results.slice(from, from + DECKS_AT_ONCE).map((found) => readDeck(found, query)));
      const hits = batch.filter((hit) => hit !== undefined);
      const best = ({ slides }: DeckHit): number => Math.floor(slides[0]?.score ?? 0);
      yield* hits.filter(({ isWhole }) => isWhole).sort((a, b) => best(b) - best(a));
      scattered.push(...hits.filter(({ isWhole }) => !isWhole));
      if ((from + DECKS_AT_ONCE) % PATIENCE === 0) yield* scattered.splice(0);
    }
    yield* scattered;
  } catch (error) {
    // The next query starts afresh, since the network may be back by then.
    pagefind = undefined;
    throw error;
  }
}
