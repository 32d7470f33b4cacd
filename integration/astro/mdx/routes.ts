import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import type { HookParameters } from 'astro';
import { MDX_DECK } from '../../base/file-names.ts';
import { hashOf } from '../../deck/assets/store.ts';
import type { DeckEntry } from '../../course/catalog.ts';
import type { Site } from '../../course/site.ts';

/** The end of the file name of a route that `mdxRoutes` has written. */
export const MDX_ROUTE = /\blectern-deck-[\da-f]+\.astro$/;

const quoted = (path: string): string => JSON.stringify(path.replaceAll('\\', '/'));

function routeOf({ file, slug }: DeckEntry): string {
  return `---
import DeckPage from ${quoted(fileURLToPath(new URL('DeckPage.astro', import.meta.url)))};

const slug = ${JSON.stringify(slug)};
const load = () => import(${quoted(file)});
---
<DeckPage slug={slug} load={load} />`;
}

/**
 * Astro gives a route the CSS of all that it imports, so a build has a route for each MDX deck. Each has its deck's
 * own path as its pattern, since i18n and rewrites tell routes apart by that.
 */
export function mdxRoutes(astro: HookParameters<'astro:config:setup'>, site: Site): Map<string, URL> {
  const { project, catalog, urls, decksFolder } = site;
  const routes = new Map<string, URL>();
  for (const file of project.walk(decksFolder).filter((path) => MDX_DECK.test(path))) {
    const entry = catalog.entry(file);
    if (entry.draft) continue;
    const pattern = `/${urls.pathInRoute(entry.slug)}`;
    const entrypoint = new URL(`lectern-deck-${hashOf(pattern)}.astro`, astro.createCodegenDir());
    writeFileSync(entrypoint, routeOf(entry));
    routes.set(pattern, entrypoint);
  }
  return routes;
}
