import type { MarkdownIt, StateBlock, Token } from 'markdown-it';
import { fail } from '../../base/diagnostics.ts';
import { LIMITS } from '../../base/limits.ts';
import type { DeckEnv, Properties } from '../source/model.ts';
import { hasNotesClass } from '../source/notes.ts';
import { hasProperties, readAttributes, readProperties } from '../source/properties.ts';
import { isMarker, placeOf, makeToken, propertiesOf } from '../source/tokens.ts';
import { unfold } from '../../base/placeholders.ts';
import { lineAt, firstCharacterAt } from '../source/block-state.ts';

function readOpening(text: string): Properties | undefined {
  let end = text.length;
  while (end > 0 && ': '.includes(text.charAt(end - 1))) end--;
  const written = text.slice(0, end);
  if (written.startsWith('{')) return readAttributes(written.slice(1, -1)) ?? readProperties(written, 'class');
  return /^\.?[\w-]+$/.test(written) ? readProperties(written, 'class') : undefined;
}

function fencedDiv(state: StateBlock, start: number, _end: number, silent: boolean): boolean {
  if (firstCharacterAt(state, start) !== ':') return false;
  if ((state.sCount[start] ?? 0) - state.blkIndent > 3) return false;
  const line = unfold(lineAt(state, start)).trim();
  const colons = /^:{3,}/.exec(line)?.[0];
  const rest = line.slice(colons?.length).trim();
  const properties = rest ? readOpening(rest) : undefined;
  if (!colons || (rest && !properties)) return false;
  if (silent) return true;
  // Flat tokens, paired later: a forgotten `:::` must not swallow the slides after it.
  const token = state.push(properties ? 'div_open' : 'div_close', 'div', 0);
  token.meta = { properties };
  token.map = [start, (state.line = start + 1)];
  return true;
}

/** pandoc's `::: name` and `::: {.class key=value}`. */
export function fencedDivs(md: MarkdownIt): void {
  md.block.ruler.before('table', 'fenced_div', fencedDiv, { alt: ['paragraph', 'reference', 'blockquote', 'list'] });
}

function findClosed(tokens: Token[], { file, report }: DeckEnv): Set<Token> {
  const closed = new Set<Token>();
  const open: Token[] = [];
  for (const token of tokens) {
    const place = placeOf(token) ?? { file };
    if (token.type === 'div_open' && open.push(token) > LIMITS.nesting) {
      fail(place, `These ::: divs nest deeper than the limit of ${LIMITS.nesting}.`, 'Close each one with a ::: line.');
    }
    if (token.type !== 'div_close') continue;
    const opening = open.at(-1)?.level === token.level ? open.pop() : undefined;
    if (opening) closed.add(opening).add(token);
    else report.warn(place, 'This ::: closes no div.', 'Remove it, or name the div that it opens: ::: name');
  }
  for (const token of open) {
    report.warn(placeOf(token) ?? { file }, 'This div is never closed, so it ends with its slide.', 'Add a ::: line.');
  }
  return closed;
}

/** Notes that are closed after a separator keep it, or the rest of them would be shown. */
function staysInNotes(marker: Token, open: { token: Token }[], { file, report }: DeckEnv): boolean {
  if (marker.type !== 'separator' || !open.some(({ token }) => hasNotesClass(propertiesOf(token)))) return false;
  const message = 'This line starts no slide, because it is inside notes that end below it.';
  report.warn(placeOf(marker) ?? { file }, message, 'Close the notes above it with a ::: line.');
  return true;
}

/** Gives every div both ends within one slide, and the tokens inside it a deeper `level`. */
export function pairDivs(tokens: Token[], env: DeckEnv, startsSlide: (token: Token) => boolean): Token[] {
  if (!tokens.some(({ tag }) => tag === 'div')) return tokens;
  const closed = findClosed(tokens, env);
  const paired: Token[] = [];
  const open: { token: Token; level: number }[] = [];
  const close = (): void => {
    const level = open.pop()?.token.level;
    paired.push(makeToken('div_close', 'div', -1, { level, block: true }));
  };
  const closeWhile = (test: (innermost: { token: Token; level: number }) => boolean): void => {
    for (let innermost; (innermost = open.at(-1)) && test(innermost);) close();
  };
  for (const token of tokens) {
    closeWhile(({ level }) => token.level < level);
    if (isMarker(token) || startsSlide(token)) closeWhile((div) => !closed.has(div.token));
    if (token.type === 'div_close') {
      if (closed.has(token) && open.length) close();
      continue;
    }
    if (isMarker(token) && open.length) {
      if (hasProperties(propertiesOf(token)) && !staysInNotes(token, open, env)) closeWhile(() => true);
      else Object.assign(token, { type: 'hr', tag: 'hr' });
    }
    const { level } = token;
    token.level += open.length;
    if (token.type === 'div_open') open.push({ token: Object.assign(token, { nesting: 1 }), level });
    paired.push(token);
  }
  closeWhile(() => true);
  return paired;
}
