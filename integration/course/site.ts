// The course. In: a folder of decks and the options. Out: each deck's page, the index, and the files that they need.
import { resolve } from 'node:path';
import { Bundler } from '../deck/assets/bundler.ts';
import { Library } from '../deck/widgets/library.ts';
import { Pictures } from '../deck/assets/pictures/index.ts';
import { PictureFiles } from '../deck/assets/pictures/sources.ts';
import { AssetStore } from '../deck/assets/store.ts';
import type { Extension } from '../deck/open.ts';
import type { Link, Position } from '../deck/scope.ts';
import type { DeckSummary } from '../deck/summary.ts';
import type { Workspace } from '../deck/workspace.ts';
import { Report } from '../base/diagnostics.ts';
import { hasInlineCode } from '../deck/compute/markers.ts';
import type { Options } from '../base/options.ts';
import { Project } from '../base/project.ts';
import { Catalog, type DeckEntry } from './catalog.ts';
import { Urls, type UrlSettings } from '../base/urls.ts';
import { DECK_FILE } from '../base/file-names.ts';
import { Publisher } from '../deck/assets/publisher.ts';
import { renderDeck, summarizeDeck, type DeckPage } from '../deck/index.ts';
import { asText } from '../base/values.ts';

interface SiteSettings extends Omit<UrlSettings, 'route'> {
  root: string;
  publicFolder: string;
  /** Astro's `cacheDir`. */
  cacheFolder?: string;
  options: Options;
  /** `astro dev` also shows drafts. */
  isDev: boolean;
}

/** A folder of decks as a site. It knows nothing of Astro. Pages are rendered on request and never kept. */
export class Site {
  readonly settings: SiteSettings;
  readonly project: Project;
  readonly urls: Urls;
  readonly store: AssetStore;
  readonly bundler = new Bundler();
  /** Nothing, where pictures are not encoded. */
  readonly pictures: Pictures | undefined;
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
    this.store = new AssetStore(this.urls.asset);
    const cacheFolder = resolve(settings.root, settings.cacheFolder ?? 'node_modules/.astro', 'lectern-pictures');
    this.pictures = settings.options.pictures && !settings.isDev ? new Pictures(cacheFolder) : undefined;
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
    const page = await renderDeck(entry.file, this.#positionOf(entry), this.workspace, extension);
    this.store.addAll(page.assets);
    this.#summaries.set(entry.file, { outline: page.outline, widgets: page.widgets });
    return page;
  }

  async summary(entry: DeckEntry): Promise<DeckSummary> {
    const summary = this.#summaries.get(entry.file) ?? (await summarizeDeck(entry.file, entry, this.workspace));
    this.#summaries.set(entry.file, summary);
    return summary;
  }

  /** Runs `write` for a page that is no deck, and publishes the files that it names. */
  async publishing<Result>(write: (publisher: Publisher) => Promise<Result>): Promise<Result> {
    const publisher = new Publisher(this.workspace.publishing, this.project, false);
    const result = await write(publisher);
    this.store.addAll(publisher.assets);
    return result;
  }

  /** Other pages show a deck's title and date, so R in those must have run before any page is rendered. */
  knitTitles(): Promise<void> {
    const knit = async (): Promise<void> => {
      const mayBeShown = ({ draft, frontMatter }: DeckEntry): boolean =>
        this.settings.isDev || !draft || hasInlineCode(asText(frontMatter.draft));
      for (const entry of this.catalog.decks.filter(mayBeShown)) {
        if (!hasInlineCode(JSON.stringify(entry.frontMatter))) continue;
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
    const { project, decksFolder, urls, bundler, catalog } = this;
    const { options, isDev } = this.settings;
    const report = (this.report = new Report());

    const deckUrl = (file: string): string | undefined => this.decks[this.#list().positions.get(file) ?? -1]?.href;
    const hasHome = (): boolean => options.index || this.decks.some(({ slug }) => slug === '');
    this.workspace = {
      options,
      decksFolder,
      project,
      bundler,
      urls,
      library: new Library(project, decksFolder, report),
      publishing: {
        published: new Map(),
        urls,
        publicFolder: resolve(this.settings.publicFolder),
        report,
        deckUrl,
        pictures: this.pictures,
        pictureFiles: options.pictures ? new PictureFiles(project, isDev ? undefined : decksFolder) : undefined,
      },
      defaultsFor: (folder) => catalog.defaultsFor(folder, report),
      site: {
        title: options.title,
        base: urls.base,
        dev: isDev,
        search: options.search ? `${urls.file(urls.searchFolder)}/` : '',
        get index(): string {
          return hasHome() ? urls.page('') : '';
        },
      },
    };
  }

  #list(): { decks: DeckEntry[]; positions: Map<string, number> } {
    const all = this.catalog.decks;
    if (this.#listed?.of !== all) {
      const decks = all.filter(({ draft }) => this.settings.isDev || !draft);
      this.report.add(...this.catalog.leftOut);
      this.#listed = { of: all, decks, positions: new Map(decks.map(({ file }, index) => [file, index])) };
    }
    return this.#listed;
  }

  #positionOf({ file, title, href }: DeckEntry): Position {
    const index = this.#list().positions.get(file) ?? Number.NaN;
    // Many courses give each deck the course's title, and name the lecture in the subtitle.
    const nameOf = (entry: DeckEntry): string => (entry.title === title && entry.plain.subtitle) || entry.title;
    const link = (entry: DeckEntry | undefined): Link | undefined =>
      entry && { title: nameOf(entry), href: entry.href };
    return {
      title,
      href,
      canonical: this.urls.absolute(href),
      previous: link(this.decks[index - 1]),
      next: link(this.decks[index + 1]),
    };
  }
}
