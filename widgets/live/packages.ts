// Finds where the deck's extra packages come from.
import { readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { asList, asValues, isOn, type WidgetContext } from 'astro-lectern/widget';
import { LANGUAGES, type Language, type RuntimeSettings } from './model.ts';
import { isUrl, publishEach } from './resources.ts';

type Sources = Pick<RuntimeSettings, 'packages' | 'archives' | 'repos'>;

const ARCHIVE = { python: /\.whl$/, r: /\.tgz$/ };
/** The first module of `import numpy as np` or `from scipy.stats import norm`. */
const PYTHON_IMPORT = /^[ \t]*(?:import|from)[ \t]+(\w+)/gm;
/** The package of `library(dplyr)`. */
const R_IMPORT = /^[ \t]*library\(["']?([\w.]+)["']?\)/gm;
const R_BASE =
  'base compiler datasets graphics grDevices grid methods parallel splines stats stats4 tcltk tools utils webr'.split(
    ' ',
  );

function readPyodideJson(name: string, context: WidgetContext): Record<string, unknown> {
  return asValues(JSON.parse(readFileSync(context.files(name, 'pyodide')[name] ?? '', 'utf8')));
}

function publicRepo(language: Language, context: WidgetContext): string {
  if (language === 'r') return 'https://repo.r-wasm.org';
  return `https://cdn.jsdelivr.net/pyodide/v${readPyodideJson('package.json', context).version}/full/`;
}

/** `numpy` for `wheels/numpy-2.4.0-….whl`, and `dplyr` for `dplyr_1.1.4.tgz`. */
function packageOf(archive: string, language: Language): string {
  return posix.basename(archive).split(language === 'r' ? '_' : '-')[0] ?? '';
}

const fold = (name: string): string => name.toLowerCase().replaceAll('_', '-');

function isAvailable(name: string, language: Language, { archives, repos }: Sources): boolean {
  if (repos.length || (language === 'r' && R_BASE.includes(name))) return true;
  return archives.some((archive) => fold(packageOf(archive, language)) === fold(name));
}

function warnOfMissing(name: string, language: Language, context: WidgetContext, param?: string): void {
  const { npmPackage } = LANGUAGES[language];
  context.warn(
    `The live cells have nowhere to get the package "${name}" from.`,
    `In front matter, name a folder that has it, as in "${npmPackage}: {repos: packages}", or a host, as in "${npmPackage}: {repos: ${publicRepo(language, context)}}".`,
    param,
  );
}

/** Reads `packages` and `repos`. Only a host that the author has named, or chosen with `cdn`, is ever asked. */
export function packageSources(language: Language, context: WidgetContext): Sources {
  const { npmPackage } = LANGUAGES[language];
  const settings = asValues(context.page[npmPackage]);
  const isArchive = (path: string): boolean => ARCHIVE[language].test(path);
  const inProject = (path: string): string[] => {
    const found = Object.entries(context.files(path)).filter(([name]) => isArchive(name));
    if (found.length === 0) {
      const kind = language === 'r' ? '.tgz' : '.whl';
      context.warn(
        `There is no ${kind} package at "${path}".`,
        'Correct the path, which starts at the deck.',
        npmPackage,
      );
    }
    return Object.values(publishEach(Object.fromEntries(found), context));
  };
  const [listed, repos] = [asList(settings.packages), asList(settings.repos)];
  const sources = {
    packages: listed.filter((name) => !isArchive(name)),
    archives: [
      ...listed.filter(isArchive).flatMap((path) => (isUrl(path) ? path : inProject(path))),
      ...repos.filter((path) => !isUrl(path)).flatMap(inProject),
    ],
    repos: [...repos.filter(isUrl), ...(isOn(context.page.cdn) ? [publicRepo(language, context)] : [])],
  };
  const missing = sources.packages.filter((name) => !isAvailable(name, language, sources));
  for (const name of missing) warnOfMissing(name, language, context, npmPackage);
  return { ...sources, packages: sources.packages.filter((name) => !missing.includes(name)) };
}

/** The packages that some code loads, of those that the runtime does not come with. */
function importedPackages(code: string, language: Language, context: WidgetContext): string[] {
  const names = [...code.matchAll(language === 'r' ? R_IMPORT : PYTHON_IMPORT)].map(([, name = '']) => name);
  if (language === 'r' || names.length === 0) return names.filter((name) => !R_BASE.includes(name));
  const known = Object.entries(asValues(readPyodideJson('pyodide-lock.json', context).packages));
  return known
    .filter(([, entry]) => asList(asValues(entry).imports).some((name) => names.includes(name)))
    .map(([name]) => name);
}

/** Warns of each package that some code loads and the deck has no source for. `seen` keeps it to once a deck. */
export function checkImports(
  code: string,
  language: Language,
  sources: Sources,
  seen: Set<string>,
  context: WidgetContext,
): void {
  for (const name of importedPackages(code, language, context)) {
    if (!seen.has(name) && !isAvailable(name, language, sources)) warnOfMissing(name, language, context);
    seen.add(name);
  }
}
