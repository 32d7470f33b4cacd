import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { AstroIntegrationLogger } from 'astro';
import { Failure } from '../base/failure.ts';
import { messageOf, Report, type Diagnostic } from '../base/diagnostics.ts';
import { SearchIndex } from '../course/search/index.ts';
import type { DeckEntry } from '../course/catalog.ts';
import { plainError, userError, logDiagnostics } from './errors.ts';
import type { Site } from '../course/site.ts';
import type { DeckPage } from '../deck/index.ts';
import type { BuiltDeck } from '../course/built-deck.ts';

/**
 * The `lectern` command leaves a function under this global key to be handed the build that it starts. A global, since
 * Vite may load the user's config, and with it this module, a second time.
 */
export const COMMAND_KEY = Symbol.for('astro-lectern:command');
type Globals = { [COMMAND_KEY]?: (build: Build) => void };

/** One `astro build`: hears of each page as it is rendered, then writes what the pages need. */
export class Build {
  readonly site: Site;
  readonly #logger: AstroIntegrationLogger;
  readonly #report = new Report();
  readonly #built = new Map<string, BuiltDeck>();
  /** A command reports faults in its own way, and needs neither search nor the site's PDFs. */
  readonly #isForCommand: boolean;
  #search: SearchIndex | undefined;

  constructor(site: Site, logger: AstroIntegrationLogger) {
    this.site = site;
    this.#logger = logger;
    const command = (globalThis as Globals)[COMMAND_KEY];
    this.#isForCommand = Boolean(command);
    command?.(this);
  }

  /** The decks rendered so far, in course order. */
  get decks(): BuiltDeck[] {
    return this.site.decks.flatMap(({ file }) => this.#built.get(file) ?? []);
  }

  /** Everything that this build has found, in an order that does not depend on which page was rendered first. */
  get diagnostics(): Diagnostic[] {
    const { catalog, decks, report } = this.site;
    const all = new Report();
    const inDecks = this.decks.flatMap(({ diagnostics }) => diagnostics);
    for (const found of [...inDecks, ...catalog.clashes(decks), ...report.diagnostics, ...this.#report.diagnostics])
      all.add(found);
    return all.diagnostics;
  }

  async addDeck(entry: DeckEntry, page: DeckPage): Promise<void> {
    // A fallback for another locale renders the deck again.
    if (this.#built.has(entry.file)) return;
    this.#built.set(entry.file, { entry, outline: page.outline, diagnostics: page.diagnostics });
    if (!this.site.settings.options.search || this.#isForCommand) return;
    (this.#search ??= new SearchIndex(this.site.decks)).add(entry, page);
  }

  async finish(outputFolder: string): Promise<void> {
    const { store, urls, project, settings } = this.site;
    store.writeTo(join(outputFolder, urls.assetsPath));
    if (this.#isForCommand) return;
    this.site.pictures?.pruneCache();
    await this.#writeSearch(join(outputFolder, urls.pathInRoute(urls.searchFolder)));
    const { fatal, told = [] } = Object.groupBy(this.diagnostics, ({ severity }) =>
      severity === 'error' || (severity === 'warning' && settings.options.strict) ? 'fatal' : 'told',
    );
    logDiagnostics(told, this.#logger, project.root);
    if (fatal) throw userError(fatal, project.root);
    if (settings.options.pdf) await this.#writePdfs(outputFolder);
  }

  async #writeSearch(folder: string): Promise<void> {
    const files = await this.#search?.files().catch((error: unknown) => {
      const hint = 'Install the packages again, optional ones too, or give lectern() the option search: false.';
      throw plainError(`Pagefind could not make the search index: ${messageOf(error).split('\n')[0]}`, hint);
    });
    for (const inner of new Set(files?.keys().map(dirname))) mkdirSync(join(folder, inner), { recursive: true });
    for (const [name, content] of files ?? []) writeFileSync(join(folder, name), content);
  }

  async #writePdfs(outputFolder: string): Promise<void> {
    const { exportDecks } = await import('../export/pdf/export.ts');
    const { site, decks } = this;
    try {
      const out = join(outputFolder, site.urls.pathInRoute(''));
      await exportDecks({ site, decks, builtFolder: outputFolder, out, log: this.#logger });
    } catch (error) {
      throw error instanceof Failure ? plainError(error.message, error.hint) : error;
    }
  }
}
