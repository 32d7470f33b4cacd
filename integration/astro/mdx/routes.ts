import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import type { HookParameters } from 'astro';
import { MDX_DECK } from '../../base/file-names.ts';
import { hashOf } from '../../deck/assets/store.ts';
import type { Site } from '../../course/site.ts';

const quoted = (path: string): string => JSON.stringify(path.replaceAll('\\', '/'));

function routeOf(file: string): string {
  return `---
import pages from 'virtual:lectern/pages';
import { DeckPage } from ${quoted(fileURLToPath(new URL('component.js', import.meta.url)))};

export const getStaticPaths = () => pages?.paths((file) => file === ${JSON.stringify(file)}) ?? [];
const load = () => import(${quoted(file)});
---
<DeckPage slug={Astro.params.deck} locals={Astro.locals} load={load} />`;
}

/**
 * Astro gives a route the CSS of all that it imports, so a build has a route for each MDX deck.
 * `astro dev` has one for them all, which also finds a deck that is added later.
 */
export function injectMdxRoutes(astro: HookParameters<'astro:config:setup'>, site: Site): void {
  const { project, catalog, urls, decksFolder } = site;
  const inject = (entrypoint: URL): void => astro.injectRoute({ pattern: urls.pattern, entrypoint, prerender: true });
  if (astro.command === 'dev') inject(new URL('dev-route.astro', import.meta.url));
  if (astro.command !== 'build') return;
  for (const file of project.walk(decksFolder)) {
    if (!MDX_DECK.test(file) || catalog.entry(file).draft) continue;
    const entrypoint = new URL(`deck-${hashOf(project.display(file))}.astro`, astro.createCodegenDir());
    writeFileSync(entrypoint, routeOf(file));
    inject(entrypoint);
  }
}
