import type { AstroConfig } from 'astro';
import type { Plugin } from 'vite';
import type { Courses } from './courses.ts';

const ID = 'virtual:lectern/courses';
const NAME = 'astro-lectern:virtual-module';

const keyOf = (root: URL): string => `astro-lectern:${root.href}`;

export function shared(root: URL): Courses | undefined {
  return Reflect.get(globalThis, Symbol.for(keyOf(root))) as Courses | undefined;
}

/** The courses that an earlier `lectern()` in this config has started. */
export function startedIn({ root, vite }: AstroConfig): Courses | undefined {
  const plugins = (vite.plugins ?? []) as (Plugin | undefined)[];
  return plugins.some((plugin) => plugin?.name === NAME) ? shared(root) : undefined;
}

/**
 * Hands the courses to routes and components, which Vite runs in a module graph of its own.
 * That keeps the renderer out of the site's bundle, and its caches alive across reloads.
 */
export function virtualModule(root: URL, courses: Courses): Plugin {
  Reflect.set(globalThis, Symbol.for(keyOf(root)), courses);
  return {
    name: NAME,
    resolveId: { filter: { id: new RegExp(`^${ID}$`) }, handler: () => `\0${ID}` },
    load: {
      filter: { id: new RegExp(`^\0${ID}$`) },
      handler: () => `export default globalThis[Symbol.for(${JSON.stringify(keyOf(root))})];`,
    },
  };
}
