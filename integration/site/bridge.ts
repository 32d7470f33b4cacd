import type { Plugin } from 'vite';
import type { Pages } from './pages.ts';

export const BRIDGE_ID = 'virtual:lectern/pages';

/**
 * Hands the integration's `Pages` to routes and components, which Vite runs in a module graph of its own.
 * That keeps the renderer out of the site's bundle, and its caches alive across reloads.
 */
export function bridge(pages: Pages): Plugin {
  const key = `astro-lectern:${pages.site.project.root}`;
  Object.assign(globalThis, { [Symbol.for(key)]: pages });
  return {
    name: 'astro-lectern:bridge',
    resolveId: { filter: { id: new RegExp(`^${BRIDGE_ID}$`) }, handler: () => `\0${BRIDGE_ID}` },
    load: {
      filter: { id: new RegExp(`^\0${BRIDGE_ID}$`) },
      handler: () => `export default globalThis[Symbol.for(${JSON.stringify(key)})];`,
    },
  };
}
