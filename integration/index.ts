import { fileURLToPath } from 'node:url';
import type { AstroIntegration } from 'astro';
import type { LecternOptions } from './base/options.ts';
import { setUpDev } from './astro/dev/index.ts';
import type { Pages } from './astro/pages.ts';
import { setUp } from './astro/set-up.ts';

export type { LecternOptions };

/** Turns a folder of `.deck.md` files into a site of slide decks. */
export default function lectern(options: LecternOptions = {}): AstroIntegration {
  let start: ReturnType<typeof setUp>;
  let pages: Pages;
  return {
    name: 'astro-lectern',
    hooks: {
      'astro:config:setup': (astro) => void (start = setUp(astro, options)),
      'astro:config:done': ({ config }) => void (pages = start(config)),
      'astro:routes:resolved': ({ routes }) => pages?.yieldTo(routes),
      'astro:server:setup': ({ server }) => setUpDev(server, pages),
      'astro:server:start': ({ logger }) => logger.info(`Your decks are at ${pages.site.urls.page('')}`),
      'astro:build:done': ({ dir }) => pages.finish(fileURLToPath(dir)),
    },
  };
}
