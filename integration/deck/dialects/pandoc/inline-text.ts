// Where pandoc reads running text otherwise than CommonMark does.
import type { MarkdownIt, StateCore, StateInline } from 'markdown-it';
import { matchAt } from '../../../base/text.ts';

/** `^2^`, `~2~` or `^a\ b^`. */
const SCRIPT = /\^(?!\[)(?:\\ |[^\s^]){1,100}(?<!\[)\^|~(?:\\ |[^\s~]){1,100}~(?!~)/y;
const WIDE_SIGN = /(?!\p{ASCII})[\p{P}\p{S}]/uy;

function script(state: StateInline, silent: boolean): boolean {
  const { src, pos, posMax } = state;
  const whole = '^~'.includes(src.charAt(pos)) ? matchAt(SCRIPT, src, pos)?.[0] : undefined;
  // The caret of a footnote's `[^a]` opens nothing.
  if (!whole || pos + whole.length > posMax || (src[pos - 1] === '[' && whole.includes(']'))) return false;
  if (!silent) {
    const tag = whole.startsWith('^') ? 'sup' : 'sub';
    state.push('script_open', tag, 1);
    [state.pos, state.posMax] = [pos + 1, pos + whole.length - 1];
    state.md.inline.tokenize(state);
    state.posMax = posMax;
    state.push('script_close', tag, -1);
  }
  state.pos = pos + whole.length;
  return true;
}

/** `\ ` is a no-break space, and a backslash that ends a paragraph is a line break. */
function escapedSpace(state: StateInline, silent: boolean): boolean {
  const { src, pos } = state;
  const isLast = pos === src.length - 1;
  if (src[pos] !== '\\' || (!isLast && src[pos + 1] !== ' ')) return false;
  if (!silent && isLast) state.push('hardbreak', 'br', 0);
  else if (!silent) state.pending += '\u00a0';
  state.pos += isLast ? 1 : 2;
  return true;
}

/** A backslash escapes any sign, such as a full-width `＆`, and not only those of ASCII. */
function escapedSign(state: StateInline, silent: boolean): boolean {
  const sign = state.src[state.pos] === '\\' ? matchAt(WIDE_SIGN, state.src, state.pos + 1)?.[0] : undefined;
  if (!sign) return false;
  if (!silent) state.pending += sign;
  state.pos += 1 + sign.length;
  return true;
}

/** Two stars close bold wherever they stand, as in `**Note: ** calm` and `**Note:**calm`. */
function closeBoldAnywhere(md: MarkdownIt): void {
  md.inline.State = class extends md.inline.State {
    override scanDelims(start: number, canSplitWord: boolean): ReturnType<StateInline['scanDelims']> {
      const run = super.scanDelims(start, canSplitWord);
      if (this.src[start] !== '*' || run.length !== 2) return run;
      return { length: 2, can_open: /\S/.test(this.src.charAt(start + 2)), can_close: true };
    }
  };
}

const SPAN_STYLES = new Map([
  ['smallcaps', 'font-variant:small-caps;'],
  ['underline', 'text-decoration:underline;'],
  ['mark', 'background:Mark;color:MarkText;'],
]);

/** `[text]{.smallcaps}`, `.underline` and `.mark`, which pandoc's own stylesheet gives their look. */
function styleSpans({ tokens }: StateCore): void {
  for (const span of tokens.flatMap(({ children }) => children?.filter(({ type }) => type === 'span_open') ?? [])) {
    for (const name of String(span.attrGet('class')).split(' ')) {
      const style = SPAN_STYLES.get(name);
      if (style) span.attrJoin('style', style);
    }
  }
}

export function pandocText(md: MarkdownIt): void {
  md.inline.ruler.after('strikethrough', 'script', script);
  md.inline.ruler.before('escape', 'escaped_space', escapedSpace);
  md.inline.ruler.before('escape', 'escaped_sign', escapedSign);
  md.core.ruler.push('span_styles', styleSpans);
  closeBoldAnywhere(md);
}
