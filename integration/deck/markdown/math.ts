import type { MarkdownIt, StateInline } from 'markdown-it';
import { matchAt } from '../../base/text.ts';
import { MATH_ENVIRONMENT } from '../source/scanner/syntax.ts';

interface Formula {
  tex: string;
  display: boolean;
  end: number;
}

const ENVIRONMENT = new RegExp(MATH_ENVIRONMENT, 'y');
/** Inline math that has inline math in a `\text{}`. */
const NESTED =
  /\$((?!\s)(?:[^$]{0,300}\\(?:text|mbox)\{[^${}]{0,100}\$[^$]{1,100}\$[^${}]{0,100}\}){1,5}[^$]{0,300})\$/y;
/** pandoc reads macros that are defined outside any formula, at the start of a paragraph. */
const DEFINITIONS = /^(?:\\(?:(?:re)?newcommand|DeclareMathOperator|def)\*?[{\\].*\}(?:\n|$))+/;
/** `\eqref{mean}`, which MathJax also reads outside dollars. */
const REFERENCE = /\\eqref\{[^{}\n]{1,100}\}/y;
const BRACKETS = [
  ['\\\\(', '\\\\)', false],
  ['\\\\[', '\\\\]', true],
  ['\\(', '\\)', false],
  ['\\[', '\\]', true],
] as const;

/** The last search for each closer. Without it, a long run of openers takes quadratic time. */
const searches = new WeakMap<StateInline, Map<string, { from: number; found: number }>>();

function findCloser(state: StateInline, closer: string, from: number): number | undefined {
  const earlier = searches.get(state) ?? new Map<string, { from: number; found: number }>();
  searches.set(state, earlier);
  let search = earlier.get(closer);
  if (!search || from < search.from || (search.found >= 0 && from > search.found)) {
    let found = state.src.indexOf(closer, from);
    while (found > 0 && closer[0] === '$' && /(?<!\\)\\$/.test(state.src.slice(found - 2, found))) {
      found = state.src.indexOf(closer, found + 1);
    }
    earlier.set(closer, (search = { from, found }));
  }
  return search.found >= 0 && search.found + closer.length <= state.posMax ? search.found : undefined;
}

function between(state: StateInline, opener: string, closer: string, display: boolean): Formula | undefined {
  const from = state.pos + opener.length;
  const close = findCloser(state, closer, from);
  const tex = close === undefined ? '' : state.src.slice(from, close);
  return tex.trim() ? { tex, display, end: from + tex.length + closer.length } : undefined;
}

/** Tells `$x$` from "$5 and $10", and from R's `df$x and df$y`. */
function isInlineFormula({ src, pos }: StateInline, { tex, end }: Formula): boolean {
  const [before, after] = [src.charAt(pos - 1), src.charAt(end)];
  const hasCommand = /\\[a-z]/i.test(tex);
  if (tex.includes('`') || /<\/[a-z]+>/i.test(tex) || /\d/.test(after)) return false;
  if (/[a-z]/i.test(before) && /[a-z]/i.test(after) && /[\s,]/.test(tex) && !hasCommand) return false;
  if (tex.trim() === tex) return true;
  // MathJax allowed spaces inside the dollars. Take them where the content can only be TeX.
  const readsAsTex = hasCommand || /[\^_=]|^\s*\p{L}\s*$/u.test(tex) || tex.startsWith('latex ');
  return readsAsTex && !/[\p{L}\d]/u.test(before + after) && !/^[\d.,]+\s+\p{L}{2}/u.test(tex.trimStart());
}

function readDollars(state: StateInline): Formula | undefined {
  if (state.src.charAt(state.pos + 1) === '$') return between(state, '$$', '$$', true);
  NESTED.lastIndex = state.pos;
  const nested = NESTED.exec(state.src);
  if (nested?.[1] && NESTED.lastIndex <= state.posMax) return { tex: nested[1], display: false, end: NESTED.lastIndex };
  const formula = between(state, '$', '$', false);
  return formula && isInlineFormula(state, formula) ? formula : undefined;
}

function environmentAt(text: string, position: number): string | undefined {
  ENVIRONMENT.lastIndex = position;
  return ENVIRONMENT.exec(text)?.[1];
}

/** Whether some raw LaTeX is one display formula and nothing else. */
export function isEnvironment(latex: string): boolean {
  const text = latex.trim();
  const name = environmentAt(text, 0);
  return name !== undefined && text.split(`\\end{${name}}`)[1] === '';
}

function readBackslash(state: StateInline): Formula | undefined {
  const definitions = state.pos === 0 ? DEFINITIONS.exec(state.src)?.[0] : undefined;
  if (definitions) return { tex: definitions, display: false, end: definitions.length };
  const reference = matchAt(REFERENCE, state.src, state.pos)?.[0];
  if (reference) return { tex: reference, display: false, end: state.pos + reference.length };
  const environment = environmentAt(state.src, state.pos);
  if (environment) {
    const formula = between(state, '', `\\end{${environment}}`, true);
    return formula && { ...formula, tex: state.src.slice(state.pos, formula.end) };
  }
  const [opener, closer, display] = BRACKETS.find(([start]) => state.src.startsWith(start, state.pos)) ?? [];
  const formula = opener && closer ? between(state, opener, closer, Boolean(display)) : undefined;
  // `\[1\]` and `\[see below\]` are escaped brackets.
  const isEscape = formula && /^(?:\d[\d,–\s-]*|\p{L}{3}[\p{L}\s]*|\\+)$/u.test(formula.tex) && display;
  return isEscape ? undefined : formula;
}

function formula(state: StateInline, silent: boolean): boolean {
  const first = state.src.charAt(state.pos);
  const found = first === '$' ? readDollars(state) : first === '\\' ? readBackslash(state) : undefined;
  if (!found) return false;
  if (!silent) {
    const token = state.push('math', 'math', 0);
    token.content = found.tex.replace(/^latex\s/, '');
    token.meta = { display: found.display, offset: state.pos };
  }
  state.pos = found.end;
  return true;
}

/** Math in `$`, `$$`, `\(`, `\[`, `$latex` and bare display environments. */
export function math(md: MarkdownIt): void {
  md.inline.ruler.before('escape', 'math', formula);
}
