import { fileURLToPath } from 'node:url';
import type { AstroIntegration } from 'astro';
import { checkOptions, withDefaults, type LecternOptions } from './options.ts';
import { bridge } from './site/bridge.ts';
import { Build } from './site/build.ts';
import { setUpDev } from './site/dev.ts';
import { plainError } from './site/errors.ts';
import { Pages } from './site/pages.ts';
import { Site } from './site/site.ts';

export type { LecternOptions };

/** Turns a folder of `.deck.md` files into a site of slide decks. */
export default function lectern(options: LecternOptions = {}): AstroIntegration {
  let site: Site;
  let build: Build | undefined;
  return {
    name: 'astro-lectern',
    hooks: {
      'astro:config:setup': ({ config, command, logger, injectRoute, updateConfig }) => {
        const fault = checkOptions(options);
        if (fault) throw plainError(fault.message, fault.hint);
        site = new Site({
          root: fileURLToPath(config.root),
          publicFolder: fileURLToPath(config.publicDir),
          options: withDefaults(options),
          isDev: command === 'dev',
          base: config.base,
          trailingSlash: config.trailingSlash,
          format: config.build.format,
          assets: config.build.assets,
          origin: config.site,
        });
        build = command === 'build' ? new Build(site, logger) : undefined;
        injectRoute({
          pattern: site.urls.pattern,
          entrypoint: new URL('site/route.astro', import.meta.url),
          prerender: true,
        });
        updateConfig({ vite: { plugins: [bridge(new Pages(site, logger, build))] } });
      },
      'astro:server:setup': ({ server }) => setUpDev(server, site),
      'astro:build:done': ({ dir }) => build?.finish(fileURLToPath(dir)),
    },
  };
}
