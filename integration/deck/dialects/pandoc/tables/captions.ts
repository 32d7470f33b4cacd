// A table's caption, above or below it: `: Depths {#tbl-depths tbl-colwidths="[30,70]"}` or `Table: Depths`.
import type { MarkdownIt, StateBlock, Token } from 'markdown-it';
import { asText } from '../../../../base/values.ts';
import { unfold } from '../../../../base/placeholders.ts';
import type { Properties } from '../../../source/model.ts';
import { noProperties, readAttributes } from '../../../source/properties.ts';
import { closingIndex, makeToken, setAttributes } from '../../../source/tokens.ts';
import { isInBlock, textAt } from '../block-lines.ts';
import { percentColumns } from './tokens.ts';

/** `Table:` or `:`, but not `:::` or `:-)`. */
const MARKER = /^(?:[Tt]able:|:(?![\p{P}|]))\s*/u;
/** `|---|:-:|`, `+---+` or `---  ---`. */
const RULE_ROW = /^(?=.*-)(?=.*(?:[|+]|- +-))[-+|:= ]+$/;
/** `{#tbl-a .striped}` at the end of a caption, but not in `[word]{.red}`. */
const ATTRIBUTES = /(?:^|\s)\{([^{}]{1,1000})\}$/;
const MAX_LINES = 20;

/** The line after a caption that starts at `start`. */
function captionEnd(state: StateBlock, start: number, end: number): number | undefined {
  if (!isInBlock(state, start, end) || !MARKER.test(textAt(state, start))) return undefined;
  let line = start + 1;
  while (line < start + MAX_LINES && isInBlock(state, line, end) && !/^(?::::|#+ |<)/.test(textAt(state, line))) line++;
  return line;
}

export function isCaptionAboveTable(state: StateBlock, start: number, end: number): boolean {
  const after = captionEnd(state, start, end);
  if (after === undefined || !state.isEmpty(after)) return false;
  const table = state.skipEmptyLines(after);
  // A multiline table has a line of dashes and some lines of its head first.
  const rows = /^-{3,}\s*$/.test(textAt(state, table)) ? [2, 3, 4] : [0, 1];
  return rows.some((row) => table + row < end && RULE_ROW.test(textAt(state, table + row)));
}

function readCaption(state: StateBlock, start: number, end: number): { text: string; properties: Properties } {
  const written = unfold(state.getLines(start, end, state.blkIndent, false))
    .trim()
    .replace(MARKER, '');
  const braces = ATTRIBUTES.exec(written);
  const properties = braces ? readAttributes(braces[1] ?? '') : undefined;
  return {
    text: properties ? written.slice(0, braces?.index).trim() : written,
    properties: properties ?? noProperties(),
  };
}

function addCaption(state: StateBlock, tableIndex: number, start: number, end: number): void {
  const table = state.tokens[tableIndex] as Token;
  const { text, properties } = readCaption(state, start, end);
  const { 'tbl-colwidths': written, ...values } = properties.values;
  table.meta = { properties };
  setAttributes(table, { ...properties, values });
  const level = table.level + 1;
  const widths = (asText(written).match(/[\d.]+/g) ?? []).map(Number);
  const map: [number, number] = [start, end];
  const caption = [
    makeToken('caption_open', 'caption', 1, { level, block: true }),
    makeToken('inline', '', 0, { level: level + 1, content: text, children: [], map }),
    makeToken('caption_close', 'caption', -1, { level, block: true }),
  ];
  const replacesWidths = widths.length > 0 && state.tokens[tableIndex + 1]?.type === 'colgroup_open';
  const replaced = replacesWidths ? closingIndex(state.tokens, tableIndex + 1) - tableIndex : 0;
  const hasCaption = text !== '' || properties.id !== undefined;
  state.tokens.splice(
    tableIndex + 1,
    replaced,
    ...(hasCaption ? caption : []),
    ...percentColumns(widths, state.tokens, tableIndex),
  );
}

/** The index of the table that has just ended, unless it has a caption. */
function tableAbove({ tokens }: StateBlock): number | undefined {
  const last = tokens.at(-1);
  if (last?.type !== 'table_close') return undefined;
  const index = tokens.findLastIndex(({ type, level }) => type === 'table_open' && level === last.level);
  return tokens[index]?.meta?.properties ? undefined : index;
}

/** Reads the table that starts at `line`, and gives its index. */
function tableBelow(state: StateBlock, line: number, end: number): number | undefined {
  const index = state.tokens.length;
  const rules = state.md.block.ruler.__rules__.filter(({ name }) => /^(?:grid_|simple_)?table$/.test(name));
  return rules.some(({ fn }) => fn(state, line, end, false)) ? index : undefined;
}

function caption(state: StateBlock, start: number, end: number, silent: boolean): boolean {
  const after = captionEnd(state, start, end);
  if (after === undefined) return false;
  // A caption ends the rows of a pipe table.
  if (silent) return state.parentType === 'table' && !textAt(state, start).includes('|');
  let table = tableAbove(state);
  if (table !== undefined) state.line = after;
  else if (isCaptionAboveTable(state, start, end)) table = tableBelow(state, state.skipEmptyLines(after), end);
  if (table !== undefined) addCaption(state, table, start, after);
  return table !== undefined;
}

export function tableCaptions(md: MarkdownIt): void {
  md.block.ruler.after('code', 'table_caption', caption, { alt: ['blockquote'] });
}
