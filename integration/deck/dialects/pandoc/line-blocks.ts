// pandoc's line blocks, for verse and addresses: lines that start with `| ` keep their breaks and their indents.
import type { MarkdownIt, StateBlock } from 'markdown-it';
import { isInBlock, pushWithText, textAt } from './block-lines.ts';

/** `| text` or a bar alone. */
const LINE = /^\|(?: |$)/;

function lineBlock(state: StateBlock, start: number, end: number): boolean {
  if (!LINE.test(textAt(state, start))) return false;
  const lines: string[] = [];
  let line = start;
  for (; isInBlock(state, line, end); line++) {
    const text = textAt(state, line).trimEnd();
    if (LINE.test(text)) lines.push(text.slice(2).replace(/^ +/, (indent) => '&nbsp;'.repeat(indent.length)));
    else if ((state.sCount[line] ?? 0) > (state.sCount[start] ?? 0)) lines.push(`${lines.pop()} ${text}`);
    else break;
  }
  pushWithText(state, 'paragraph', 'p', lines.join('\\\n'), start);
  state.tokens.at(-3)?.attrSet('class', 'line-block');
  state.line = line;
  return true;
}

export function lineBlocks(md: MarkdownIt): void {
  md.block.ruler.after('code', 'line_block', lineBlock);
}
