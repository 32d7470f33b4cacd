// Python and live cells are held out of a deck while knitr reads it, so that neither they nor their results are taken
// for R. A short word stands for each, and the lines keep their numbers.
import { Report } from '../../base/diagnostics.ts';
import { asText, merge, type Values } from '../../base/values.ts';
import { replaceFencedBlocks, type FencedBlock } from '../source/fenced-blocks.ts';
import { bodyAt, toLines } from '../source/lines.ts';
import type { DeckBody } from '../source/model.ts';
import { scanLines } from '../source/scanner/blocks.ts';
import { defaultsSetBy, readChunk, runsInPage } from './chunk-options.ts';
import type { Frozen } from './frozen.ts';

export interface Held {
  /** A `verbatim` block goes back as it was. */
  kind: 'chunk' | 'inline' | 'verbatim';
  line: number;
  code: string;
  options: Values;
}

export interface HeldBody {
  rest: DeckBody;
  held: Held[];
}

/** Quarto's `` `{python} total` ``. */
const INLINE_PYTHON = /(?<!`)`\{python\} ([^`\n]+)`(?!`)/g;
/** R and Python share variables, as in `py$total` or `r.cars`. Only knitr, through reticulate, can run such a deck. */
const USES_RETICULATE = /\breticulate\b|\bpy\$\w/;
const READS_R = /(?<![\w.])r(?:\.[A-Za-z]|\[["'])/;
const FILLER = 'lectern-held-line';
const WORD = /lectern-held-(\d+)-/g;

const wordFor = (index: number): string => `lectern-held-${index}-`;

/** A block's lines without the indent or the quote marks that it stands in. */
function unindented({ prefix }: FencedBlock, lines: { text: string }[]): string {
  const margin = new RegExp(`^[\\s>]{0,${prefix.length}}`);
  return lines.map(({ text }) => text.replace(margin, '')).join('\n');
}

/** Whether knitr is to run the Python of a deck, too. */
export function sharesVariables({ held, rest }: HeldBody, settings: Values): boolean {
  const python = held.filter(({ kind }) => kind === 'chunk').map(({ code }) => code);
  const readsR =
    python.some((code) => READS_R.test(code)) && !python.some((code) => /\br\s*(?:[=,:]|in\b)|\bas r\b/.test(code));
  const hasR = /^[\s>]*```+\s*\{r\b/m.test(rest.body);
  return settings.engine === 'knitr' || (hasR && (USES_RETICULATE.test(rest.body) || readsR));
}

export function hold(written: DeckBody, holdsPython: boolean): HeldBody {
  const held: Held[] = [];
  if (!/\{\s*(?:python|pyodide|webr)|\.live/i.test(written.body)) return { rest: written, held };
  const texts = written.body.split('\n');
  let defaults: Values = {};
  const add = (index: number, piece: Omit<Held, 'line'>): string =>
    wordFor(held.push({ ...piece, line: written.placeOfLine(index).line }) - 1);
  const holdBlock = (block: FencedBlock, piece: Omit<Held, 'line'>): void => {
    for (const { place } of block.lines) texts[place.line] = FILLER;
    const index = block.opening.place.line;
    texts[index] = block.prefix + add(index, piece);
  };
  // Each line's place is its index.
  const scanned = scanLines(toLines(bodyAt('', 0, written.body)), new Report());
  const prose = replaceFencedBlocks(scanned, (block) => {
    const chunk = readChunk(block);
    const code = chunk ? unindented(block, chunk.code) : '';
    if (runsInPage(block))
      holdBlock(block, {
        kind: 'verbatim',
        code: [
          block.marker + block.info,
          ...(block.lines.length > 1 ? [unindented(block, block.lines.slice(1))] : []),
        ].join('\n'),
        options: {},
      });
    else if (chunk?.engine === 'r') defaults = merge(defaults, defaultsSetBy(code));
    else if (chunk?.engine === 'python' && holdsPython)
      holdBlock(block, { kind: 'chunk', code, options: merge(defaults, chunk.options) });
    return [];
  });
  for (const { place, isCode } of holdsPython ? prose : []) {
    if (isCode) continue;
    texts[place.line] = asText(texts[place.line]).replace(INLINE_PYTHON, (_written, code: string) =>
      add(place.line, { kind: 'inline', code, options: {} }),
    );
  }
  return { rest: { ...written, body: texts.join('\n') }, held };
}

/** Puts the Markdown of each held piece where its word is. */
export function putBack(lines: Frozen['lines'], held: Held[], results: string[]): Frozen['lines'] {
  return lines.flatMap(([line, text]): Frozen['lines'] => {
    if (text === FILLER) return [];
    const [word] = text.matchAll(WORD);
    const piece = held[Number(word?.[1])];
    if (!word || !piece) return [[line, text]];
    if (piece.kind === 'inline') return [[line, text.replace(WORD, (_word, index) => results[Number(index)] ?? '')]];
    const prefix = text.slice(0, word.index);
    const margin = prefix.replace(/[^\s>]/g, ' ');
    const isVerbatim = piece.kind === 'verbatim';
    const block = isVerbatim ? piece.code : `${results[Number(word[1])]}\n`;
    return block
      .split('\n')
      .map((inner, index) => [piece.line + (isVerbatim ? index : 0), (index ? margin : prefix) + inner]);
  });
}
