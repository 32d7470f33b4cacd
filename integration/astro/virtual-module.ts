import type { Plugin } from 'vite';
import type { Pages } from './pages.ts';

const ID = 'virtual:lectern/pages';

const keyOf = (root: URL): string => `astro-lectern:${root.href}`;

export function share(root: URL, pages: Pages): void {
  Reflect.set(globalThis, Symbol.for(keyOf(root)), pages);
}

export function shared(root: URL): Pages | undefined {
  return Reflect.get(globalThis, Symbol.for(keyOf(root))) as Pages | undefined;
}

/**
 * Hands the integration's `Pages` to routes and components, which Vite runs in a module graph of its own.
 * That keeps the renderer out of the site's bundle, and its caches alive across reloads.
 */
export function virtualModule(root: URL): Plugin {
  return {
    name: 'astro-lectern:virtual-module',
    resolveId: { filter: { id: new RegExp(`^${ID}$`) }, handler: () => `\0${ID}` },
    load: {
      filter: { id: new RegExp(`^\0${ID}$`) },
      handler: () => `export default globalThis[Symbol.for(${JSON.stringify(keyOf(root))})];`,
    },
  };
}
