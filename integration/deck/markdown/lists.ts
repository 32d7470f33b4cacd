import type { Token } from 'markdown-it';
import { closingIndex, makeToken, propertiesOf } from '../source/tokens.ts';
import { escapeHtml } from '../../base/text.ts';
import type { Word } from '../source/words/index.ts';

const isList = (token: Token | undefined): token is Token => /^(bullet|ordered)_list_open$/.test(token?.type ?? '');

function setsMode(token: Token): boolean {
  return token.type === 'div_open' && propertiesOf(token).classes.some((name) => /^(?:non)?incremental$/.test(name));
}

/** Keeps the last of `modes` saying whether lists are incremental in the innermost div. */
function followDivs(token: Token, modes: boolean[]): void {
  if (token.type === 'div_close') modes.pop();
  if (token.type !== 'div_open') return;
  modes.push(setsMode(token) ? propertiesOf(token).classes.includes('incremental') : Boolean(modes.at(-1)));
}

/** `build` takes in every item below it, so a list with an `incremental` or `nonincremental` div is marked item by item. */
function markItems(list: Token[], incremental: boolean): void {
  const modes = [incremental];
  for (const token of list) {
    followDivs(token, modes);
    if (token.type === 'list_item_open' && modes.at(-1)) token.attrJoin('class', 'fragment');
  }
}

/** Gives the class `build` to lists that reveal item by item: `> - item`, `::: incremental`, or all with `incremental`. */
export function markIncrementalLists(tokens: Token[], incremental: boolean): Token[] {
  const dropped = new Set<number>();
  const modes = [incremental];
  for (let index = 0, token; (token = tokens[index]); index++) {
    const mode = modes.at(-1) ?? incremental;
    followDivs(token, modes);
    const list = token.type === 'blockquote_open' ? tokens[index + 1] : token;
    if (!isList(list)) continue;
    const end = closingIndex(tokens, list === token ? index : index + 1);
    const isQuoted = list !== token && tokens[end + 1]?.type === 'blockquote_close';
    if (isQuoted) dropped.add(index).add(end + 1);
    // As in pandoc, quoting a list turns the default round.
    const inside = tokens.slice(index, end);
    if (inside.some(setsMode)) markItems(inside, mode !== isQuoted);
    else if (mode !== isQuoted) list.attrJoin('class', 'build');
    index = end;
  }
  return dropped.size ? tokens.filter((_, index) => !dropped.has(index)) : tokens;
}

/** GFM's `- [x] done`. Runs after the inline parser. */
export function markTasks(tokens: Token[], word: Word): void {
  tokens.forEach(({ children }, index) => {
    const item = tokens[index - 2];
    const first = children?.[0];
    const mark = item?.type === 'list_item_open' && first?.type === 'text' && /^\[([ xX])\] /.exec(first.content)?.[1];
    if (!mark || !first) return;
    first.content = first.content.slice(3);
    item.attrJoin('class', 'task');
    const state = `aria-label="${escapeHtml(word(mark === ' ' ? 'To do' : 'Done'))}"${mark === ' ' ? '' : ' checked'}`;
    children.unshift(makeToken('html_inline', '', 0, { content: `<input type="checkbox" disabled ${state}>` }));
  });
}
