import type { AstroIntegrationLogger } from 'astro';
import { formatDiagnostic } from '../diagnostics.ts';
import type { Build } from './build.ts';
import type { DeckEntry } from './catalog.ts';
import { renderIndex } from './course.ts';
import { userError } from './errors.ts';
import type { Site } from './site.ts';

const DEV_CLIENT = '<script type="module" src="/@vite/client"></script>';

/** What the injected route asks of the site. A build collects errors for its end; `astro dev` shows them at once. */
export class Pages {
  readonly site: Site;
  readonly #logger: AstroIntegrationLogger;
  readonly #build: Build | undefined;

  constructor(site: Site, logger: AstroIntegrationLogger, build: Build | undefined) {
    this.site = site;
    this.#logger = logger;
    this.#build = build;
  }

  /** The index comes last, so that it finds each deck's slide count already known. */
  slugs(): string[] {
    return [...new Set(this.site.decks.map(({ slug }) => slug)), ...(this.site.hasIndex ? [''] : [])];
  }

  async html(slug: string): Promise<string | undefined> {
    const entry = this.site.decks.find((deck) => deck.slug === slug);
    const html = entry ? await this.#deck(entry) : slug === '' ? await renderIndex(this.site) : undefined;
    return this.#build || html === undefined ? html : html.replace(/<\/head>|$/i, `${DEV_CLIENT}$&`);
  }

  async #deck(entry: DeckEntry): Promise<string> {
    const { catalog, decks, project } = this.site;
    const page = await this.site.render(entry);
    if (this.#build) {
      await this.#build.addDeck(entry, page);
      return page.html;
    }
    const clashes = catalog.clashes(decks.filter(({ slug }) => slug.toLowerCase() === entry.slug.toLowerCase()));
    const found = Object.groupBy(
      [...clashes, ...page.diagnostics, ...this.site.report.diagnostics],
      ({ severity }) => severity,
    );
    for (const warning of found.warning ?? []) this.#logger.warn(formatDiagnostic(warning, project.root));
    if (found.error) throw userError(found.error, project.root);
    return page.html;
  }
}
