import type { PagefindIndex } from 'pagefind';
import type { DeckText } from '../../../browser/search/match.ts';
import { hashOf } from '../../deck/assets/store.ts';
import type { OutlineItem } from '../../deck/summary.ts';
import { recordOf } from './record.ts';
import { slideTexts } from './slide-text.ts';

/** By path within the search folder. */
export type SearchFiles = Map<string, Uint8Array | string>;

export interface IndexPlan {
  /** The decks' files. Records go to Pagefind in this order, since their order shows in its files. */
  order: string[];
  language: string;
}

export interface PageToIndex extends Omit<DeckText, 'slides'> {
  file: string;
  html: string;
  outline: OutlineItem[];
}

function checked<Response extends { errors: string[] }>(response: Response): Response {
  if (response.errors.length) throw new Error(response.errors.join(' '));
  return response;
}

async function startPagefind(forceLanguage: string): Promise<PagefindIndex> {
  const { createIndex } = await import('pagefind');
  return checked(await createIndex({ forceLanguage })).index as PagefindIndex;
}

/** Pagefind also offers its own interfaces, a worker, and an engine for no language. */
function isUsed(path: string, entry: string): boolean {
  if (path.startsWith('wasm.unknown')) return !/"wasm":"\w/.test(entry);
  return !/^pagefind-.*\.(js|css)$/.test(path);
}

/** Turns pages into the files that search needs. */
export class Indexer {
  readonly #order: string[];
  readonly #pagefind: Promise<PagefindIndex>;
  readonly #files: SearchFiles = new Map();
  readonly #waiting = new Map<string, { url: string; content: string }>();
  readonly #additions: Promise<unknown>[] = [];
  #sent = 0;

  constructor({ order, language }: IndexPlan) {
    this.#order = order;
    this.#pagefind = startPagefind(language);
    // A failure is heard by whoever asks for the files.
    this.#pagefind.catch(() => {});
  }

  add({ file, html, outline, ...about }: PageToIndex): void {
    const deck: DeckText = { ...about, slides: slideTexts(html, outline) };
    const json = JSON.stringify(deck);
    const url = `slides/${hashOf(json)}.json`;
    this.#files.set(url, json);
    this.#waiting.set(file, { url, content: recordOf(deck) });
    while (this.#waiting.has(this.#order[this.#sent] ?? '')) this.#sendNext();
  }

  async finish(): Promise<SearchFiles> {
    while (this.#sent < this.#order.length) this.#sendNext();
    try {
      await Promise.all(this.#additions);
      const { files } = checked(await (await this.#pagefind).getFiles());
      const entry = Buffer.from(files.find(({ path }) => path === 'pagefind-entry.json')?.content ?? []).toString();
      for (const { path, content } of files)
        if (isUsed(path, entry)) this.#files.set(path.replaceAll('\\', '/'), content);
      return this.#files;
    } finally {
      await (await import('pagefind')).close();
    }
  }

  #sendNext(): void {
    const file = this.#order[this.#sent++] ?? '';
    const record = this.#waiting.get(file);
    if (!record) return;
    this.#waiting.delete(file);
    const addition = this.#pagefind.then((index) => index.addHTMLFile(record)).then(checked);
    addition.catch(() => {});
    this.#additions.push(addition);
  }
}
