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

/**
 * Most of Pagefind's work comes after its last record. So a large course has several indexes, which the browser searches
 * as one, and all but the last are finished while decks still render.
 */
const MAX_PART_SIZE = 200;

function checked<Response extends { errors: string[] }>(response: Response): Response {
  if (response.errors.length) throw new Error(response.errors.join(' '));
  return response;
}

async function startPagefind(forceLanguage: string): Promise<PagefindIndex> {
  const { createIndex } = await import('pagefind');
  return checked(await createIndex({ forceLanguage })).index as PagefindIndex;
}

/** Pagefind also offers its own interfaces, a worker, and an engine for no language. Later parts need no engine. */
function isUsed(path: string, entry: string, isFirstPart: boolean): boolean {
  if (!isFirstPart) return !/^wasm\.|\.(js|css)$/.test(path);
  if (path.startsWith('wasm.unknown')) return !/"wasm":"\w/.test(entry);
  return !/^pagefind-.*\.(js|css)$/.test(path);
}

/** Turns pages into the files that search needs. */
export class Indexer {
  readonly #order: string[];
  readonly #language: string;
  readonly #files: SearchFiles = new Map();
  readonly #waiting = new Map<string, { url: string; content: string }>();
  readonly #partCount: number;
  readonly #partSize: number;
  /** Each call to Pagefind waits for the one before. A failure is heard by whoever asks for the files. */
  #pagefind: Promise<PagefindIndex>;
  #sent = 0;

  constructor({ order, language }: IndexPlan) {
    this.#order = order;
    this.#language = language;
    this.#partCount = Math.max(1, Math.ceil(order.length / MAX_PART_SIZE));
    this.#partSize = Math.ceil(order.length / this.#partCount);
    this.#pagefind = startPagefind(language);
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
      await this.#finishPart(await this.#pagefind, this.#partCount - 1);
      // browser/search/engine.ts reads this, which spares it a request.
      const script = Buffer.from(this.#files.get('pagefind.js') ?? '');
      this.#files.set('pagefind.js', `${script}\nexport const partCount = ${this.#partCount};\n`);
      return this.#files;
    } finally {
      await (await import('pagefind')).close();
    }
  }

  async #finishPart(index: PagefindIndex, part: number): Promise<void> {
    const { files } = checked(await index.getFiles());
    await index.deleteIndex();
    const entry = Buffer.from(files.find(({ path }) => path === 'pagefind-entry.json')?.content ?? []).toString();
    const folder = part ? `part-${part}/` : '';
    for (const { path, content } of files)
      if (isUsed(path, entry, part === 0)) this.#files.set(folder + path.replaceAll('\\', '/'), content);
  }

  #sendNext(): void {
    const position = this.#sent++;
    const file = this.#order[position] ?? '';
    const record = this.#waiting.get(file);
    this.#waiting.delete(file);
    const startsPart = position > 0 && position % this.#partSize === 0;
    this.#pagefind = this.#pagefind.then(async (current) => {
      if (startsPart) await this.#finishPart(current, position / this.#partSize - 1);
      const index = startsPart ? await startPagefind(this.#language) : current;
      if (record) checked(await index.addHTMLFile(record));
      return index;
    });
    this.#pagefind.catch(() => {});
  }
}
