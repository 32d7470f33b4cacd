import { resolve } from 'node:path';
import type { AstroIntegrationLogger, IntegrationResolvedRoute } from 'astro';
import type { ViteDevServer } from 'vite';
import { type Diagnostic } from '../base/diagnostics.ts';
import { Embeds } from './embed/embeds.ts';
import { devStyles } from './mdx/dev-styles.ts';
import { renderMdx, type Runtime } from './mdx/render.ts';
import type { Build } from './build.ts';
import type { DeckEntry } from '../course/catalog.ts';
import { renderIndex } from '../course/index-page.ts';
import { recordsOf, type DeckRecord } from '../course/details.ts';
import { devClient, errorPage } from './dev/page.ts';
import { userError, logDiagnostics } from './errors.ts';
import type { Site } from '../course/site.ts';
import { MDX_DECK } from '../base/file-names.ts';
import type { DeckPage } from '../deck/index.ts';

/** What routes and components ask of the site. A build collects errors for its end; `astro dev` shows them at once. */
export class Pages {
  readonly site: Site;
  readonly embeds: Embeds;
  /** Astro's own src/pages. */
  readonly pagesFolder: string;
  /** By collection, what to call when a file has changed in `astro dev`. */
  readonly listeners = new Map<string, () => Promise<void>>();
  /** Whether a page has had a fault that a new file anywhere might mend. */
  hadFault = false;
  /** How many times `astro dev` has seen files change. */
  version = 0;
  server: ViteDevServer | undefined;
  readonly #logger: AstroIntegrationLogger;
  readonly #build: Build | undefined;
  readonly #rendered = new Set<string>();
  /** The files of the site's own pages, by their paths. */
  #ownPages = new Map<string, string>();
  #index: { of: DeckEntry[]; bySlug: Map<string, DeckEntry[]> } | undefined;

  constructor(site: Site, pagesFolder: string, logger: AstroIntegrationLogger, build: Build | undefined) {
    this.site = site;
    this.pagesFolder = pagesFolder;
    this.embeds = new Embeds(site, (diagnostics) => this.tell(diagnostics));
    this.#logger = logger;
    this.#build = build;
  }

  /** The site's own pages keep their URLs. */
  yieldTo(routes: IntegrationResolvedRoute[]): void {
    const fixed = routes.filter(({ pathname, origin }) => pathname && origin !== 'internal');
    this.#ownPages = new Map(
      fixed.map(({ pathname = '', entrypoint }) => [pathname.replace(/^\/|\/$/g, ''), entrypoint]),
    );
  }

  /** The paths of the route that has the given MDX decks, or else of the one that has the other decks and the index. */
  paths(isOwn?: (file: string) => boolean): { params: { deck: string | undefined } }[] {
    const { decks, hasIndex } = this.site;
    const own = decks.filter(({ file }) => isOwn?.(file) ?? !MDX_DECK.test(file));
    // The index comes last, so that it finds each deck's slide count already known.
    const slugs = new Set([...own.map(({ slug }) => slug), ...(hasIndex && !isOwn ? [''] : [])]);
    return [...slugs].filter((slug) => !this.#ownPageAt(slug)).map((slug) => ({ params: { deck: slug || undefined } }));
  }

  async respond(slug: string): Promise<Response> {
    await this.site.knitTitles();
    const entry = this.#deckAt(slug);
    if (!entry && slug) return new Response(null, { status: 404 });
    const client = devClient(this.version);
    const html = entry ? await this.#deliver(entry, await this.site.render(entry)) : await this.#renderIndex();
    return new Response(this.#inDev(html, client), { headers: { 'content-type': 'text/html; charset=utf-8' } });
  }

  async renderMdx(slug: string, runtime: Runtime): Promise<string> {
    const entry = this.#deckAt(slug);
    if (!entry) return '';
    const client = devClient(this.version);
    const page = await renderMdx(entry, this.site, runtime, this.embeds.open(runtime.locals));
    return this.#inDev(
      await this.#deliver(entry, page),
      client + (this.server ? devStyles(this.server, entry.file) : ''),
    );
  }

  async showingErrors(render: () => Promise<Response>): Promise<Response> {
    const { version } = this;
    return render().catch((error: Error & { diagnostics?: Diagnostic[] }) => {
      if (!error?.diagnostics) throw error;
      this.log(error.diagnostics);
      return errorPage(error.diagnostics, this.site.project, version);
    });
  }

  records(): Promise<DeckRecord[]> {
    return recordsOf(this.site);
  }

  tell(diagnostics: Diagnostic[]): void {
    if (this.#build) return this.site.report.add(...diagnostics);
    const { notice = [], warning = [], error } = Object.groupBy(diagnostics, ({ severity }) => severity);
    this.hadFault ||= diagnostics.length > 0;
    this.log([...notice, ...warning]);
    if (error) throw userError(error, this.site.project.root);
  }

  log(diagnostics: Diagnostic[]): void {
    logDiagnostics(diagnostics, this.#logger, this.site.project.root);
  }

  /** Errors for the decks whose URL another page has taken. */
  displaced(): Diagnostic[] {
    const { decks, project } = this.site;
    const isDisplaced = ({ slug }: DeckEntry): boolean =>
      this.#build ? !this.#rendered.has(slug) : Boolean(this.#ownPageAt(slug));
    return decks.filter(isDisplaced).map(({ file, slug, href }) => {
      const page = this.#ownPageAt(slug);
      const other = page ? project.display(resolve(project.root, page)) : 'a page of a dynamic route';
      const message = `This deck and ${other} have the same URL, ${href}`;
      return { severity: 'error', file, line: 1, message, hint: 'Rename one, or give the deck another "slug".' };
    });
  }

  async finish(outputFolder: string): Promise<void> {
    this.tell(this.displaced());
    await this.#build?.finish(outputFolder);
  }

  async #deliver(entry: DeckEntry, page: DeckPage): Promise<string> {
    const { catalog, report } = this.site;
    this.#rendered.add(entry.slug);
    if (this.#build) await this.#build.addDeck(entry, page);
    else this.tell([...catalog.clashes(this.#decksAt(entry.slug)), ...page.diagnostics, ...report.diagnostics]);
    return page.html;
  }

  async #renderIndex(): Promise<string> {
    const html = await renderIndex(this.site);
    if (!html) this.tell(this.site.report.errors);
    return html;
  }

  #inDev(html: string, tags: string): string {
    return this.#build ? html : html.replace(/<\/head>|$/i, (end) => tags + end);
  }

  #deckAt(slug: string): DeckEntry | undefined {
    return this.#decksAt(slug).find((deck) => deck.slug === slug);
  }

  #ownPageAt(slug: string): string | undefined {
    return this.#ownPages.get(this.site.urls.pathInRoute(slug));
  }

  /** The decks on one URL, in any letter case. */
  #decksAt(slug: string): DeckEntry[] {
    const { decks } = this.site;
    if (this.#index?.of !== decks)
      this.#index = { of: decks, bySlug: Map.groupBy(decks, (deck) => deck.slug.toLowerCase()) };
    return this.#index.bySlug.get(slug.toLowerCase()) ?? [];
  }
}
