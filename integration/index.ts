import { fileURLToPath } from 'node:url';
import type { AstroIntegration, IntegrationResolvedRoute } from 'astro';
import type { LecternOptions } from './base/options.ts';
import { setUpDev } from './astro/dev/index.ts';
import { dropOwnFallbacks } from './astro/internals.ts';
import type { Pages } from './astro/pages.ts';
import { setUp } from './astro/set-up.ts';

export type { LecternOptions };

/** Turns a folder of `.deck.md` files into a site of slide decks. */
export default function lectern(options: LecternOptions = {}): AstroIntegration {
  let start: ReturnType<typeof setUp>;
  let pages: Pages | undefined;
  let routes: IntegrationResolvedRoute[] = [];
  return {
    name: 'astro-lectern',
    hooks: {
      'astro:config:setup': (astro) => void (start = setUp(astro, options)),
      // Which of these two comes first depends on the version of Astro and on the command.
      'astro:config:done': ({ config }) => (pages = start(config)).hearRoutes(routes),
      'astro:routes:resolved': (astro) => {
        routes = astro.routes;
        pages?.hearRoutes(routes);
      },
      'astro:server:setup': ({ server }) => pages && setUpDev(server, pages),
      'astro:server:start': ({ logger }) => logger.info(`Your decks are at ${pages?.site.urls.page('')}`),
      'astro:build:start': () => pages?.courses.startBuild(),
      'astro:build:setup': (astro) => dropOwnFallbacks(astro, (pattern) => pages?.courses.at(pattern) === pages),
      'astro:build:done': ({ dir }) => pages?.finish(fileURLToPath(dir)),
    },
  };
}
