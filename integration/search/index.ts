import type { PagefindIndex } from 'pagefind';
import type { DeckText } from '../../layouts/common/search/match.ts';
import { hashOf } from '../assets/store.ts';
import { MDX_DECK } from '../mdx/routes.ts';
import type { DeckEntry } from '../site/catalog.ts';
import type { DeckPage } from '../site/site.ts';
import { asText } from '../values.ts';
import { recordOf } from './record.ts';
import { slideTexts } from './slide-text.ts';

/** By path within the search folder. */
export type SearchFiles = Map<string, Uint8Array | string>;

export const SEARCH_FOLDER = 'pagefind';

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

/** A search index in the making. Pagefind is another process, so it works while the next decks render. */
export class SearchIndex {
  readonly #decks: DeckEntry[];
  readonly #files: SearchFiles = new Map();
  /** Records go to Pagefind in a fixed order, since their order shows in its files. */
  readonly #waiting = new Map<string, { url: string; content: string }>();
  readonly #additions: Promise<unknown>[] = [];
  #sent = 0;
  #pagefind: Promise<PagefindIndex> | undefined;
  #finished: Promise<SearchFiles> | undefined;

  constructor(decks: DeckEntry[]) {
    // MDX decks have a route of their own, and one early in the course must not hold up the rest.
    const isMdx = ({ file }: DeckEntry): number => Number(MDX_DECK.test(file));
    this.#decks = decks.toSorted((a, b) => isMdx(a) - isMdx(b));
  }

  add(entry: DeckEntry, { html, outline }: DeckPage): void {
    const deck: DeckText = {
      href: entry.href,
      title: entry.title.normalize(),
      lang: langOf(entry),
      slides: slideTexts(html, outline),
    };
    const json = JSON.stringify(deck);
    const url = `slides/${hashOf(json)}.json`;
    this.#files.set(url, Buffer.from(json));
    this.#waiting.set(entry.file, { url, content: recordOf(deck) });
    while (this.#waiting.has(this.#decks[this.#sent]?.file ?? '')) this.#sendNext();
    // A failure is heard by whoever asks for the files.
    if (this.#sent === this.#decks.length) this.files().catch(() => {});
  }

  /** Ends the index. With no decks there are no files. */
  files(): Promise<SearchFiles> {
    return (this.#finished ??= this.#finish());
  }

  #sendNext(): void {
    const file = this.#decks[this.#sent++]?.file ?? '';
    const record = this.#waiting.get(file);
    if (!record) return;
    this.#waiting.delete(file);
    this.#pagefind ??= startPagefind(mainLanguage(this.#decks));
    const addition = this.#pagefind.then((index) => index.addHTMLFile(record)).then(checked);
    addition.catch(() => {});
    this.#additions.push(addition);
  }

  async #finish(): Promise<SearchFiles> {
    while (this.#sent < this.#decks.length) this.#sendNext();
    if (!this.#pagefind) return this.#files;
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
}
