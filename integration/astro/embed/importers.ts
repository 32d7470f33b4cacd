import { readFileSync } from 'node:fs';
import { extname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { normalizePath, type Plugin } from 'vite';
import { kindOf } from '../../base/project.ts';
import { IMPORTER, WRITER } from './use.ts';

const PACKAGE = 'astro-lectern/components';
const PREFIX = '\0lectern-components:';
const JSX_PREFIX = '\0lectern-jsx:';
const NAMES = ['Chart', 'Deck', 'DeckList', 'HorizonChart', 'Widget'];
const INTERNALS = normalizePath(fileURLToPath(new URL(`../internals${extname(import.meta.url)}`, import.meta.url)));

/** A tag of ours, or one with `data=`, which may be ours under another name. */
const MAY_USE_COMPONENTS = new RegExp(`<(${NAMES.join('|')})\\b|\\sdata=`);

// The path is encoded so that no plugin takes the module for the .astro or .mdx file that it names.
const encode = (path: string): string => Buffer.from(path).toString('base64url');
const decode = (text: string): string => Buffer.from(text, 'base64url').toString();
const withoutQuery = (id: string): string => id.replace(/\?.*/s, '');

function boundModule(file: string, stamp: string): string {
  return `
    import * as components from ${JSON.stringify(PACKAGE)};
    import { withProps } from ${JSON.stringify(INTERNALS)};
    const importer = ${JSON.stringify({ [IMPORTER]: file })};
    const bind = (component) => Object.assign(withProps(component, importer), { lectern: ${JSON.stringify(stamp)} });
    ${NAMES.map((name) => `export const ${name} = bind(components.${name});`).join('\n')}`;
}

function jsxModule(runtime: string, file: string): string {
  const names = runtime.includes('-dev-') ? ['jsxDEV'] : ['jsx', 'jsxs'];
  return `
    import * as runtime from ${JSON.stringify(runtime)};
    export * from ${JSON.stringify(runtime)};
    const writer = ${JSON.stringify({ [WRITER]: file })};
    const telling = (jsx) => (type, props, ...rest) => jsx(type, type?.lectern ? { ...props, ...writer } : props, ...rest);
    ${names.map((name) => `export const ${name} = telling(runtime.${name});`).join('\n')}`;
}

/**
 * Gives each file its own copy of the components, which knows that file: its data lies beside it, and messages name it.
 * An incremental build renders a page again when its modules differ, so they hold `stampOf()`.
 */
function bindImporters(stampOf: () => string): Plugin {
  return {
    name: 'astro-lectern:importers',
    enforce: 'pre',
    resolveId: {
      filter: { id: new RegExp(`^${PACKAGE}$`) },
      handler: (_id, importer) =>
        importer && !importer.startsWith('\0') ? PREFIX + encode(withoutQuery(importer)) : undefined,
    },
    load: {
      filter: { id: new RegExp(`^${PREFIX}`) },
      handler: (id) => boundModule(decode(id.slice(PREFIX.length)), stampOf()),
    },
  };
}

/** An MDX file may be handed the components by its page. It gets a JSX runtime that tells them where their tags are. */
function bindWriters(): Plugin {
  return {
    name: 'astro-lectern:writers',
    enforce: 'pre',
    resolveId: {
      filter: { id: /^astro\/jsx(-dev)?-runtime$/ },
      handler(id, importer = '') {
        const file = withoutQuery(importer);
        const isPost = /(?<!\.deck)\.mdx$/.test(file) && kindOf(file) === 'file';
        return isPost && MAY_USE_COMPONENTS.test(readFileSync(file, 'utf8'))
          ? JSX_PREFIX + encode(JSON.stringify([id, file]))
          : undefined;
      },
    },
    load: {
      filter: { id: new RegExp(`^${JSX_PREFIX}`) },
      handler: (id) => jsxModule(...(JSON.parse(decode(id.slice(JSX_PREFIX.length))) as [string, string])),
    },
  };
}

export function componentModules(stampOf: () => string): Plugin[] {
  return [bindImporters(stampOf), bindWriters()];
}
