// Where remark reads a line otherwise than CommonMark does.
import type { MarkdownIt, StateCore, StateInline } from 'markdown-it';
import { matchAt } from '../../../base/text.ts';
import { maskInline } from '../../source/scanner/inline.ts';
import { rewriteTitleClasses } from './content-classes.ts';

/** The last two of a run of stars or of underscores. */
const CLOSERS = new Map([
  ['**', /\*\*(?!\*)/g],
  ['__', /__(?![\p{L}\p{N}_])/gu],
]);
/** `\[ some words \]`, with no sign of TeX. */
const BRACKETED_WORDS = /\\\[[^\\^_={}\n]{1,300}\\\]/y;
/** `\(x\)`, `\[x\]`, `$$x$$` or a whole environment. */
const FORMULA = /^(?:\\\(([^]+)\\\)|\\\[([^]+)\\\]|\$\$([^]+)\$\$|(\\begin\{[^]+\\end\{[\w*]+\}))$/;

const LONGEST_STRONG = 2000;

const masks = new WeakMap<StateInline, string>();

/** `**Note: ** calm`, `**(a)**b` and `__ x __` are bold, whatever stands beside the stars. */
function looseStrong(state: StateInline, silent: boolean): boolean {
  const { src, pos, posMax } = state;
  const closer = silent ? undefined : CLOSERS.get(src.slice(pos, pos + 2));
  if (!closer || src[pos + 2] === src[pos] || src[pos - 1] === src[pos]) return false;
  if (src[pos] === '_' && /[\p{L}\p{N}]/u.test(src.charAt(pos - 1))) return false;
  const masked = masks.get(state) ?? maskInline(src);
  masks.set(state, masked);
  // A search that fails reads to the paragraph's end, so it is bounded.
  closer.lastIndex = 0;
  const end = pos + 3 + (closer.exec(masked.slice(pos + 3, pos + LONGEST_STRONG))?.index ?? Infinity);
  if (end + 2 > posMax) return false;
  state.push('strong_open', 'strong', 1);
  [state.pos, state.posMax] = [pos + 2, end];
  state.md.inline.tokenize(state);
  state.push('strong_close', 'strong', -1);
  [state.pos, state.posMax] = [end + 2, posMax];
  return true;
}

/** remark takes `\[` for an escape, which keeps a bracket from opening a link or closing a class. */
function escapedBracket(state: StateInline, silent: boolean): boolean {
  if (!matchAt(BRACKETED_WORDS, state.src, state.pos)) return false;
  if (!silent) state.pending += '[';
  state.pos += 2;
  return true;
}

/** Authors put formulas in backticks to keep remark out of them, and so does xaringan when it knits. */
function releaseMath({ tokens }: StateCore): void {
  for (const child of tokens.flatMap(({ children }) => children ?? [])) {
    const [whole, inLine, ...displays] = (child.type === 'code_inline' && FORMULA.exec(child.content)) || [];
    if (!whole) continue;
    const content = inLine ?? displays.find(Boolean);
    Object.assign(child, { type: 'math', tag: 'math', content, meta: { display: !inLine, offset: 0 } });
  }
}

/** Front matter is not among the deck's lines, so `title: Week .mono[1]` has its classes read here. */
function classesInTitles({ tokens }: StateCore): void {
  const [only] = tokens;
  if (tokens.length === 1 && only?.type === 'inline' && !only.map) only.content = rewriteTitleClasses(only.content);
}

export function remarkInline(md: MarkdownIt): void {
  md.inline.ruler.before('emphasis', 'loose_strong', looseStrong);
  md.inline.ruler.after('text', 'escaped_bracket', escapedBracket);
  md.core.ruler.before('inline', 'classes_in_titles', classesInTitles);
  md.core.ruler.after('inline', 'release_math', releaseMath);
}
