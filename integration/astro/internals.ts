// All that Lectern uses of Astro beyond its documented API. Components import this too, so it needs nothing of Node.
import type { HookParameters } from 'astro';
import { AstroError } from 'astro/errors';
import type { ViteDevServer } from 'vite';
import type { Values } from '../base/values.ts';

/** The major versions in which these were checked. Keep it the same as the peer range. */
const KNOWN_VERSIONS = [6, 7];
const DATA_STORE_MODULE = '\0astro:data-layer-content';
const DATA_STORE_FILE = /[/\\]data-store(\.json|[/\\][^/\\]+)$/;

function refuse(what: string): never {
  const hint = `Install Astro ${KNOWN_VERSIONS.join(' or ')}, or a newer astro-lectern.`;
  throw Object.assign(new AstroError(`Lectern does not work with ${what}.`, hint), { stack: '' });
}

export function checkAstro(version: string): void {
  if (!KNOWN_VERSIONS.includes(Number.parseInt(version))) refuse(`Astro ${version}`);
}

type Compiled = ((result: unknown, props: Values, slots: unknown) => unknown) & { isAstroComponentFactory?: boolean };

/** A copy of an `.astro` component that has some props of its own. */
export function withProps(component: unknown, own: Values): unknown {
  const render = component as Compiled;
  if (!render.isAstroComponentFactory) refuse('the way in which this Astro compiles components');
  const bound: Compiled = (result, props, slots) => render(result, { ...props, ...own }, slots);
  return Object.assign(bound, render);
}

/** Makes `astro dev` ask the routes for their paths again. */
export function forgetPaths(server: ViteDevServer): void {
  for (const { hot } of Object.values(server.environments)) hot.send('astro:content-changed', {});
}

/**
 * If Astro saves its collections while a page is loading them, Vite keeps what that page had read until the next save.
 * So a load that a save has overtaken is thrown away when it ends.
 */
export function keepCollectionsFresh(server: ViteDevServer): void {
  server.watcher.on('all', (_event, file) => {
    if (!DATA_STORE_FILE.test(file)) return;
    for (const environment of Object.values(server.environments)) {
      const module = environment.moduleGraph.getModuleById(DATA_STORE_MODULE);
      if (module) environment.moduleGraph.invalidateModule(module);
    }
  });
}

/** With a prefix for every locale, `i18n.fallback` gives a route that has no locale a fallback at its own URL. */
export function dropOwnFallbacks(
  { pages }: HookParameters<'astro:build:setup'>,
  isOurs: (pattern: string) => boolean,
): void {
  for (const { route } of pages.values())
    if (isOurs(route.route)) route.fallbackRoutes = route.fallbackRoutes.filter((other) => other.route !== route.route);
}
