import { createRequire } from 'node:module';
import { extname } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { AstroConfig, HookParameters } from 'astro';
import { componentModules } from './embed/importers.ts';
import { mdxModules } from './mdx/plugin.ts';
import { mdxRoutes } from './mdx/routes.ts';
import { checkOptions, withDefaults, type LecternOptions, type Options } from '../base/options.ts';
import { startedIn, virtualModule } from './virtual-module.ts';
import { Build } from './build.ts';
import { Courses } from './courses.ts';
import { plainError } from './errors.ts';
import { checkFolders } from './folders.ts';
import { checkAstro } from './internals.ts';
import { onDemandModule } from './on-demand/plugin.ts';
import { Pages } from './pages.ts';
import { Site } from '../course/site.ts';

type Astro = HookParameters<'astro:config:setup'>;

const has = ({ integrations }: AstroConfig, wanted: string): boolean =>
  integrations.some(({ name }) => name === wanted);

function openSite(config: AstroConfig, options: Options, isDev: boolean): Site {
  return new Site({
    root: fileURLToPath(config.root),
    publicFolder: fileURLToPath(config.publicDir),
    cacheFolder: fileURLToPath(config.cacheDir),
    options,
    isDev,
    base: config.base,
    trailingSlash: config.trailingSlash,
    format: config.build.format,
    assets: config.build.assets,
    assetsPrefix: isDev ? undefined : config.build.assetsPrefix,
    origin: config.site,
    hasOwnSearch: has(config, '@astrojs/starlight'),
  });
}

/** What a site needs once, however many courses it has. */
function startCourses(astro: Astro): Courses {
  checkAstro((createRequire(import.meta.url)('astro/package.json') as { version: string }).version);
  const courses = new Courses();
  // Last, so that the user's own middleware sees finished pages.
  astro.addMiddleware({
    entrypoint: new URL(`embed/middleware${extname(import.meta.url)}`, import.meta.url),
    order: 'post',
  });
  const plugins = [
    virtualModule(astro.config.root, courses),
    onDemandModule(courses),
    componentModules(() => courses.embeds.cache?.stamp ?? 'none'),
    mdxModules(courses),
  ];
  astro.updateConfig({ vite: { plugins, resolve: { noExternal: ['astro-lectern'] } } });
  return courses;
}

/** `astro dev` has one route for all decks, which also finds one that is added later. */
function injectRoutes(astro: Astro, site: Site, courses: Courses): void {
  if (courses.hasRoute(site.urls.pattern)) {
    const hint = 'Give each its own "dir" and "route", as in lectern({ dir: "src/physics", route: "/physics" }).';
    throw plainError(`Two lectern() calls have the same route, "${site.settings.options.route}".`, hint);
  }
  const main = new URL(astro.command === 'dev' ? 'mdx/dev-route.astro' : 'route.astro', import.meta.url);
  const routes = new Map([[site.urls.pattern, main], ...(astro.command === 'build' ? mdxRoutes(astro, site) : [])]);
  for (const [pattern, entrypoint] of routes) {
    courses.addRoute(pattern, site);
    astro.injectRoute({ pattern, entrypoint, prerender: true });
  }
}

/**
 * Gives Astro the routes and plugins. A later integration may still change `base` and the like, so the site starts
 * only when the returned function is given the final config.
 */
export function setUp(astro: Astro, written: LecternOptions): (config: AstroConfig) => Pages {
  const { command, logger } = astro;
  const fault = checkOptions(written);
  if (fault) throw plainError(fault.message, fault.hint);
  const options = withDefaults(written);
  const courses = startedIn(astro.config) ?? startCourses(astro);
  injectRoutes(astro, openSite(astro.config, options, command === 'dev'), courses);

  return (config) => {
    if (config.experimental.parallelPrerender && command === 'build') {
      logger.warn('Decks are rendered in the main thread, so experimental.parallelPrerender is off for this build.');
      config.experimental.parallelPrerender = false;
    }
    courses.hasMdx = has(config, '@astrojs/mdx');
    courses.hasPolicy = command === 'build' && Boolean(config.security.csp);
    courses.cacheFolder = config.experimental.incrementalBuild ? fileURLToPath(config.cacheDir) : undefined;
    const site = openSite(config, options, command === 'dev');
    const build = command === 'build' ? new Build(site, logger) : undefined;
    const pages = new Pages(site, courses, fileURLToPath(new URL('pages', config.srcDir)), logger, build);
    courses.all.push(pages);
    if (command === 'build' || command === 'dev') checkFolders(pages);
    return pages;
  };
}
