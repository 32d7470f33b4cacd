import type { MarkdownIt, StateInline } from 'markdown-it';
import { decodeEntities } from '../../base/html/tags.ts';
import type { DeckEnv } from '../source/model.ts';
import { tryYaml } from '../../base/yaml/read.ts';
import { merge, type Values } from '../../base/values.ts';
import { matchAt } from '../../base/text.ts';

const NAME = /<([A-Za-z][\w-]*)(?=[\s/>])/y;
const ATTRIBUTE_NAME = /\s+([A-Za-z_][\w:.-]*)(\s*=\s*)?/y;
const PLAIN_VALUE = /"[^"]*"|'[^']*'|(?:[^\s"'<>/]|\/(?!>))+/y;
const MAX_BRACED_LENGTH = 1_000_000;

function bracedAt(text: string, start: number): string | undefined {
  const pieces = /"[^"]*"|'[^']*'|[{}<]/g;
  pieces.lastIndex = start;
  for (
    let depth = 0, piece;
    (piece = pieces.exec(text)) && piece[0] !== '<' && piece.index < start + MAX_BRACED_LENGTH;
  ) {
    depth += piece[0] === '{' ? 1 : piece[0] === '}' ? -1 : 0;
    if (depth === 0) return text.slice(start, pieces.lastIndex);
  }
  return undefined;
}

/** `bands="3"` and `bands={3}` both mean what `bands: 3` does in a fence. */
function readValue(written: string): unknown {
  if (written.startsWith('{'))
    return tryYaml(written.slice(1, -1).replace(/([{,]\s*"?\w+"?):(?=\S)/g, '$1: ')) ?? written;
  const text = decodeEntities(/^["']/.test(written) ? written.slice(1, -1) : written);
  if (String(Number(text)) === text) return Number(text);
  return /^(?:[[{]|true$|false$)/.test(text) ? (tryYaml(text) ?? text) : text;
}

function widgetTag(state: StateInline, silent: boolean): boolean {
  const { src, pos } = state;
  const name = src.charAt(pos) === '<' ? matchAt(NAME, src, pos)?.[1] : undefined;
  if (!name || !(state.env as DeckEnv).widgetTags.has(name)) return false;
  const params: Values = {};
  let end = NAME.lastIndex;
  for (let attribute; (attribute = matchAt(ATTRIBUTE_NAME, src, end));) {
    end = ATTRIBUTE_NAME.lastIndex;
    const value = !attribute[2]
      ? ''
      : src.charAt(end) === '{'
        ? bracedAt(src, end)
        : matchAt(PLAIN_VALUE, src, end)?.[0];
    if (value === undefined) return false;
    Object.assign(params, merge({ [attribute[1] ?? '']: value ? readValue(value) : true }));
    end += value.length;
  }
  const close = matchAt(new RegExp(String.raw`\s*/?>(?:\s*</${name}>)?`, 'y'), src, end);
  if (!close) return false;
  if (!silent) state.push('widget', name, 0).meta = { params, offset: pos };
  state.pos = end + close[0].length;
  return true;
}

/** A widget's tag, such as `<HorizonChart data="a.csv" />`. HTML would lose the case of its names. */
export function widgetTags(md: MarkdownIt): void {
  md.inline.ruler.before('autolink', 'widget_tag', widgetTag);
}
