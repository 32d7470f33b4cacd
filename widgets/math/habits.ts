// TeX that MathJax or LaTeX takes and Temml refuses, rewritten to mean the same.
import { itemsOf, splitAt, tokensOf } from './tex.ts';

const SPELLINGS: Record<string, string> = { '&lt;': '<', '&gt;': '>', '&amp;': '&', '&nbsp;': '~' };
const ENVIRONMENTS: Record<string, string> = { flalign: 'align', displaymath: 'equation', tabular: 'array' };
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
    item.replace(
      /^\\begin\s*\{eqnarray\*?\}([^]*)\\end\s*\{eqnarray\*?\}$/,
      (_, rows: string) => `\\begin{${name}}${asAlign(rows)}\\end{${name}}`,
    );
  return itemsOf(tex).map(rewrite).join('');
}

/** MathJax breaks a display formula at `\\`, with no environment around it. */
export function withRows(tex: string): string {
  if (!tex.includes('\\\\')) return tex;
  const [, begin = '', body = tex, end = ''] =
    /^(\s*\\begin\{equation\*?\})([^]*)(\\end\{equation\*?\}\s*)$/.exec(tex) ?? [];
  const items = itemsOf(body);
  if (!items.includes('\\\\') || /\\(?:re)?newcommand|\\def\b|\\DeclareMath/.test(tex)) return tex;
  const name = items.includes('&') ? 'aligned' : 'gathered';
  return `${begin}\\begin{${name}}${body}\n\\end{${name}}${end}`;
}

/** Only alignments and rules are kept of `[t]{@{}lp{2cm}}`. */
function plainColumns(columns: string): string {
  return columns
    .replace(/\*\{(\d\d?)\}\{([^{}]*)\}/g, (_, times: string, column: string) => column.repeat(Number(times)))
    .replace(/([@!<>pmb])\{[^{}]*\}/g, (_, kind: string) => (/[pmb]/.test(kind) ? 'l' : ''));
}

export function translateHabits(tex: string): string {
  return withoutEqnarray(tex.replace(/&(?:lt|gt|amp|nbsp);/g, (entity) => SPELLINGS[entity] ?? entity))
    .replace(
      /(?<=\\(?:begin|end)\{)(?:flalign|displaymath|tabular)(?=\*?\})/g,
      (name: string) => ENVIRONMENTS[name] ?? name,
    )
    .replace(
      /\\begin\{array\}(?:\[[tcb]\])?\s*\{((?:[^{}]|\{[^{}]*\})*)\}/g,
      (_, columns: string) => `\\begin{array}{${plainColumns(columns)}}`,
    )
    .replace(/\\color(?=\{[^{}]*\}\{)/g, '\\textcolor')
    .replace(/\\bbox(?:\[[^[\]]*\])?/g, '')
    .replace(/\\unicode\{(x[\da-f]+|\d+)\}/gi, (_, code: string) => `{\\char${code.replace(/x/i, '"').toUpperCase()} }`)
    .replace(/(?<=\\(?:mbox|hbox|text[a-z]{0,2})\s?\{)[^{}$]*(?=\})/g, (text) =>
      text.includes('\\(') ? text : escapeText(text),
    );
}

/** MathJax reads the argument of `\text` as it stands. */
function escapeText(text: string): string {
  return text.replace(/\\[^]|[_%&^]|#(?!\d)/g, (piece) => {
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
