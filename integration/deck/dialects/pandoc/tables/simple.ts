// pandoc's simple and multiline tables, whose columns are marked by runs of dashes:
//
//   Port     Depth
//   ------ -------
//   Dover       12
import type { MarkdownIt, StateBlock } from 'markdown-it';
import { addFirstRule, isInBlock, textAt } from '../block-lines.ts';
import { cut, rowsAt, type Row } from './columns.ts';
import { pushTable, type Alignment, type Cell } from './tokens.ts';

/** `----  --`. One run alone is a separator, or underlines a heading. */
const COLUMNS = /^-+(?:[ \t]+-+)+[ \t]*$/;
/** `- - -`, which is a rule. */
const SPACED_RULE = /^(?:- +)+-\s*$/;
const DASHES = /^-{2}[- \t]*$/;
/** A heading, a div or a fence, above which a table must have ended. */
const STARTS_OTHER_BLOCK = /^(?:#{1,6} |:::|```)/;
const MAX_HEAD_LINES = 10;

/** A table's lines: its head runs up to the line of `dashes`, and its body from there to `bodyEnd`. */
interface Extent {
  headStart: number;
  dashes: number;
  bodyEnd: number;
  end: number;
  isMultiline: boolean;
}

interface Column {
  from: number;
  /** Where its dashes end. */
  to: number;
}

function marksColumns(state: StateBlock, line: number, end: number): boolean {
  const text = isInBlock(state, line, end) ? textAt(state, line) : '';
  return COLUMNS.test(text) && !SPACED_RULE.test(text) && (state.sCount[line] ?? 0) - state.blkIndent < 4;
}

/** The first line after `dashes` that is no row. In a multiline table, blank lines part the rows. */
function endOfRows(state: StateBlock, dashes: number, end: number, isMultiline: boolean): number {
  let line = dashes + 1;
  for (; isInBlock(state, line, end) || (isMultiline && line < end && state.isEmpty(line)); line++) {
    const text = textAt(state, line);
    if (DASHES.test(text) || (STARTS_OTHER_BLOCK.test(text) && (text[0] !== '#' || state.isEmpty(line - 1)))) break;
  }
  return line;
}

function findExtent(state: StateBlock, start: number, end: number): Extent | undefined {
  const isDashes = (line: number): boolean => isInBlock(state, line, end) && DASHES.test(textAt(state, line));
  const from = (headStart: number, dashes: number, isMultiline: boolean, mustClose: boolean): Extent | undefined => {
    const bodyEnd = endOfRows(state, dashes, end, isMultiline);
    const isClosed = isDashes(bodyEnd);
    if (!isInBlock(state, dashes + 1, bodyEnd) || (mustClose && !isClosed)) return undefined;
    return { headStart, dashes, bodyEnd, end: bodyEnd + Number(isClosed), isMultiline };
  };
  if (!isDashes(start)) {
    const hasHead = marksColumns(state, start + 1, end) && !/^(?:#{2,6} |:::|```)/.test(textAt(state, start));
    return hasHead ? from(start, start + 1, false, false) : undefined;
  }
  let dashes = start + 1;
  while (dashes < start + MAX_HEAD_LINES && isInBlock(state, dashes, end) && !isDashes(dashes)) dashes++;
  const hasHead = dashes > start + 1 && marksColumns(state, dashes, end);
  const withHead = hasHead ? from(start + 1, dashes, true, true) : undefined;
  if (withHead || !marksColumns(state, start, end)) return withHead;
  return from(start, start, false, true) ?? from(start, start, true, true);
}

/** Text that is flush with one end of the dashes is aligned to it. Flush with neither, it is centred. */
function alignmentOf(rows: Row[], { from, to }: Column, next: Column | undefined): Alignment {
  const texts = rows.map((row) => row.columns.slice(from, next?.from)).filter((text) => text.join('').trim());
  const lengths = texts.map((text) => text.findLastIndex((character) => character !== ' ') + 1);
  const shortest = Math.min(...lengths);
  const text = texts[lengths.indexOf(shortest)];
  if (!text) return undefined;
  if (text[0] === ' ') return shortest < to - from ? 'center' : 'right';
  return shortest < to - from ? 'left' : undefined;
}

function groupRows(rows: Row[], isMultiline: boolean): Row[][] {
  if (!isMultiline) return rows.map((row) => [row]);
  const groups: Row[][] = [[]];
  for (const row of rows) {
    if (row.columns.length) groups.at(-1)?.push(row);
    else groups.push([]);
  }
  return groups.filter((group) => group.length);
}

function simpleTable(state: StateBlock, start: number, end: number): boolean {
  // The deck's first line stands for the end of its front matter.
  const extent = start > 0 || state.level > 0 ? findExtent(state, start, end) : undefined;
  if (!extent) return false;
  const { headStart, dashes, bodyEnd, isMultiline } = extent;
  const runs = cut(rowsAt(state, dashes, dashes + 1)[0] as Row, 0).matchAll(/-+/g);
  const columns = [...runs].map((run) => ({ from: run.index, to: run.index + run[0].length }));
  const head = rowsAt(state, headStart, dashes);
  const body = groupRows(rowsAt(state, dashes + 1, bodyEnd), isMultiline);
  const model = head.length ? head : (body[0]?.slice(0, 1) ?? []);
  const alignments = columns.map((column, index) => alignmentOf(model, column, columns[index + 1]));
  const cellsOf = (rows: Row[]): Cell[] =>
    columns.map(({ from }, index) => {
      const lines = rows.map((row) => cut(row, index ? from : 0, columns[index + 1]?.from).trim());
      return { text: lines.filter(Boolean).join('\n'), line: rows[0]?.line ?? start, alignment: alignments[index] };
    });
  const widths = isMultiline ? columns.map(({ from, to }) => to - from + 1) : [];
  const table = { head: head.length ? [cellsOf(head)] : [], body: body.map(cellsOf), widths, hasBlocks: false };
  pushTable(state, table, start, extent.end);
  return true;
}

export function simpleTables(md: MarkdownIt): void {
  addFirstRule(md, 'simple_table', simpleTable);
}
