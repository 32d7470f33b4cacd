import { extname } from 'node:path';
import { Worker } from 'node:worker_threads';
import type { DeckEntry } from '../catalog.ts';
import { asText } from '../../base/values.ts';
import type { IndexPlan, PageToIndex, SearchFiles } from './indexer.ts';
import { MDX_DECK } from '../../base/file-names.ts';
import type { DeckPage } from '../../deck/index.ts';

const langOf = ({ frontMatter }: DeckEntry): string => asText(frontMatter.lang) || 'en';

/**
 * One index serves all languages, so that any deck is found from any other. The commonest one gives the rules for word
 * endings. Pagefind would split Chinese, Japanese, Korean and Thai again, by rules that the browser does not share.
 */
function mainLanguage(decks: DeckEntry[]): string {
  const codes = decks.map((deck) => /^(?!zh|ja|ko|th)[a-z]{2}\b/.exec(langOf(deck).toLowerCase())?.[0] ?? 'en');
  const [commonest] = [...Map.groupBy(codes, (code) => code).values()].sort((a, b) => b.length - a.length);
  return commonest?.[0] ?? 'en';
}

/** A search index in the making. It is made in another thread, while the next decks render in this one. */
export class SearchIndex {
  readonly #thread: Worker;
  readonly #files: Promise<SearchFiles>;
  readonly #awaited: Set<string>;

  constructor(decks: DeckEntry[]) {
    // MDX decks have a route of their own, and one early in the course must not hold up the rest.
    const isMdx = ({ file }: DeckEntry): number => Number(MDX_DECK.test(file));
    const order = decks.toSorted((a, b) => isMdx(a) - isMdx(b)).map(({ file }) => file);
    const workerData: IndexPlan = { order, language: mainLanguage(decks) };
    this.#awaited = new Set(order);
    const script = new URL(`thread${extname(import.meta.url)}`, import.meta.url);
    // Some of this process's flags, such as --input-type, would stop a thread.
    this.#thread = new Worker(script, { workerData, execArgv: [] });
    this.#files = new Promise((resolve, reject) => {
      this.#thread.once('message', resolve).once('error', reject);
      this.#thread.once('exit', () => reject(new Error('It stopped without an answer.')));
    });
    // A failure is heard by whoever asks for the files. A build that stops first must be able to end.
    this.#files.catch(() => {});
    this.#thread.unref();
  }

  add(entry: DeckEntry, { html, outline }: DeckPage): void {
    const { file, href, title } = entry;
    const page: PageToIndex = { file, href, title: title.normalize(), lang: langOf(entry), html, outline };
    this.#thread.postMessage(page);
    this.#awaited.delete(file);
    if (this.#awaited.size === 0) this.#thread.postMessage('end');
  }

  /** Ends the index. */
  files(): Promise<SearchFiles> {
    this.#thread.postMessage('end');
    this.#thread.ref();
    return this.#files;
  }
}
