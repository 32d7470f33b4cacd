import { dirname, normalize } from 'node:path';
import type { Plugin } from 'vite';
import { isInside } from '../../base/project.ts';
import { ENTRIES, PACKAGE_SPECIFIER } from '../widgets/entries.ts';

const BROWSER_FOLDER = dirname(ENTRIES.get('astro-lectern/browser') ?? '');

/** Lets the module `entry` import Lectern's public entries, and the packages that Lectern depends on. */
export function widgetImports(entry: string): Plugin {
  return {
    name: 'astro-lectern:widget-imports',
    // A stylesheet's `@import` follows aliases, but asks no plugin.
    config: () => ({ resolve: { alias: Object.fromEntries(ENTRIES) } }),
    // Vite asks this only for what it has not found: pnpm keeps Lectern's dependencies out of the site's reach.
    resolveId: {
      filter: { id: PACKAGE_SPECIFIER },
      handler(specifier, importer) {
        return importer === import.meta.filename ? null : this.resolve(specifier, import.meta.filename);
      },
    },
    // Then each export of `astro-lectern/browser` lands in the chunk that uses it, and not in the first to load.
    transform: {
      filter: { id: /\/browser\// },
      handler(_code, id) {
        const file = normalize(id);
        return isInside(BROWSER_FOLDER, file) && file !== entry ? { moduleSideEffects: false } : null;
      },
    },
  };
}
