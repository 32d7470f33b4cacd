import { resolve } from 'node:path';
import type { AstroIntegrationLogger, IntegrationResolvedRoute } from 'astro';
import type { ViteDevServer } from 'vite';
import { type Diagnostic } from '../base/diagnostics.ts';
import type { Courses } from './courses.ts';
import { devStyles } from './mdx/dev-styles.ts';
import { renderMdx, type Runtime } from './mdx/render.ts';
import { MDX_ROUTE } from './mdx/routes.ts';
import { writtenPages } from './policy/written-pages.ts';
import { RenderAhead } from './render-ahead.ts';
import { markForStarlight } from './starlight.ts';
import type { Build } from './build.ts';
import type { DeckEntry } from '../course/catalog.ts';
import { renderIndex } from '../course/index-page.ts';
import { recordsOf, type DeckRecord } from '../course/details.ts';
import { devClient, errorPage, gonePage } from './dev/page.ts';
import { userError, logDiagnostics } from './errors.ts';
import type { Site } from '../course/site.ts';
import { MDX_DECK } from '../base/file-names.ts';
import type { DeckPage } from '../deck/index.ts';

/** Pagefind is WebAssembly. */
const FOR_SEARCH = "script-src 'wasm-unsafe-eval'";

/** What routes ask of one course. A build collects errors for its end; `astro dev` shows them at once. */
export class Pages {
  readonly site: Site;
  readonly courses: Courses;
  /** Astro's own src/pages. */
  readonly pagesFolder: string;
  /** By collection, what to call when a file has changed in `astro dev`. */
  readonly listeners = new Map<string, () => Promise<void>>();
  /** Whether a page has had a fault that a new file anywhere might mend. */
  hadFault = false;
  server: ViteDevServer | undefined;
  readonly #logger: AstroIntegrationLogger;
  readonly #build: Build | undefined;
  /** The slugs of the decks rendered so far, by their paths. */
  readonly #rendered = new Map<string, string>();
  /** The files of the site's own pages, by their paths. */
  #ownPages = new Map<string, string>();
  #ahead: RenderAhead | undefined;
  #index: { of: DeckEntry[]; bySlug: Map<string, DeckEntry[]> } | undefined;

  constructor(
    site: Site,
    courses: Courses,
    pagesFolder: string,
    logger: AstroIntegrationLogger,
    build: Build | undefined,
  ) {
    this.site = site;
    this.pagesFolder = pagesFolder;
    this.courses = courses;
    this.#logger = logger;
    this.#build = build;
  }

  /** The site's own pages keep their URLs. */
  hearRoutes(routes: IntegrationResolvedRoute[]): void {
    this.courses.hearRoutes(routes);
    const fixed = routes.filter(
      ({ pathname, origin, entrypoint }) => pathname && origin !== 'internal' && !MDX_ROUTE.test(entrypoint),
    );
    this.#ownPages = new Map(
      fixed.map(({ pathname = '', entrypoint }) => [pathname.replace(/^\/|\/$/g, ''), entrypoint]),
    );
  }

  /** The paths of the course's own route. In a build, each MDX deck has another. */
  paths(): { params: { deck: string | undefined } }[] {
    const { decks, hasIndex } = this.site;
    const own = decks.filter(({ file }) => !this.#build || !MDX_DECK.test(file));
    // The index comes last, so that it finds each deck's slide count already known.
    const slugs = new Set([...own.map(({ slug }) => slug), ...(hasIndex ? [''] : [])]);
    const free = [...slugs].filter((slug) => !this.#ownPageAt(slug));
    if (this.#build)
      this.#ahead ??= new RenderAhead(
        this.site,
        free.flatMap((slug) => this.#deckAt(slug) ?? []),
      );
    return free.map((slug) => ({ params: { deck: slug || undefined } }));
  }

  isMdx(slug: string): boolean {
    return MDX_DECK.test(this.#deckAt(slug)?.file ?? '');
  }

  /** Whether a deck was shown at this path, from the top of the site, and nothing is there now. */
  isGone(path: string): boolean {
    const slug = this.#rendered.get(path);
    return Boolean(slug && !this.#deckAt(slug) && !this.#ownPageAt(slug));
  }

  async respond(slug: string, locals: object): Promise<Response> {
    await this.site.knitTitles();
    const entry = this.#deckAt(slug);
    const { version } = this.courses;
    const headers = { 'content-type': 'text/html; charset=utf-8' };
    if (!entry && slug) return new Response(this.#build ? null : gonePage(version), { status: 404, headers });
    const html = entry
      ? await this.#deliver(entry, await (this.#ahead ?? this.site).render(entry), locals)
      : await this.#renderIndex(locals);
    return new Response(this.#inDev(html, devClient(version)), { headers });
  }

  async renderMdx(slug: string, runtime: Runtime): Promise<string> {
    const { embeds, version } = this.courses;
    const entry = this.#deckAt(slug);
    if (!entry) return this.#build ? '' : gonePage(version);
    const { markers } = embeds.visitOf(runtime.locals) ?? embeds.open(runtime.locals);
    const page = await renderMdx(entry, this.site, runtime, markers);
    return this.#inDev(
      await this.#deliver(entry, page, runtime.locals),
      devClient(version) + (this.server ? devStyles(this.server, entry.file) : ''),
    );
  }

  async showingErrors(render: () => Promise<Response>): Promise<Response> {
    const { version } = this.courses;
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
    for (const course of this.courses.all) course.hadFault ||= diagnostics.length > 0;
    this.log([...notice, ...warning]);
    if (error) throw userError(error, this.site.project.root);
  }

  log(diagnostics: Diagnostic[]): void {
    logDiagnostics(diagnostics, this.#logger, this.site.project.root);
  }

  /** Errors for the decks whose URL another page has taken. */
  displaced(): Diagnostic[] {
    const { decks, project, urls } = this.site;
    const isDisplaced = ({ slug }: DeckEntry): boolean =>
      Boolean(this.#ownPageAt(slug) || (this.#build && !this.#rendered.has(urls.pathInRoute(slug))));
    return decks.filter(isDisplaced).map(({ file, slug, href }) => {
      const page = this.#ownPageAt(slug);
      const other = page ? project.display(resolve(project.root, page)) : 'a page of a dynamic route';
      const message = `This deck and ${other} have the same URL, ${href}`;
      return { severity: 'error', file, line: 1, message, hint: 'Rename one, or give the deck another "slug".' };
    });
  }

  async finish(outputFolder: string): Promise<void> {
    this.tell(this.displaced());
    const { all, embeds } = this.courses;
    if (this === all[0]) embeds.cache?.restore(this.site);
    await this.#build?.finish(outputFolder);
    if (this === all.at(-1)) embeds.cache?.save();
  }

  async #deliver(entry: DeckEntry, page: DeckPage, locals: object): Promise<string> {
    const { catalog, report, urls, settings } = this.site;
    this.#rendered.set(urls.pathInRoute(entry.slug), entry.slug);
    this.#need(locals, page);
    if (this.#build) await this.#build.addDeck(entry, page);
    else this.tell([...catalog.clashes(this.#decksAt(entry.slug)), ...page.diagnostics, ...report.diagnostics]);
    return this.#build && settings.hasOwnSearch ? markForStarlight(page.html, entry.title) : page.html;
  }

  /** Tells the page's content security policy what its HTML does not show. */
  #need(locals: object, page?: DeckPage): void {
    const needs = this.courses.hasPolicy && this.courses.embeds.visitOf(locals)?.needs;
    if (!needs) return;
    if (this.site.settings.options.search) needs.directives.push(FOR_SEARCH);
    needs.directives.push(...(page?.directives ?? []));
    if (page) needs.parts.push(...writtenPages(page.assets));
  }

  async #renderIndex(locals: object): Promise<string> {
    this.#need(locals);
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
