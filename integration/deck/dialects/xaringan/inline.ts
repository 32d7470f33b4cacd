// Where remark reads a line otherwise than CommonMark does.
import type { MarkdownIt, StateCore, StateInline } from 'markdown-it';
import { maskInline } from '../../source/scanner/inline.ts';
import { rewriteTitleClasses } from './content-classes.ts';

/** The last two of a run of stars. */
const CLOSING_STARS = /\*\*(?!\*)/g;
/** `\(x\)`, `\[x\]`, `$$x$$` or a whole environment. */
const FORMULA = /^(?:\\\(([^]+)\\\)|\\\[([^]+)\\\]|\$\$([^]+)\$\$|(\\begin\{[^]+\\end\{[\w*]+\}))$/;

const masks = new WeakMap<StateInline, string>();

/** `**Note: ** calm` and `**(a)**b` are bold, whatever stands beside the stars. */
function looseStrong(state: StateInline, silent: boolean): boolean {
  const { src, pos, posMax } = state;
  if (silent || !src.startsWith('**', pos) || src.charAt(pos + 2) === '*' || src.charAt(pos - 1) === '*') return false;
  const masked = masks.get(state) ?? maskInline(src);
  masks.set(state, masked);
  CLOSING_STARS.lastIndex = pos + 3;
  const end = CLOSING_STARS.exec(masked)?.index ?? Infinity;
  if (end + 2 > posMax) return false;
  state.push('strong_open', 'strong', 1);
  [state.pos, state.posMax] = [pos + 2, end];
  state.md.inline.tokenize(state);
  state.push('strong_close', 'strong', -1);
  [state.pos, state.posMax] = [end + 2, posMax];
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
  md.core.ruler.before('inline', 'classes_in_titles', classesInTitles);
  md.core.ruler.after('inline', 'release_math', releaseMath);
}
