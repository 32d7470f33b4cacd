import { extname } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { AstroConfig, HookParameters } from 'astro';
import { bindImporters } from './embed/importers.ts';
import { mdxModules } from './mdx/plugin.ts';
import { injectMdxRoutes } from './mdx/routes.ts';
import { checkOptions, withDefaults, type LecternOptions, type Options } from '../base/options.ts';
import { virtualModule, share } from './virtual-module.ts';
import { Build } from './build.ts';
import { plainError } from './errors.ts';
import { checkFolders } from './folders.ts';
import { Pages } from './pages.ts';
import { Site } from '../course/site.ts';

function openSite(config: AstroConfig, options: Options, isDev: boolean): Site {
  return new Site({
    root: fileURLToPath(config.root),
    publicFolder: fileURLToPath(config.publicDir),
    options,
    isDev,
    base: config.base,
    trailingSlash: config.trailingSlash,
    format: config.build.format,
    assets: config.build.assets,
    origin: config.site,
  });
}

/**
 * Gives Astro the routes and plugins. A later integration may still change `base` and the like, so the site starts
 * only when the returned function is given the final config.
 */
export function setUp(
  astro: HookParameters<'astro:config:setup'>,
  written: LecternOptions,
): (config: AstroConfig) => Pages {
  const { command, logger } = astro;
  const fault = checkOptions(written);
  if (fault) throw plainError(fault.message, fault.hint);
  const options = withDefaults(written);
  const draft = openSite(astro.config, options, command === 'dev');
  astro.injectRoute({
    pattern: draft.urls.pattern,
    entrypoint: new URL('route.astro', import.meta.url),
    prerender: true,
  });
  // Last, so that the user's own middleware sees finished pages.
  astro.addMiddleware({
    entrypoint: new URL(`embed/middleware${extname(import.meta.url)}`, import.meta.url),
    order: 'post',
  });
  injectMdxRoutes(astro, draft);
  let site = draft;
  let hasMdx = false;
  const plugins = [
    virtualModule(astro.config.root),
    bindImporters(),
    mdxModules(
      () => site,
      () => hasMdx,
    ),
  ];
  astro.updateConfig({
    vite: { plugins, resolve: { noExternal: ['astro-lectern'] } },
  });

  return (config) => {
    if (config.experimental.parallelPrerender && command === 'build') {
      logger.warn('Decks are rendered in the main thread, so experimental.parallelPrerender is off for this build.');
      config.experimental.parallelPrerender = false;
    }
    hasMdx = config.integrations.some(({ name }) => name === '@astrojs/mdx');
    site = openSite(config, options, command === 'dev');
    const build = command === 'build' ? new Build(site, logger) : undefined;
    const pages = new Pages(site, fileURLToPath(new URL('pages', config.srcDir)), logger, build);
    share(config.root, pages);
    if (command === 'build' || command === 'dev') checkFolders(pages);
    return pages;
  };
}
