import { statSync } from 'node:fs';
import { createRequire, registerHooks, type ResolveHookSync } from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { isBuiltIn } from '../../base/project.ts';
import { ENTRIES, PACKAGE_SPECIFIER } from './entries.ts';

const MARK = '?lectern=';
/** Matches `./draw.ts` and `../shared/axis.js`. */
const RELATIVE_SCRIPT = /^\.\.?\/.*\.[jt]s$/;
let isRegistered = false;

/** Node keeps a module for good, so in `astro dev` an edited one needs a new URL. */
const marked = (url: string): string => `${url}${MARK}${statSync(fileURLToPath(url)).mtimeMs}`;

/** A widget may import Lectern's dependencies. Some lie in Lectern's own folder, and pnpm keeps all out of reach. */
const resolvePackage: ResolveHookSync = (specifier, context, next) => {
  try {
    return next(specifier, context);
  } catch (error) {
    try {
      // Node ignores a changed `parentURL` for `require`, but takes a path.
      const isRequired = [...context.conditions].includes('require') && context.parentURL !== import.meta.url;
      if (isRequired) return next(createRequire(import.meta.url).resolve(specifier), context);
      return next(specifier, { ...context, parentURL: import.meta.url });
    } catch {
      throw error; // This one names the user's file.
    }
  }
};

const resolve: ResolveHookSync = (specifier, context, next) => {
  const entry = ENTRIES.get(specifier);
  if (entry) return next(pathToFileURL(entry).href, context);
  if (PACKAGE_SPECIFIER.test(specifier)) return resolvePackage(specifier, context, next);

  const isFromUser = context.parentURL?.includes(MARK);
  const found = next(specifier, context);
  const url = isFromUser && RELATIVE_SCRIPT.test(specifier) ? marked(found.url) : found.url;
  if (!url.includes(MARK) || !/\.[jt]s\?/.test(url)) return found;
  // `npm init` writes `"type": "commonjs"`, under which Node would refuse `export` in a widget's .js and .ts files.
  return { ...found, url, format: url.includes(`.ts${MARK}`) ? 'module-typescript' : 'module' };
};

function importWithHooks(url: string): Promise<unknown> {
  if (!isRegistered) registerHooks({ resolve });
  isRegistered = true;
  return import(/* @vite-ignore */ url);
}

/** Imports a user's build-time code as an ES module, with the files that it imports by relative paths. */
export function importUserModule(file: string): Promise<unknown> {
  return importWithHooks(marked(pathToFileURL(file).href));
}

/** Imports a built-in widget or one from npm. Only a compiled built-in one finds all its imports with no help. */
export function importPackagedModule(file: string): Promise<unknown> {
  const { href } = pathToFileURL(file);
  const needsHelp = import.meta.filename.endsWith('.ts') || !isBuiltIn(file);
  return needsHelp ? importWithHooks(href) : import(/* @vite-ignore */ href);
}
