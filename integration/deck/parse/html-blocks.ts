import type { MarkdownIt, StateBlock } from 'markdown-it';
import { lineAt } from '../source/block-state.ts';
import { separatorText } from '../source/separator-line.ts';

/** A heading, a list item, a fence, a quote, a div, a table's row, a block or a pause. */
const STARTS_MARKDOWN =
  /^(?: {0,3}(?:#{1,6} |[-+*] +\S|\d{1,9}[.)] +\S|```|~~~|> |:::|\|.*\|)|\*\*\*(?![^\s=.#{&])|\. \. \.$)/;

type BlockRule = (state: StateBlock, start: number, end: number, silent: boolean) => boolean;

/** The first line after `start` that raw HTML may not take. */
function limitOf(state: StateBlock, start: number, end: number, spansBlanks: boolean): number {
  for (let index = start + 1; index < end; index++) {
    const line = lineAt(state, index);
    const isEnd = spansBlanks
      ? state.isEmpty(index - 1) && separatorText(line) !== undefined
      : state.isEmpty(index) || STARTS_MARKDOWN.test(line.slice(Math.min(state.blkIndent, state.tShift[index] ?? 0)));
    if (isEnd) return index;
  }
  return end;
}

/** In CommonMark raw HTML runs to the next blank line. Slidify also ended it at a heading, a list or a fence. */
function endAtMarkdown(htmlBlock: BlockRule): BlockRule {
  return (state, start, end, silent) => {
    if (silent) return htmlBlock(state, start, end, true);
    if (!startsBlock(state, start, htmlBlock)) return false;
    const first = lineAt(state, start).trimStart();
    // These have been folded onto one line with their ends.
    if (/^<(?:!--|(?:script|style|pre|textarea)(?:[\s>]|$))/i.test(first))
      return htmlBlock(state, start, start + 1, false);
    const isDeclaration = /^<[?!]/.test(first);
    const isComplete = isDeclaration && /(?:\?|\]\]|^<!\w[^>]*)>/.test(first);
    return htmlBlock(state, start, isComplete ? start + 1 : limitOf(state, start, end, isDeclaration), false);
  };
}

/** Tries the rule on one line, since in silent mode it answers only for blocks that may interrupt a paragraph. */
function startsBlock(state: StateBlock, start: number, htmlBlock: BlockRule): boolean {
  const starts = htmlBlock(state, start, start + 1, false);
  if (starts) state.tokens.pop();
  state.line = start;
  return starts;
}

export function htmlBlocks(md: MarkdownIt): void {
  const builtIn = md.block.ruler.__rules__.find(({ name }) => name === 'html_block');
  if (builtIn) md.block.ruler.at('html_block', endAtMarkdown(builtIn.fn), { alt: builtIn.alt });
}
