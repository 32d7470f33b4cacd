import { asText, asValues } from 'astro-lectern/widget';
import { rewriteForTemml } from './compatibility.ts';

/** Matches `\def` and `\let`, but not in `\global\def` or `\left`. */
const LOCAL_DEFINITION = /(?<!\\global|\\)\\(?:def|let)(?![a-z])/gi;

/** Temml's table of macros. It adds to this table what a formula defines globally. */
export type Macros = Record<string, unknown>;

/** The part of Temml's macro expander that a macro written as a function is given. */
interface Expander {
  pushTokens(tokens: unknown[]): void;
}

export const MAX_EXPANSIONS = 10_000;
const MAX_TOKENS = 100_000;

const environment = (name: string): string => `\\begin{${name}}#1\\end{${name}}`;
const drop = '\\@firstoftwo{}{#1}';

/** Commands of MathJax, plain TeX and common packages that Temml lacks. */
const COMMANDS: Macros = {
  '\\mbox': '\\text',
  '\\ensuremath': '{#1}',
  '\\mathbbm': '\\mathbb',
  '\\mathds': '\\mathbb',
  '\\mathcolor': '\\textcolor',
  '\\mit': '\\it',
  '\\scr': '\\mathscr',
  '\\hdots': '\\dots',
  '\\strut': '\\mathstrut',
  '\\nicefrac': '{}^{#1}\\!/_{#2}',
  '\\*': '*',
  '\\pmatrix': environment('pmatrix'),
  '\\cases': environment('cases'),
  '\\eqalign': environment('aligned'),
  '\\displaylines': environment('gathered'),
  '\\hfill': '',
  '\\pause': '',
  '\\hfil': '',
  '\\centering': '',
  '\\xspace': '',
  '\\require': drop,
  '\\vspace': drop,
  '\\cssId': '\\@secondoftwo',
  '\\class': '\\@secondoftwo',
  '\\style': '\\@secondoftwo',
  '\\href': '\\@secondoftwo',
  '\\DeclareMathOperator': '\\@ifstar\\operator@limits\\operator@plain',
  '\\operator@limits': '\\gdef#1{\\operatorname*{#2}}',
  '\\operator@plain': '\\gdef#1{\\operatorname{#2}}',
  '\\count@tokens': countTokens,
};

/** A macro that doubles its argument needs few expansions to fill the memory, so their size is bounded too. */
function countTokens(expander: Expander): string {
  const push = expander.pushTokens.bind(expander);
  let count = 0;
  expander.pushTokens = (tokens) => {
    if ((count += tokens.length) > MAX_TOKENS) throw new Error('Its macros grow past the limit of 100,000 tokens');
    push(tokens);
  };
  return '';
}

/** A deck's first table: ours, and those under `math: {macros: …}`, where MathJax's `[body, count]` may stand too. */
export function newMacros(configured: unknown): Macros {
  const written = Object.entries(asValues(configured));
  return {
    ...COMMANDS,
    ...Object.fromEntries(
      written.map(([name, body]) => [name.replace(/^\\?/, '\\'), rewriteForTemml(asText([body].flat()[0]))]),
    ),
  };
}

/** The macros under `math:` that are given as MathJax's `[body, count, default]` with a default, as definitions. */
export function definitionsWithDefaults(configured: unknown): string[] {
  return Object.entries(asValues(configured)).flatMap(([name, written]) => {
    const [body, count, fallback] = [written].flat();
    if (fallback === undefined) return [];
    return `${asDefinition('', name.replace(/^\\?/, '\\'), '', asText(count), asText(fallback))}{${asText(body)}}`;
  });
}

/** Matches `\newcommand{\norm}[2][p]`, and captures the name (braced or bare), the count and the default. */
const NEW_COMMAND =
  /\\(?:re)?(?:new|provide)command\*?\s*(?:\{\s*(\\(?:[a-z]+|[^]))\s*\}|(\\[a-z]+))\s*(?:\[(\d)\]\s*(?:\[([^[\]]*)\]\s*)?)?/gi;

function asDefinition(_: string, braced?: string, bare?: string, count = '0', fallback?: string): string {
  const name = braced ?? bare;
  const parameters = Array.from({ length: Number(count) }, (_item, index) => `#${index + 1}`);
  if (fallback === undefined) return `\\gdef${name}${parameters.join('')}`;
  const inner = `${name}@optional`;
  return `\\gdef${name}{\\@ifnextchar[{${inner}}{${inner}[${fallback}]}}\\gdef${inner}[#1]${parameters.slice(1).join('')}`;
}

/** As in MathJax, a definition outlives its formula and may replace any command. */
export function withLastingDefinitions(tex: string): string {
  if (!/command|\\def|\\let/i.test(tex)) return tex;
  return tex.replace(NEW_COMMAND, asDefinition).replace(LOCAL_DEFINITION, '\\global$&');
}
