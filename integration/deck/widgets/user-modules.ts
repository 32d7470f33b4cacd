import { statSync } from 'node:fs';
import { registerHooks, type ResolveHookSync } from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { ENTRIES, PACKAGE_SPECIFIER } from './entries.ts';

const MARK = '?lectern=';
/** Matches `./draw.ts` and `../shared/axis.js`. */
const RELATIVE_SCRIPT = /^\.\.?\/.*\.[jt]s$/;
let isRegistered = false;

/** Node keeps a module for good, so in `astro dev` an edited one needs a new URL. */
const marked = (url: string): string => `${url}${MARK}${statSync(fileURLToPath(url)).mtimeMs}`;

/** A copy of a built-in widget imports Lectern's dependencies, which pnpm keeps out of the site's reach. */
const resolvePackage: ResolveHookSync = (specifier, context, next) => {
  try {
    return next(specifier, context);
  } catch (error) {
    try {
      return next(specifier, { ...context, parentURL: import.meta.url });
    } catch {
      throw error; // This one names the user's file.
    }
  }
};

const resolve: ResolveHookSync = (specifier, context, next) => {
  const entry = ENTRIES.get(specifier);
  if (entry) return next(pathToFileURL(entry).href, context);
  const isFromUser = context.parentURL?.includes(MARK);
  if (isFromUser && PACKAGE_SPECIFIER.test(specifier)) return resolvePackage(specifier, context, next);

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

/** Imports a built-in widget or one from npm. Only Lectern's uncompiled source needs help to find the entries. */
export function importPackagedModule(file: string): Promise<unknown> {
  const { href } = pathToFileURL(file);
  return import.meta.filename.endsWith('.ts') ? importWithHooks(href) : import(/* @vite-ignore */ href);
}
