import { readFileSync } from 'node:fs';
import { compileFunction } from 'node:vm';
import { escapeHtml, type WidgetContext, type WidgetInstance, type WidgetOutput } from 'astro-lectern/widget';
import temml from 'temml';
import { braceArguments, rewriteForTemml, withRows } from './compatibility.ts';
import { fillReferences, numberEquations, type Labels } from './labels.ts';
import { definitionsWithDefaults, MAX_EXPANSIONS, newMacros, withLastingDefinitions, type Macros } from './macros.ts';
import { depthOf } from './tex.ts';
import { fixMathml } from './mathml-fixes.ts';

const MAX_CHARACTERS = 20_000;
const MAX_NESTING = 100;
/** Inline formulas longer than this may break across lines, which takes more markup. */
const UNBROKEN_CHARACTERS = 40;
/** Matches `\tag` and `\begin{align*}`, which Temml refuses within a line. */
const DISPLAY_ONLY = /\\tag\b|\\begin\{(?:equation|align|alignat|gather|multline|split|CD)\*?\}/;
/** Matches `<math><mrow></mrow></math>`, which a formula that only defines macros gives. */
const EMPTY = /^<math[^>]*>(?:<\/?mrow>)*<\/math>$/;

let hasChemistry = false;

const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** mhchem comes as a classic script that adds `\ce` and `\pu` to a global `temml`. */
function loadChemistry(): void {
  const file = new URL(import.meta.resolve('temml/contrib/mhchem/mhchem.min.js'));
  compileFunction(readFileSync(file, 'utf8'), ['temml'])(temml);
  hasChemistry = true;
}

function toMathml(tex: string, display: boolean, macros: Macros): string {
  if (!hasChemistry && /\\(?:ce|pu)\b/.test(tex)) loadChemistry();
  const typeset = (source: string): string =>
    temml.renderToString(`\\count@tokens ${source}`, {
      displayMode: display || DISPLAY_ONLY.test(tex),
      wrap: tex.length > UNBROKEN_CHARACTERS ? 'tex' : 'none',
      throwOnError: true,
      maxExpand: MAX_EXPANSIONS,
      macros,
    });
  try {
    return typeset(tex);
  } catch (error) {
    const braced = /with no arguments|in a macro argument/.test(messageOf(error)) ? braceArguments(tex) : tex;
    if (braced === tex) throw error;
    return typeset(braced);
  }
}

function deckMacros(configured: unknown): Macros {
  const macros = newMacros(configured);
  // A definition that Temml refuses is reported by the formula that uses it.
  for (const tex of definitionsWithDefaults(configured)) temml.renderToString(tex, { macros, throwOnError: false });
  return macros;
}

function typesetInDeck({ source, display }: WidgetInstance, { state, config, warn }: WidgetContext): string {
  if (source.length > MAX_CHARACTERS) throw new Error('It is longer than the limit of 20,000 characters');
  if (source.length > MAX_NESTING && depthOf(source) > MAX_NESTING)
    throw new Error(`It nests deeper than the limit of ${MAX_NESTING}`);
  const macros = (state.macros ??= deckMacros(config.macros)) as Macros;
  const labels = (state.labels ??= { shown: new Map(), count: 0 }) as Labels;
  const translated = rewriteForTemml(display ? withRows(source) : source);
  const tex = fillReferences(numberEquations(translated, labels), labels, (label) =>
    warn(`No earlier equation has the label "${label}".`, `Put \\label{${label}} in an equation before this one.`),
  );
  const mathml = toMathml(withLastingDefinitions(tex), display, macros);
  if (EMPTY.test(mathml)) return '';
  return mathml.startsWith('<math>') ? `<span class="math-inline">${fixMathml(mathml)}</span>` : fixMathml(mathml);
}

function reasonFor(error: unknown): string {
  const message = messageOf(error).trim();
  if (message.startsWith('Too many expansions')) return 'Its macros expand more often than the limit of 10,000';
  if (error instanceof RangeError) return 'Its macros nest too deeply';
  if (error instanceof TypeError) return 'A command lacks something that it needs';
  return message.replace(/ at (?:position \d+|end of input):[^]*/, '').replace("'EOF'", 'the end of the formula');
}

export function render(instance: WidgetInstance, context: WidgetContext): WidgetOutput {
  const asBlock = (html: string): WidgetOutput => ({
    html: html && instance.kind === 'fence' ? `<p>${html}</p>` : html,
  });
  try {
    return asBlock(typesetInDeck(instance, context));
  } catch (error) {
    const source = instance.source.trim();
    const start = source.slice(0, 40).replace(/\s+/g, ' ') + (source.length > 40 ? '…' : '');
    const reason = reasonFor(error);
    const hint = reason.startsWith('Unsupported function')
      ? 'Check its spelling, or define it with \\newcommand in an earlier formula.'
      : 'Correct the TeX. For a dollar sign that is not math, write \\$.';
    context.warn(`The formula "${start}" is shown as its source. ${reason}.`, hint);
    return asBlock(`<code class="math-error">${escapeHtml(source)}</code>`);
  }
}
