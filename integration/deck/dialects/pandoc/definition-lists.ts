// pandoc's definition lists: a term on one line, and `:   its meaning` below.
import type { MarkdownIt } from 'markdown-it';
import deflist from 'markdown-it-deflist';
import { isCaptionAboveTable } from './tables/captions.ts';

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
