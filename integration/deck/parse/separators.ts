import type { MarkdownIt, StateBlock } from 'markdown-it';
import { merge, type Values } from '../../base/values.ts';
import type { DeckEnv, Properties } from '../source/model.ts';
import { mergeProperties, noProperties, propertiesFrom, readEntry, readProperties } from '../source/properties.ts';
import { unfold } from '../../base/placeholders.ts';
import { separatorText } from '../source/separator-line.ts';
import { firstCharacterAt, lineAt, placeAt } from '../source/block-state.ts';

const KNOWN_KEYS = /^(id|class|name|tpl|layout|bg|background-image|background-color)$/;
const MAX_PROPERTY_LINES = 100;
/** The stars of `***`, `*** =left` or `***.a`, but not of `***bold***`. */
const BLOCK_STARS = /^\*{3,}(?=$|\s|[={]|[.#&]\p{L})/u;
/** `Read this`, but not `left .wide`. */
const TWO_PLAIN_WORDS = /^[^\s.#&={:]+\s+[^\s.#&=:]+(\s|$)/;

function blockText(line: string): string | undefined {
  const stars = BLOCK_STARS.exec(line);
  const rest = stars ? line.slice(stars[0].length).trim() : undefined;
  // Stars before a sentence are emphasis or ornament.
  const isSentence = rest !== undefined && (rest.includes('**') || TWO_PLAIN_WORDS.test(rest));
  return isSentence ? undefined : rest;
}

/** Braces may close on a later line. Returns the whole text, and the line after it. */
function continueBraces(state: StateBlock, start: number, first: string): [string, number] {
  let text = first;
  for (let next = start + 1; text.startsWith('{') && next <= start + MAX_PROPERTY_LINES; next++) {
    if (text.split('{').length <= text.split('}').length) return [text, next];
    if (next >= state.lineMax || state.isEmpty(next)) break;
    const line = lineAt(state, next).trim();
    text += /^[\w-]+:\s/.test(line) ? `, ${line}` : ` ${line}`;
  }
  return [first, start + 1];
}

/** Takes the first paragraph when it is all `key: value` lines and one key is known, so `Note: hello` stays prose. */
function takePropertyLines(state: StateBlock): Properties {
  const entries: Values[] = [];
  let next = state.skipEmptyLines(state.line);
  for (; next < state.lineMax && !state.isEmpty(next) && !/^#+ /.test(lineAt(state, next)); next++) {
    const entry = /^[\w-]+:/.test(lineAt(state, next)) && readEntry(unfold(lineAt(state, next)));
    if (!entry) return noProperties();
    entries.push(entry);
  }
  if (!entries.some((entry) => Object.keys(entry).some((key) => KNOWN_KEYS.test(key)))) return noProperties();
  state.line = next;
  return propertiesFrom(entries.reduce((all, entry) => Object.assign(all, merge(entry)), {}));
}

function pushMarker(state: StateBlock, type: 'separator' | 'block', start: number, first: string): void {
  const [written, next] = continueBraces(state, start, first);
  const text = unfold(written);
  const properties = readProperties(text, type === 'block' ? 'name' : 'class');
  state.line = next;
  const token = state.push(type, '', 0);
  token.meta = {
    properties: mergeProperties(
      properties ?? noProperties(),
      type === 'block' ? noProperties() : takePropertyLines(state),
    ),
  };
  token.map = [start, state.line];
  if (properties) return;
  (state.env as DeckEnv).report.warn(
    placeAt(state, start),
    `"${text.slice(0, 60)}" is not a list of properties, so it is shown as text.`,
    'Write properties as .class #id &layout key:value, and start the text on a line of its own.',
  );
  state.push('paragraph_open', 'p', 1).map = [start, next];
  Object.assign(state.push('inline', '', 0), { content: text, children: [], map: [start, next] });
  state.push('paragraph_close', 'p', -1);
}

function separator(state: StateBlock, start: number): boolean {
  if (state.level > 0 || !'-!<'.includes(firstCharacterAt(state, start))) return false;
  const text = separatorText(lineAt(state, start));
  const previous = state.tokens.at(-1);
  const followsSeparator = previous?.type === 'separator' && previous.map?.[1] === start;
  if (text === undefined || !(start === 0 || state.isEmpty(start - 1) || followsSeparator)) return false;
  pushMarker(state, 'separator', start, text);
  return true;
}

function block(state: StateBlock, start: number, _end: number, silent: boolean): boolean {
  if (state.src.charAt(state.bMarks[start] ?? 0) !== '*') return false;
  const { dialect, lines } = state.env as DeckEnv;
  const line = lineAt(state, start);
  // Inside a quote the parser has moved the line's start, so the two differ.
  const text = line === lines[start]?.text ? blockText(line) : undefined;
  if (text === undefined || (text === '' && !dialect.traits.bareStarsStartBlock)) return false;
  if (silent) return true;
  if (state.level > 0) return false;
  pushMarker(state, 'block', start, text);
  return true;
}

/** Emits a `separator` token where a slide starts and a `block` token where a block does. */
export function separators(md: MarkdownIt): void {
  md.block.ruler.before('table', 'separator', separator);
  md.block.ruler.before('table', 'block', block, { alt: ['paragraph', 'reference', 'blockquote', 'list'] });
}
