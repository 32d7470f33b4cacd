// TeX that MathJax or LaTeX takes and Temml refuses, rewritten to mean the same.
import { withQuantities } from './physics.ts';
import { itemsOf, splitAt, tokensOf } from './tex.ts';

/** Matches `\begin{eqnarray*}a &=& b\end{eqnarray*}`, and captures its rows. */
const EQNARRAY = /^\\begin\s*\{eqnarray\*?\}([^]*)\\end\s*\{eqnarray\*?\}$/;
/** Matches `\begin{equation}x\end{equation}`, and captures its start, body and end. */
const EQUATION = /^(\s*\\begin\{equation\*?\})([^]*)(\\end\{equation\*?\}\s*)$/;
/** Matches `\newcommand`, `\def` and `\DeclareMathOperator`. */
const DEFINITION = /\\(?:re)?newcommand|\\def\b|\\DeclareMath/;
/** Matches `*{3}{c}` among an array's columns. */
const REPEATED_COLUMN = /\*\{(\d\d?)\}\{([^{}]*)\}/g;
/** Matches `p{2cm}` and `@{}` among an array's columns. */
const COLUMN_WITH_ARGUMENT = /([@!<>pmb])\{[^{}]*\}/g;
/** Matches the name in `\begin{flalign*}`. */
const UNSUPPORTED_ENVIRONMENT = /(?<=\\(?:begin|end)\{)(?:flalign|displaymath|tabular|multlined)(?=\*?\})/g;
/** Matches `\begin{array}[t]{lp{2cm}}`, and captures its columns. */
const ARRAY_START = /\\begin\{array\}(?:\[[tcb]\])?\s*\{((?:[^{}]|\{[^{}]*\})*)\}/g;
/** Matches the command in `\color{red}{x}`, but not in `\color{red} x`. */
const COLOR_WITH_TEXT = /\\color(?=\{[^{}]*\}\{)/g;
/** Matches `\bbox[yellow]`. */
const BBOX = /\\bbox(?:\[[^[\]]*\])?/g;
/** Matches `_\limits` in `\sum_\limits{i}`, and captures its two parts. */
const LIMITS_AFTER_SCRIPT = /([_^])\s*(\\(?:no)?limits)(?![a-z])/g;
/** Matches `\unicode{x3b1}` and `\unicode{945}`. */
const UNICODE = /\\unicode\{(x[\da-f]+|\d+)\}/gi;
/** Matches `a_b` in `\textbf{a_b}`. */
const TEXT_ARGUMENT = /(?<=\\(?:mbox|hbox|text[a-z]{0,2})\s?\{)[^{}$]*(?=\})/g;
/** Matches `\%`, `_` and `#`, but not a macro's `#1`. */
const ESCAPE_OR_SPECIAL = /\\[^]|[_%&^]|#(?!\d)/g;

const SPELLINGS: Record<string, string> = { '&lt;': '<', '&gt;': '>', '&amp;': '&', '&nbsp;': '~' };
const ENVIRONMENTS: Record<string, string> = {
  flalign: 'align',
  displaymath: 'equation',
  tabular: 'array',
  multlined: 'gathered',
};
/** Matches `\widehat`, `\mathbf` and `\textit`. */
const ONE_ARGUMENT =
  /^\\(?:(?:wide)?(?:hat|tilde)|bar|vec|d?dot|check|breve|(?:over|under)line|sqrt|math[a-z]{2,4}|boldsymbol|bm|operatorname|text[a-z]{0,2}|mbox)$/;
const TWO_ARGUMENTS = /^\\[dt]?(?:frac|binom)$/;

/** `a &=& b` has three columns, and `align` has two. */
function asAlign(rows: string): string {
  const joined = splitAt('\\\\', rows).map((row) => {
    const [left = '', ...right] = splitAt('&', row);
    return right.length ? `${left}&${right.join(' ')}` : left;
  });
  return joined.join('\\\\');
}

function withoutEqnarray(tex: string): string {
  if (!tex.includes('eqnarray')) return tex;
  const items = itemsOf(tex).filter((item) => item.trim());
  const name = items.length === 1 ? 'align*' : 'aligned';
  const rewrite = (item: string): string =>
    item.replace(EQNARRAY, (_, rows: string) => `\\begin{${name}}${asAlign(rows)}\\end{${name}}`);
  return itemsOf(tex).map(rewrite).join('');
}

/** MathJax breaks a display formula at `\\`, with no environment around it. */
export function withRows(tex: string): string {
  if (!tex.includes('\\\\')) return tex;
  const [, begin = '', body = tex, end = ''] = EQUATION.exec(tex) ?? [];
  const items = itemsOf(body);
  if (!items.includes('\\\\') || DEFINITION.test(tex)) return tex;
  const name = items.includes('&') ? 'aligned' : 'gathered';
  return `${begin}\\begin{${name}}${body}\n\\end{${name}}${end}`;
}

/** Only alignments and rules are kept of `[t]{@{}lp{2cm}}`. */
function plainColumns(columns: string): string {
  return columns
    .replace(REPEATED_COLUMN, (_, times: string, column: string) => column.repeat(Number(times)))
    .replace(COLUMN_WITH_ARGUMENT, (_, kind: string) => (/[pmb]/.test(kind) ? 'l' : ''));
}

export function rewriteForTemml(tex: string): string {
  return withoutEqnarray(withQuantities(tex).replace(/&(?:lt|gt|amp|nbsp);/g, (entity) => SPELLINGS[entity] ?? entity))
    .replace(UNSUPPORTED_ENVIRONMENT, (name: string) => ENVIRONMENTS[name] ?? name)
    .replace(ARRAY_START, (_, columns: string) => `\\begin{array}{${plainColumns(columns)}}`)
    .replace(COLOR_WITH_TEXT, '\\textcolor')
    .replace(BBOX, '')
    .replace(LIMITS_AFTER_SCRIPT, '$2$1')
    .replace(UNICODE, (_, code: string) => `{\\char${code.replace(/x/i, '"').toUpperCase()} }`)
    .replace(TEXT_ARGUMENT, (text) => (text.includes('\\(') ? text : escapeText(text)));
}

/** MathJax reads the argument of `\text` as it stands. */
function escapeText(text: string): string {
  return text.replace(ESCAPE_OR_SPECIAL, (piece) => {
    if (piece === '^') return '\\textasciicircum{}';
    return piece.length === 1 ? `\\${piece}` : piece;
  });
}

function arityOf(token: string): number {
  if (TWO_ARGUMENTS.test(token)) return 2;
  return Number(token === '^' || token === '_' || ONE_ARGUMENT.test(token));
}

function braceInside(item: string): string {
  const tokens = tokensOf(item);
  return tokens.length < 3 ? item : tokens[0] + braceArguments(tokens.slice(1, -1).join('')) + tokens.at(-1);
}

/** Puts every argument in braces, so that `x^\hat{a}` and `\hat\mathbf x` read as their authors meant. */
export function braceArguments(tex: string): string {
  // Read from the right, so that what follows a command is already whole.
  const following: string[] = [];
  for (const item of itemsOf(tex).reverse()) {
    let whole = braceInside(item);
    for (let count = arityOf(item); count > 0; count--) {
      while (following.at(-1)?.trim() === '') following.pop();
      if (/^(?:[[*]|$)/.test(following.at(-1) ?? '')) break;
      const argument = following.pop() ?? '';
      whole += argument.startsWith('{') ? argument : `{${argument}}`;
    }
    following.push(whole);
  }
  return following.reverse().join('');
}
