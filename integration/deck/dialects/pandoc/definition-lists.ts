// pandoc's definition lists: a term on one line, and `:   its meaning` below.
import type { MarkdownIt } from 'markdown-it';
import deflist from 'markdown-it-deflist';
import type { Line } from '../../source/model.ts';
import { isCaptionAboveTable } from './tables/captions.ts';

/** `- ` or `1. ` before an item's text. */
const ITEM_MARKER = /^ {0,20}(?:[-+*]|\d{1,9}[.)]) {1,4}(?=\S)/;

/** A pass over lines. A definition straight under a list's item belongs to it, however little it is indented. */
export function indentDefinitions(lines: Line[]): Line[] {
  return lines.map((line, index) => {
    const above = lines[index - 1];
    if (line.isCode || !above || above.isCode || !/^ {0,20}[:~] +\S/.test(line.text)) return line;
    const width = ITEM_MARKER.exec(above.text)?.[0].length ?? 0;
    return line.text.search(/\S/) < width ? { ...line, text: ' '.repeat(width) + line.text.trimStart() } : line;
  });
}

export function definitionLists(md: MarkdownIt): void {
  md.use(deflist);
  const rule = md.block.ruler.__rules__.find(({ name }) => name === 'deflist');
  if (!rule) return;
  const { fn: read, alt } = rule;
  // A table's caption also starts with a colon, and the paragraph above it is no term.
  md.block.ruler.at(
    'deflist',
    (state, start, end, silent) =>
      (silent || !state.isEmpty(start + 1) || !isCaptionAboveTable(state, start + 2, end)) &&
      read(state, start, end, silent),
    { alt },
  );
}
