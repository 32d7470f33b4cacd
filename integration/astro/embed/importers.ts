import type { Plugin } from 'vite';
import { IMPORTER } from './use.ts';

const PACKAGE = 'astro-lectern/components';
const PREFIX = '\0lectern-components:';
const NAMES = ['Chart', 'Deck', 'DeckList', 'HorizonChart', 'Widget'];

function boundModule(file: string): string {
  return `
    import * as components from ${JSON.stringify(PACKAGE)};
    const importer = ${JSON.stringify({ [IMPORTER]: file })};
    const bind = (render) => Object.assign((result, props, slots) => render(result, { ...props, ...importer }, slots), render);
    ${NAMES.map((name) => `export const ${name} = bind(components.${name});`).join('\n')}`;
}

/** Gives each file its own copy of the components, which knows that file: its data lies beside it, and messages name it. */
export function bindImporters(): Plugin {
  return {
    name: 'astro-lectern:importers',
    enforce: 'pre',
    resolveId: {
      filter: { id: new RegExp(`^${PACKAGE}$`) },
      // The path is encoded so that no plugin takes the module for the .astro or .mdx file that it names.
      handler: (_id, importer) =>
        importer && !importer.startsWith('\0')
          ? PREFIX + Buffer.from(importer.replace(/\?.*/s, '')).toString('base64url')
          : undefined,
    },
    load: {
      filter: { id: new RegExp(`^${PREFIX}`) },
      handler: (id) => boundModule(Buffer.from(id.slice(PREFIX.length), 'base64url').toString()),
    },
  };
}
