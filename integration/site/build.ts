import { join } from 'node:path';
import type { AstroIntegrationLogger } from 'astro';
import { formatDiagnostic, Report } from '../diagnostics.ts';
import { userError } from './errors.ts';
import type { DeckPage, Site } from './site.ts';
import type { DeckEntry } from './catalog.ts';

/** One `astro build`: hears of each page as it is rendered, then writes what the pages need. */
export class Build {
  readonly #site: Site;
  readonly #logger: AstroIntegrationLogger;
  /** Everything that this build found. */
  readonly report = new Report();

  constructor(site: Site, logger: AstroIntegrationLogger) {
    this.#site = site;
    this.#logger = logger;
  }

  async addDeck(_entry: DeckEntry, page: DeckPage): Promise<void> {
    for (const diagnostic of page.diagnostics) this.report.add(diagnostic);
  }

  async finish(outputFolder: string): Promise<void> {
    const { store, urls, catalog, decks, project, settings } = this.#site;
    this.report.add(...catalog.clashes(decks), ...this.#site.report.diagnostics);
    const { diagnostics } = this.report;
    const fatal = diagnostics.filter(({ severity }) => severity === 'error' || settings.options.strict);
    const warnings = diagnostics.filter(({ severity }) => severity === 'warning' && !settings.options.strict);
    for (const warning of warnings) this.#logger.warn(formatDiagnostic(warning, project.root));
    if (fatal.length) throw userError(fatal, project.root);
    store.writeTo(join(outputFolder, urls.assetsPath));
  }
}
