import { statSync } from 'node:fs';
import { registerHooks } from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';

const MARK = '?lectern=';
let isRegistered = false;

/** Node keeps a module for good, so in `astro dev` an edited one needs a new URL. */
const marked = (url: string): string => `${url}${MARK}${statSync(fileURLToPath(url)).mtimeMs}`;

/** `npm init` writes `"type": "commonjs"`, under which Node would refuse `export` in a widget's .js and .ts files. */
function readMarkedAsModules(): void {
  registerHooks({
    resolve(specifier, context, next) {
      const found = next(specifier, context);
      const isOwn = context.parentURL?.includes(MARK) && /^\.\.?\/.*\.[jt]s$/.test(specifier);
      const url = isOwn ? marked(found.url) : found.url;
      if (!url.includes(MARK) || !/\.[jt]s\?/.test(url)) return found;
      return { ...found, url, format: url.includes(`.ts${MARK}`) ? 'module-typescript' : 'module' };
    },
  });
}

/** Imports a user's build-time code as an ES module, with the files that it imports by relative paths. */
export function importUserModule(file: string): Promise<unknown> {
  if (!isRegistered) readMarkedAsModules();
  isRegistered = true;
  return import(/* @vite-ignore */ marked(pathToFileURL(file).href));
}
