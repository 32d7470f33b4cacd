import { resolve } from 'node:path';
import type { Plugin } from 'vite';
import { Report } from '../../base/diagnostics.ts';
import { LIMITS } from '../../base/limits.ts';
import { isInside } from '../../base/project.ts';
import type { Site } from '../../course/site.ts';
import { readFrontMatter } from '../../deck/source/front-matter.ts';
import { moduleOf } from './module.ts';
import { rewriteMdx, PIECE } from '../../deck/mdx/index.ts';
import { scanMdx, type Scan } from '../../deck/mdx/scan.ts';
import { bodyAt } from '../../deck/source/lines.ts';

/** Any fault is reported when the deck is rendered, along with those of the other decks. */
function scanFile(file: string, { project }: Site): Scan | undefined {
  const ignored = new Report();
  try {
    const { body, bodyLine } = readFrontMatter(project.readText(file, ignored, LIMITS.deckBytes), file, ignored);
    return scanMdx(file, bodyAt(file, bodyLine, body));
  } catch (error) {
    return void ignored.record(error);
  }
}

/** The pieces that reach the page, which those in speaker notes do not with `notes: false`. */
async function shownPieces(file: string, scan: Scan, site: Site): Promise<Set<number>> {
  const { html } = await site.render(site.catalog.entry(file), {
    prepare: (written) => rewriteMdx(written, scan, () => undefined),
  });
  return new Set([...html.matchAll(new RegExp(`${PIECE}="(\\d+)"`, 'g'))].map(([, piece]) => Number(piece)));
}

/** Astro defines `frontmatter` last, and from the file alone. A deck's exports need it first, and with the defaults. */
function withFrontMatter(siteOf: () => Site): Plugin {
  const definition = /^export const frontmatter = .*;$/m;
  return {
    name: 'astro-lectern:mdx-front-matter',
    transform: {
      filter: { id: /\.deck\.mdx$/ },
      handler(code, id) {
        const { catalog, decksFolder } = siteOf();
        if (!isInside(decksFolder, resolve(id)) || !definition.test(code)) return undefined;
        const json = JSON.stringify(JSON.stringify(catalog.entry(resolve(id)).frontMatter));
        return { code: `export const frontmatter = JSON.parse(${json});${code.replace(definition, '')}`, map: null };
      },
    },
  };
}

/** Shows @astrojs/mdx only the code of a `.deck.mdx`. */
function onlyCode(siteOf: () => Site, hasMdx: () => boolean): Plugin {
  return {
    name: 'astro-lectern:mdx',
    enforce: 'pre',
    load: {
      filter: { id: /\.deck\.mdx$/i },
      async handler(id) {
        const site = siteOf();
        const file = resolve(id);
        if (!isInside(site.decksFolder, file)) return undefined;
        const scan = hasMdx() && id.endsWith('.mdx') ? scanFile(file, site) : undefined;
        if (!scan) return { code: '', moduleType: 'js' };
        if (site.settings.isDev) return moduleOf(scan);
        // A missing import would end the build here, before the other decks' errors are known.
        for (const { specifier } of scan.imports) {
          const reason = JSON.stringify(`Cannot find module '${specifier}'`);
          if (!(await this.resolve(specifier, id)))
            return `export const missing = (() => { throw new Error(${reason}); })();`;
        }
        return moduleOf(scan, site.settings.options.notes ? undefined : await shownPieces(file, scan, site));
      },
    },
  };
}

export function mdxModules(siteOf: () => Site, hasMdx: () => boolean): Plugin[] {
  return [onlyCode(siteOf, hasMdx), withFrontMatter(siteOf)];
}
