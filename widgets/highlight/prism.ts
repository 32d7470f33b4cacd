import { readFileSync } from 'node:fs';
import { compileFunction } from 'node:vm';
import { asList } from 'astro-lectern/widget';
import type * as PrismModule from 'prismjs';

/** Matches `read.csv` in `read.csv(file)`, but not `if` in `if(x)`. */
const R_CALL = /(?<![\w.])(?!(?:function|if|for|while|in|else)\()[a-z.][\w.]*(?=\()/i;

type Prism = typeof PrismModule;
export type Tokens = PrismModule.TokenStream;

const readPrismFile = (path: string): string => readFileSync(new URL(import.meta.resolve(`prismjs/${path}`)), 'utf8');

const { meta: _meta, ...LANGUAGES } = (
  JSON.parse(readPrismFile('components.json')) as { languages: Record<string, { alias?: unknown; require?: unknown }> }
).languages;

/** Names that knitr, pandoc and highlight.js know, and Prism does not. */
const OTHER_NAMES = {
  r: ['rscript', 'splus', 's'],
  markdown: ['rmd', 'rmarkdown', 'qmd'],
  cpp: ['c++', 'rcpp', 'cc', 'hpp'],
  csharp: ['c#'],
  python: ['python3', 'py3', 'ipython', 'sage'],
  bash: ['zsh'],
  'shell-session': ['console'],
  javascript: ['mjs', 'ojs', 'node'],
  json: ['jsonc'],
  julia: ['jl'],
  matlab: ['octave'],
  sql: ['mysql', 'postgresql', 'sqlite'],
  rust: ['rs'],
  go: ['golang'],
  makefile: ['make'],
  fortran: ['f90', 'fortran95'],
  markup: ['htm', 'xhtml', 'vue', 'svelte', 'astro'],
};
/** Languages that colour parts of another. */
const EMBEDDED: Record<string, string[]> = { markup: ['css', 'javascript'], markdown: ['yaml'] };

const IDS = new Map<string, string>([
  ...Object.entries(OTHER_NAMES).flatMap(([id, names]) => names.map((name) => [name, id] as const)),
  ...Object.entries(LANGUAGES).flatMap(([id, { alias }]) => [id, ...asList(alias)].map((name) => [name, id] as const)),
]);

/** Prism's R and Python leave calls uncoloured, and they are most of a lecture's code. */
function addCalls({ languages }: Prism, id: string): void {
  if (id === 'r') languages.insertBefore('r', 'boolean', { function: R_CALL });
  if (id === 'python') languages.insertBefore('python', 'operator', { 'function-call': /\b[a-z_]\w*(?=\()/i });
}

function run(component: string, scope: Record<string, unknown>): void {
  const code = readPrismFile(`components/prism-${component}.min.js`);
  compileFunction(code, Object.keys(scope))(...Object.values(scope));
}

function withRequired(id: string): string[] {
  return [...asList(LANGUAGES[id]?.require).flatMap(withRequired), id];
}

/**
 * Prism's grammars change each other as they load, and its core sets a global. So each language has a Prism of its
 * own, run where it can see no global object.
 */
function load(id: string): Prism {
  const module = { exports: {} };
  run('core', { module, global: undefined, window: undefined, self: undefined, document: undefined });
  const prism = module.exports as Prism;
  const embedded = EMBEDDED[id] ?? [];
  const components = id === 'markup' ? [id, ...embedded] : [...embedded, id];
  for (const component of new Set(components.flatMap(withRequired))) run(component, { Prism: prism });
  addCalls(prism, id);
  return prism;
}

const loaded = new Map<string, Prism>();

/** `undefined` for a language that Prism does not know. */
export function tokenize(code: string, name: string): Tokens | undefined {
  const language = IDS.get(name.toLowerCase().replace(/,.*/, ''));
  if (!language) return undefined;
  const prism = loaded.get(language) ?? load(language);
  loaded.set(language, prism);
  const grammar = prism.languages[language];
  if (!grammar) return undefined;
  // Templating languages, such as PHP, do their work in these hooks.
  const step = { code, grammar, language, tokens: [] as Tokens };
  prism.hooks.run('before-tokenize', step);
  step.tokens = prism.tokenize(step.code, step.grammar);
  prism.hooks.run('after-tokenize', step);
  return step.tokens;
}
