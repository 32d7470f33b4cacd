import { defineConfig, type OxlintOverride } from 'oxlint';

/** The folders of integration/, and those of integration/deck/. Each imports only those before it. */
const LAYERS = ['base', 'deck', 'course', 'export', 'astro', 'cli'];
const STAGES = [
  'source',
  'compute',
  'mdx',
  'dialects',
  'parse',
  'markdown',
  'citations',
  'templates',
  'widgets',
  'assets',
];

interface Ban {
  regex?: string;
  group?: string[];
  message: string;
}

const ASTRO: Ban = {
  regex: '^astro($|[/:])',
  message: 'Only integration/astro, integration/cli and integration/index.ts know Astro.',
};
const PRIVATE_ENTRIES: Ban = {
  group: [
    'astro-lectern',
    'astro-lectern/**',
    '!astro-lectern/widget',
    '!astro-lectern/browser',
    '!astro-lectern/browser/content.css',
  ],
  message: 'Use astro-lectern/widget or astro-lectern/browser.',
};

/** What an import path starts with to leave a folder depends on the file's depth, so each depth has an override. */
function restrict(folder: string, bans: (out: string) => Ban[]): OxlintOverride[] {
  return [0, 1, 2, 3].map((depth) => ({
    files: [`${folder}/${'*/'.repeat(depth)}*.{ts,js,astro}`],
    rules: { 'no-restricted-imports': ['error', { patterns: bans(`^(\\./)?(\\.\\./){${depth + 1}}`) }] },
  }));
}

/** Bans the folders after `name`, and the files that lie beside the folders. */
function later(order: string[], name: string, out: string): Ban {
  const targets = [...order.slice(order.indexOf(name) + 1).map((folder) => `${folder}/`), '[^/]+$'];
  return {
    regex: `${out}(${targets.join('|')})`,
    message: `A folder imports only those before it: ${order.join(', ')}.`,
  };
}

function layerBans(layer: string, out: string): Ban[] {
  const mayKnowAstro = layer === 'astro' || layer === 'cli';
  return [later(LAYERS, layer, out), ...(mayKnowAstro ? [] : [ASTRO])];
}

function selfContained(out: string): Ban[] {
  const message = 'This folder must work when it is copied. Use astro-lectern/widget or astro-lectern/browser.';
  return [{ regex: out, message }, PRIVATE_ENTRIES, ASTRO];
}

export default defineConfig({
  plugins: ['typescript', 'unicorn', 'oxc', 'import', 'vitest'],
  categories: { correctness: 'error' },
  rules: {
    'typescript/no-explicit-any': 'error',
    'typescript/ban-ts-comment': 'error',
    'typescript/explicit-function-return-type': ['error', { allowExpressions: true }],
    'import/no-cycle': 'error',
    eqeqeq: ['error', 'smart'],
    'prefer-const': 'error',
    'vitest/expect-expect': ['error', { assertFunctionNames: ['expect', 'expect*'] }],
    'vitest/require-mock-type-parameters': 'off',
    'vitest/valid-expect': ['error', { maxArgs: 2 }],
  },
  // Where two overrides set one rule for a file, the later replaces the earlier.
  overrides: [
    { files: ['tests/**', '*.mjs'], rules: { 'typescript/explicit-function-return-type': 'off' } },
    { files: ['integration/widget.ts'], rules: { 'no-restricted-imports': ['error', { patterns: [ASTRO] }] } },
    ...LAYERS.flatMap((layer) => restrict(`integration/${layer}`, (out) => layerBans(layer, out))),
    ...STAGES.flatMap((stage) =>
      restrict(`integration/deck/${stage}`, (out) => [
        later(STAGES, stage, out),
        ...layerBans('deck', `${out}\\.\\./`),
      ]),
    ),
    ...restrict('browser', (out) => [{ regex: out, message: 'Browser code imports no build-time code.' }, ASTRO]),
    ...restrict('{widgets,layouts}/*', selfContained),
  ],
});
