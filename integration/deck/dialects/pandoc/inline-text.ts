import type { MarkdownIt, StateInline } from 'markdown-it';

/** `^2^` or `~2~`. */
const SCRIPT = /\^([^\s^[\]]{1,100})\^|~([^\s~]{1,100})~(?!~)/y;

function script(state: StateInline, silent: boolean): boolean {
  const { src, pos } = state;
  if (!'^~'.includes(src.charAt(pos))) return false;
  SCRIPT.lastIndex = pos;
  const [whole, raised, lowered] = SCRIPT.exec(src) ?? [];
  if (!whole || pos + whole.length > state.posMax) return false;
  if (!silent) {
    const tag = raised ? 'sup' : 'sub';
    state.push('script_open', tag, 1);
    state.push('text', '', 0).content = raised ?? lowered ?? '';
    state.push('script_close', tag, -1);
  }
  state.pos += whole.length;
  return true;
}

function hardSpace(state: StateInline, silent: boolean): boolean {
  if (!state.src.startsWith('\\ ', state.pos)) return false;
  if (!silent) state.pending += '\u00a0';
  state.pos += 2;
  return true;
}

/** pandoc's `x^2^`, `H~2~O` and `10\ km`. */
export function pandocText(md: MarkdownIt): void {
  md.inline.ruler.after('strikethrough', 'script', script);
  md.inline.ruler.before('escape', 'hard_space', hardSpace);
}
