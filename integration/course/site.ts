import { resolve } from 'node:path';
import { Bundler } from '../deck/assets/bundler.ts';
import { Library } from '../deck/widgets/library.ts';
import { DECK_FILE, Publisher } from '../deck/assets/publisher.ts';
import { AssetStore } from '../deck/assets/store.ts';
import { openDeck, type Extension } from '../deck/open.ts';
import { renderPage } from '../deck/page.ts';
import type { Link, Position } from '../deck/scope.ts';
import { renderSlides } from '../deck/slides.ts';
import { summarize, type DeckSummary } from '../deck/summary.ts';
import type { Workspace } from '../deck/workspace.ts';
import { Report, type Diagnostic } from '../base/diagnostics.ts';
import { hasInlineCode } from '../deck/compute/markers.ts';
import type { Options } from '../base/options.ts';
import { Project } from '../base/project.ts';
import { asText, isOn, memoize } from '../base/values.ts';
import { Catalog, type DeckEntry } from './catalog.ts';
import { Urls, type UrlSettings } from '../base/urls.ts';

interface SiteSettings extends Omit<UrlSettings, 'route'> {
  root: string;
  publicFolder: string;
  options: Options;
  /** `astro dev` also shows drafts. */
  isDev: boolean;
}

export interface DeckPage extends DeckSummary {
  /** Empty if an error stopped the deck. */
  html: string;
  diagnostics: Diagnostic[];
}

/** Splits a `.deck.mdx` rightly where Vite is not there to run its code. */
async function plainExtension({ file }: DeckEntry): Promise<Extension | undefined> {
  return /\.mdx$/i.test(file) ? (await import('../deck/mdx/index.ts')).withoutValues(file) : undefined;
}

/** A folder of decks as a site. It knows nothing of Astro. Pages are rendered on request and never kept. */
export class Site {
  readonly settings: SiteSettings;
  readonly project: Project;
  readonly urls: Urls;
  readonly store: AssetStore;
  readonly bundler = new Bundler();
  readonly decksFolder: string;
  readonly catalog: Catalog;
  /** Faults in files that decks share: layouts, stylesheets and config.yml. */
  report!: Report;
  workspace!: Workspace;
  readonly #summaries = new Map<string, DeckSummary>();
  #knitted: Promise<void> | undefined;
  #listed: { of: DeckEntry[]; decks: DeckEntry[]; positions: Map<string, number> } | undefined;

  constructor(settings: SiteSettings) {
    this.settings = settings;
    this.project = new Project(settings.root);
    this.urls = new Urls({ ...settings, route: settings.options.route });
    this.store = new AssetStore(`${this.urls.base}/${this.urls.assetsPath}/`);
    this.decksFolder = resolve(settings.root, settings.options.dir);
    this.catalog = new Catalog(this.project, this.decksFolder, settings.options, this.urls);
    this.#start();
  }

  /** The decks that have a page, in course order. */
  get decks(): DeckEntry[] {
    return this.#list().decks;
  }

  /** Whether the course index is built: it is wanted, and no deck takes its place. */
  get hasIndex(): boolean {
    return this.settings.options.index && !this.decks.some(({ slug }) => slug === '');
  }

  async render(entry: DeckEntry, extension?: Extension): Promise<DeckPage> {
    await this.knitTitles();
    const report = new Report();
    const { workspace } = this;
    let page: Omit<DeckPage, 'diagnostics'> = { html: '', outline: [], widgets: [] };
    try {
      const deck = await openDeck(entry.file, workspace, report, extension ?? (await plainExtension(entry)));
      const publisher = workspace.publisher(
        isOn(deck.frontMatter.onefile) || asText(deck.frontMatter.mode) === 'standalone',
      );
      // Search needs files that a single page cannot carry.
      const view = publisher.inlines ? { ...workspace, site: { ...workspace.site, search: '' } } : workspace;
      const slides = await renderSlides(deck, this.#positionOf(entry), view, publisher);
      const summary = summarize(slides);
      this.#summaries.set(entry.file, summary);
      page = { ...summary, html: await renderPage(deck, slides, view, publisher) };
    } catch (error) {
      report.record(error);
    }
    return { ...page, diagnostics: report.diagnostics };
  }

  async summary(entry: DeckEntry): Promise<DeckSummary> {
    const known = this.#summaries.get(entry.file);
    if (known) return known;
    // Faults are reported when the deck's own page is rendered, and its files are published only then.
    const unheard = new Report();
    const publisher = this.#publisher(false, new AssetStore(''), unheard);
    let summary: DeckSummary = { outline: [], widgets: [] };
    try {
      const deck = await openDeck(entry.file, this.workspace, unheard, await plainExtension(entry));
      summary = summarize(await renderSlides(deck, entry, this.workspace, publisher));
    } catch (error) {
      unheard.record(error);
    }
    this.#summaries.set(entry.file, summary);
    return summary;
  }

  /** Other pages show a deck's title and date, so R in those must have run before any page is rendered. */
  knitTitles(): Promise<void> {
    const knit = async (): Promise<void> => {
      for (const entry of this.decks.filter(({ frontMatter }) => hasInlineCode(JSON.stringify(frontMatter)))) {
        await this.summary(entry);
        this.catalog.forget(entry.file, 'edited');
      }
    };
    return (this.#knitted ??= this.settings.options.knit ? knit() : Promise.resolve());
  }

  /** Forgets what a saved, added or deleted file outdates. Returns whether the list of decks may differ. */
  forget(file: string, change: 'edited' | 'added or removed'): boolean {
    this.#summaries.delete(file);
    if (change !== 'edited') this.project.forgetListings();
    const hasListChanged = this.catalog.forget(file, change);
    if (DECK_FILE.test(file) && !hasListChanged) return false;
    // Stylesheets may link to decks, so a new list outdates them too.
    this.bundler.forget(file);
    if (!DECK_FILE.test(file)) this.#summaries.clear();
    this.#knitted = undefined;
    this.#start();
    return hasListChanged;
  }

  #start(): void {
    const { project, decksFolder, urls, store, bundler, catalog } = this;
    const { options, isDev } = this.settings;
    const report = (this.report = new Report());

    const publishers = new Map<boolean, Publisher>();
    const hasHome = (): boolean => options.index || this.decks.some(({ slug }) => slug === '');
    this.workspace = {
      options,
      decksFolder,
      project,
      bundler,
      store,
      urls,
      library: new Library(project, decksFolder, report),
      publisher: (inlines) => memoize(publishers, inlines, () => this.#publisher(inlines, store, report)),
      defaultsFor: (folder) => catalog.defaultsFor(folder, report),
      site: {
        title: options.title,
        base: urls.base,
        dev: isDev,
        search: options.search ? `${urls.file('pagefind')}/` : '',
        get index(): string {
          return hasHome() ? urls.page('') : '';
        },
      },
    };
  }

  #publisher(inlines: boolean, store: AssetStore, report: Report): Publisher {
    const { project, urls } = this;
    const deckUrl = (file: string): string | undefined => this.decks[this.#list().positions.get(file) ?? -1]?.href;
    return new Publisher(
      { project, store, urls, publicFolder: resolve(this.settings.publicFolder), report, deckUrl },
      inlines,
    );
  }

  #list(): { decks: DeckEntry[]; positions: Map<string, number> } {
    const all = this.catalog.decks;
    if (this.#listed?.of !== all) {
      const decks = all.filter(({ draft }) => this.settings.isDev || !draft);
      this.#listed = { of: all, decks, positions: new Map(decks.map(({ file }, index) => [file, index])) };
    }
    return this.#listed;
  }

  #positionOf({ file, title, href }: DeckEntry): Position {
    const index = this.#list().positions.get(file) ?? Number.NaN;
    const link = (entry: DeckEntry | undefined): Link | undefined => entry && { title: entry.title, href: entry.href };
    return {
      title,
      href,
      canonical: this.urls.absolute(href),
      previous: link(this.decks[index - 1]),
      next: link(this.decks[index + 1]),
    };
  }
}
