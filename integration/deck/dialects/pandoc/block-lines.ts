// Small helps for the block rules of pandoc's Markdown.
import type { MarkdownIt, StateBlock } from 'markdown-it';

export type BlockRule = (state: StateBlock, start: number, end: number, silent: boolean) => boolean;

/** A line without its indent. */
export function textAt(state: StateBlock, line: number): string {
  return state.src.slice((state.bMarks[line] ?? 0) + (state.tShift[line] ?? 0), state.eMarks[line]);
}

/** Whether a line has text, and has not left the list item or the definition that is being read. */
export function isInBlock(state: StateBlock, line: number, end: number): boolean {
  return line < end && !state.isEmpty(line) && (state.sCount[line] ?? 0) >= state.blkIndent;
}

/** Adds an element whose inside is inline Markdown. */
export function pushWithText(state: StateBlock, name: string, tag: string, content: string, line: number): void {
  state.push(`${name}_open`, tag, 1).map = [line, line + 1];
  Object.assign(state.push('inline', '', 0), { content, children: [], map: [line, line + 1] });
  state.push(`${name}_close`, tag, -1);
}

/** Puts a rule before all others: before slide separators, which are dashes too, and before indented code. */
export function addFirstRule(md: MarkdownIt, name: string, rule: BlockRule): void {
  md.block.ruler.before(md.block.ruler.__rules__[0]?.name ?? 'table', name, rule);
}
