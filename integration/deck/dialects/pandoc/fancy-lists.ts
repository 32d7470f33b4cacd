// pandoc's lettered, roman and example lists: `a.`, `(ii)`, `B)`, `#.` and `(@label)`.
import type { MarkdownIt, StateBlock, StateInline, Token } from 'markdown-it';
import { matchAt } from '../../../base/text.ts';
import { memoize } from '../../../base/values.ts';
import { textAt } from './block-lines.ts';

/** `(iv) `, `b. ` or `(@good) `. It captures the opening bracket, the numeral, what closes it and the gap. */
const MARKER = /^(\(?)(\d{1,9}|[a-zA-Z]|[ivxlcdm]{2,9}|[IVXLCDM]{2,9}|#|@[\w-]{0,100})([.)])([ \t]+)(?=\S)/;
/** `xiv`, but not `civil`. */
const ROMAN = /^m*(?:cm|cd|d?c{0,4})(?:xc|xl|l?x{0,4})(?:ix|iv|v?i{0,4})$/i;
const ROMAN_DIGITS: Record<string, number> = { i: 1, v: 5, x: 10, l: 50, c: 100, d: 500, m: 1000 };
/** `@good`, where an example has that label. */
const EXAMPLE_REFERENCE = /(?<![\w@])@([\w-]{1,100})/y;

interface Marker {
  numeral: string;
  /** `.`, `)` or `()`. */
  delimiter: string;
  length: number;
}

/** The values of `<ol type>`, and `@` for examples. */
type Style = '1' | 'a' | 'A' | 'i' | 'I' | '@';

/** Examples are numbered through the deck. */
interface Examples {
  count: number;
  numbers: Map<string, number>;
}
const examplesByDeck = new WeakMap<object, Examples>();

function examplesOf(env: object): Examples {
  const examples = examplesByDeck.get(env) ?? { count: 0, numbers: new Map() };
  examplesByDeck.set(env, examples);
  return examples;
}

function markerAt(state: StateBlock, line: number): Marker | undefined {
  const text = textAt(state, line);
  const [whole, bracket, numeral = '', closer, gap = ''] = MARKER.exec(text) ?? [];
  if (!whole || (bracket && closer === '.') || (/^[a-z]{2}/i.test(numeral) && !ROMAN.test(numeral))) return undefined;
  // "B. Russell" is a name and "p. 5" is a page.
  if ((/^[A-Z]\.$/.test(numeral + closer) && gap === ' ') || /^p\. \d/.test(text)) return undefined;
  return { numeral, delimiter: `${bracket}${closer}`, length: whole.length - gap.length };
}

function styleOf(numeral: string): Style {
  if (numeral.startsWith('@')) return '@';
  if (/^[\d#]/.test(numeral)) return '1';
  const isRoman = numeral.length > 1 || /i/i.test(numeral);
  if (numeral === numeral.toLowerCase()) return isRoman ? 'i' : 'a';
  return isRoman ? 'I' : 'A';
}

function continues(first: Marker, { numeral, delimiter }: Marker): boolean {
  if (numeral === '#') return true;
  if (delimiter !== first.delimiter) return false;
  const style = styleOf(first.numeral);
  const hasSameCase = (numeral === numeral.toLowerCase()) === (style === style.toLowerCase());
  if (/a/i.test(style)) return hasSameCase && /^[a-z]$/i.test(numeral);
  if (/i/i.test(style)) return hasSameCase && ROMAN.test(numeral);
  return styleOf(numeral) === style;
}

function valueOf(numeral: string, style: Style): number {
  if (style === '1') return numeral === '#' ? 1 : Number(numeral);
  if (/a/i.test(style)) return parseInt(numeral, 36) - 9;
  const digits = [...numeral.toLowerCase()].map((digit) => ROMAN_DIGITS[digit] ?? 0);
  return digits.reduce((sum, digit, index) => sum + (digit < (digits[index + 1] ?? 0) ? -digit : digit), 0);
}

/** Reads the blocks of the item at `line`, and says whether no blank line parts them. */
function readItem(state: StateBlock, line: number, end: number, marker: Marker): boolean {
  const { blkIndent, listIndent, tight } = state;
  const [shift = 0, indent = 0] = [state.tShift[line], state.sCount[line]];
  const start = state.bMarks[line] ?? 0;
  const contentShift = state.skipSpaces(start + shift + marker.length) - start;
  state.push('list_item_open', 'li', 1).map = [line, line + 1];
  state.listIndent = blkIndent;
  // What belongs to an item may be indented by four spaces, however long its marker is.
  const excess = Math.max(0, contentShift - shift - 4);
  state.blkIndent = state.sCount[line] = indent + contentShift - shift - excess;
  [state.bMarks[line], state.tShift[line]] = [start + excess, contentShift - excess];
  state.tight = true;
  state.md.block.tokenize(state, line, end);
  const isTight = state.tight;
  Object.assign(state, { blkIndent, listIndent, tight });
  [state.bMarks[line], state.tShift[line], state.sCount[line]] = [start, shift, indent];
  state.push('list_item_close', 'li', -1);
  return isTight;
}

function openList(state: StateBlock, line: number, { numeral }: Marker): Token {
  const style = styleOf(numeral);
  const list = state.push('ordered_list_open', 'ol', 1);
  const first = style === '@' ? examplesOf(state.env).count + 1 : valueOf(numeral, style);
  if (first !== 1) list.attrSet('start', String(first));
  if (style !== '@' && style !== '1') list.attrSet('type', style);
  list.map = [line, line + 1];
  return list;
}

function isInReach(state: StateBlock, line: number): boolean {
  const indent = (state.sCount[line] ?? 0) - state.blkIndent;
  return indent >= 0 && indent < 4;
}

function fancyList(state: StateBlock, start: number, end: number, silent: boolean): boolean {
  const first = markerAt(state, start);
  if (!first || (state.sCount[start] ?? 0) - state.blkIndent >= 4) return false;
  // Only inside a list does an item need no blank line above it.
  if (silent) return state.listIndent >= 0;
  // CommonMark reads `1.` and `1)`.
  if (/^\d/.test(first.numeral) && first.delimiter !== '()') return false;
  const firstToken = state.tokens.length;
  const { level } = openList(state, start, first);
  const { parentType } = state;
  state.parentType = 'list';
  let isTight = true;
  let line = start;
  for (let marker: Marker | undefined = first; marker && continues(first, marker);) {
    if (line > start && state.isEmpty(line - 1)) isTight = false;
    if (marker.numeral.startsWith('@')) {
      const examples = examplesOf(state.env);
      examples.count++;
      memoize(examples.numbers, marker.numeral.slice(1), () => examples.count);
    }
    isTight = readItem(state, line, end, marker) && isTight;
    line = state.line;
    marker = line < end && isInReach(state, line) ? markerAt(state, line) : undefined;
  }
  for (const token of isTight ? state.tokens.slice(firstToken) : []) {
    if (token.tag === 'p' && token.level === level + 2) token.hidden = true;
  }
  state.push('ordered_list_close', 'ol', -1);
  state.parentType = parentType;
  return true;
}

function exampleReference(state: StateInline, silent: boolean): boolean {
  const label = state.src.charAt(state.pos) === '@' && matchAt(EXAMPLE_REFERENCE, state.src, state.pos)?.[1];
  const number = label && examplesByDeck.get(state.env)?.numbers.get(label);
  if (!label || !number) return false;
  if (!silent) state.pending += number;
  state.pos += label.length + 1;
  return true;
}

export function fancyLists(md: MarkdownIt): void {
  md.block.ruler.before('list', 'fancy_list', fancyList, { alt: ['paragraph', 'reference'] });
  md.inline.ruler.push('example_reference', exampleReference);
}
