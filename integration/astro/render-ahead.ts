// Astro writes each page before it asks for the next, and waits for the disk four times to do so. The next deck is
// rendered meanwhile.
import { setImmediate } from 'node:timers/promises';
import type { DeckEntry } from '../course/catalog.ts';
import type { Site } from '../course/site.ts';
import type { DeckPage } from '../deck/index.ts';

export class RenderAhead {
  readonly #site: Site;
  /** For each deck, the one that Astro will ask for after it. */
  readonly #next: Map<DeckEntry, DeckEntry | undefined>;
  readonly #begun = new Set<DeckEntry>();
  readonly #early = new Map<DeckEntry, Promise<DeckPage>>();

  constructor(site: Site, order: DeckEntry[]) {
    this.#site = site;
    this.#next = new Map(order.map((entry, index) => [entry, order[index + 1]]));
  }

  async render(entry: DeckEntry): Promise<DeckPage> {
    this.#begun.add(entry);
    const early = this.#early.get(entry);
    this.#early.delete(entry);
    const page = await (early ?? this.#site.render(entry));
    const next = this.#next.get(entry);
    if (next && !this.#begun.has(next)) this.#begin(next);
    return page;
  }

  #begin(entry: DeckEntry): void {
    const page = setImmediate().then(() => this.#site.render(entry));
    // A failure is heard by whoever asks for the page.
    page.catch(() => {});
    this.#begun.add(entry);
    this.#early.set(entry, page);
  }
}
