import type { MarkdownIt, StateInline } from 'markdown-it';
import type { Properties } from '../source/model.ts';
import { readAttributes } from '../source/properties.ts';
import { setAttributes } from '../source/tokens.ts';

/** `{.wide alt="a {b}"}`, on one line or several. */
const BRACES = /\{(?:="[^"]{0,2000}"|(?!=")[^{}]){1,1000}\}/y;

function bracesAt({ src, posMax }: StateInline, position: number): string {
  BRACES.lastIndex = position;
  const braces = BRACES.exec(src)?.[0] ?? '';
  return position + braces.length <= posMax ? braces : '';
}

const attributesIn = (braces: string): Properties | undefined => readAttributes(braces.slice(1, -1));

const hasSpans = new WeakMap<StateInline, boolean>();

/** `[text]{.class}` */
function span(state: StateInline, silent: boolean): boolean {
  // In the search for the end of a link's text, a span must pass for brackets, or it would count as a link in a link.
  if (silent || state.src.charAt(state.pos) !== '[') return false;
  if (!hasSpans.has(state)) hasSpans.set(state, state.src.includes(']{'));
  const labelEnd = hasSpans.get(state) ? state.md.helpers.parseLinkLabel(state, state.pos, false) : -1;
  const braces = labelEnd < 0 ? '' : bracesAt(state, labelEnd + 1);
  const properties = attributesIn(braces);
  if (!properties) return false;
  const { posMax } = state;
  setAttributes(state.push('span_open', 'span', 1), properties);
  [state.pos, state.posMax] = [state.pos + 1, labelEnd];
  state.md.inline.tokenize(state);
  state.posMax = posMax;
  state.push('span_close', 'span', -1);
  state.pos = labelEnd + 1 + braces.length;
  return true;
}

/** `{width=65%}` straight after an image, a link or code, and `{=html}` after code. */
function trailingAttributes(state: StateInline, silent: boolean): boolean {
  const last = state.tokens.at(-1);
  if (silent || state.src.charAt(state.pos) !== '{' || state.pending || !last) return false;
  if (!['image', 'link_close', 'code_inline'].includes(last.type)) return false;
  const braces = bracesAt(state, state.pos);
  const format = last.type === 'code_inline' ? /^\{=(\w+)\}$/.exec(braces)?.[1] : undefined;
  const properties = attributesIn(braces);
  if (format) Object.assign(last, { type: 'html_inline', content: format.startsWith('html') ? last.content : '' });
  else if (!properties) return false;
  else
    setAttributes(
      last.type === 'link_close' ? (state.tokens.findLast(({ type }) => type === 'link_open') ?? last) : last,
      properties,
    );
  state.pos += braces.length;
  return true;
}

/** pandoc's attributes on inline elements. */
export function attributes(md: MarkdownIt): void {
  md.inline.ruler.before('link', 'span', span);
  md.inline.ruler.push('trailing_attributes', trailingAttributes);
}
