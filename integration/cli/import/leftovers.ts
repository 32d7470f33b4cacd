import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { PACKAGE_FOLDER } from '../../base/project.ts';
import type { Course } from './course.ts';
import { outputFolderOf } from './quarto.ts';

export const SOURCE_EXTENSIONS = ['.rmd', '.qmd', '.rpres', '.md', '.markdown'];

/** The other frameworks that came with Slidify. A deck that uses one needs its folder. */
export const SLIDIFY_FRAMEWORKS =
  /^(?:html5slides|html5rocks|shower|dzslides|deck\.?js|landslide|impress\.?js|flowtime|fathomjs|slidy|slideous|s5|csss|showoff|bespoke|jmpress|minimal|bootstrap3?|bootplus|purecss|thinkful|beamer|opencpu)$/i;
/** Its folder has a template that cannot be read, which would fail the build. */
const BROKEN_FRAMEWORK = /^slideous$/i;
const OUR_FRAMEWORKS = /^(?:io2012|reveal\.?js|remark(?:js)?)$/i;
export const SERVER_WIDGETS = /^(?:shiny|interactive|opencpu)$/i;
const WIDGET_ALIASES = ['mathjax', 'katex', 'highlightjs', 'prettify'];
/** What came with Slidify and rCharts. A deck that uses one still needs it. */
const STOCK_WIDGETS =
  /^(?:nvd3|polycharts|morris|highcharts|leaflet|rickshaw|xcharts|dimple|datatables|datamaps|vega|uvcharts|timeline|popcornjs|disqus|tocify|ace|bootswatch|jquery.*|bootstrap.*)$/i;

const LIBRARY = /^((?:.*?\/)??)(lib[^/]*\/)?(frameworks|highlighters|widgets)\/([^/]+)\//i;
/** `_extensions/clean/…` or `_extensions/owner/clean/…`, which `format: clean-revealjs` needs. */
const IN_EXTENSION = /(?:^|\/)_extensions\/([^/]+)\/([^/]+)/;
const FOLDERS: [pattern: RegExp, reason: string][] = [
  [/^(?:.*?\/)?(?:[^/]+[_-]cache|_freeze)(?=\/)/, 'caches'],
  [/^(?:.*?\/)?(?:_site|_book|_output)(?=\/)/, 'built pages'],
  [
    /^(?:.*?\/)?(?:libs|site_libs|_extensions|reveal\.js[^/]*|[^/]+_files\/(?!figure|mediabag)[^/]+)(?=\/)/,
    'vendored libraries',
  ],
];

/** A file's place within Slidify's `libraries` folder, which `url.lib` may have renamed or made the deck's own folder. */
export function inLibrary(
  path: string,
): { folder: string; parent: string; kind: string; name: string; rest: string } | undefined {
  const [whole, parent = '', , kind = '', name = ''] = LIBRARY.exec(path) ?? [];
  return whole
    ? { folder: whole.slice(0, -1), parent, kind: kind.toLowerCase(), name, rest: path.slice(whole.length) }
    : undefined;
}

export interface Leftover {
  /** The file, or the folder that is left behind with it. */
  path: string;
  reason: string;
}

/** Tells which files belong to the old tools and not to the course. */
export class Leftovers {
  readonly #course: Course;
  readonly #builtInWidgets = new Set([...readdirSync(join(PACKAGE_FOLDER, 'widgets')), ...WIDGET_ALIASES]);

  constructor(course: Course) {
    this.#course = course;
  }

  /** `isUsed` tells whether any deck names a widget or a format, or a framework as `framework:NAME`. */
  of(path: string, isUsed: (widget: string) => boolean): Leftover | undefined {
    const library = inLibrary(path);
    if (library) {
      const { folder, kind, name } = library;
      const isStock =
        kind === 'widgets'
          ? this.#builtInWidgets.has(name.toLowerCase()) ||
            SERVER_WIDGETS.test(name) ||
            (STOCK_WIDGETS.test(name) && !isUsed(name))
          : kind === 'highlighters' ||
            OUR_FRAMEWORKS.test(name) ||
            BROKEN_FRAMEWORK.test(name) ||
            (SLIDIFY_FRAMEWORKS.test(name) &&
              !(isUsed(`framework:${name}`) && this.#course.find(`${folder}/layouts/deck.html`)));
      return isStock ? { path: folder, reason: 'vendored libraries' } : undefined;
    }

    const extension = IN_EXTENSION.exec(path)?.slice(1) ?? [];
    if (extension.some((name) => isUsed(`${name}-revealjs`) || isUsed(`${name}-beamer`))) return undefined;
    for (const [pattern, reason] of FOLDERS) {
      const folder = pattern.exec(path)?.[0];
      if (folder) return { path: folder, reason };
    }
    const site = outputFolderOf(path, this.#course);
    if (site) return { path: site, reason: 'built pages' };
    const cache = /^(?:.*?\/)?cache(?=\/)/.exec(path)?.[0];
    if (cache && (this.#course.find(`${cache}/__packages`) || /\.rd[bx]$|_[\da-f]{32}\.RData$/.test(path))) {
      return { path: cache, reason: 'caches' };
    }
    const reason = this.#reasonForFile(path);
    return reason ? { path, reason } : undefined;
  }

  #reasonForFile(path: string): string | undefined {
    if (
      /\.(?:knit|utf8|html|revealjs|beamer)\.md$|\.Rproj$|~$|(?:^|\/)(?:Thumbs\.db|desktop\.ini|Rplots\.pdf)$/i.test(
        path,
      )
    )
      return 'working files';
    if (path.endsWith('.slides.html') && this.#course.find(path.replace(/slides\.html$/, 'ipynb')))
      return 'built pages';
    const hasSource = SOURCE_EXTENSIONS.some((extension) => this.#course.sibling(path, extension));
    if (hasSource && /\.(?:html?|pdf|pptx)$/i.test(path)) return 'built pages';
    return hasSource && /\.(?:tex|log|aux|nav|snm|toc|out|vrb)$/i.test(path) ? 'working files' : undefined;
  }
}
