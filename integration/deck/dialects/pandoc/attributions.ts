// `--- Mary Somerville` under a quotation is a dash and a name, and no slide separator with a class.
import type { MarkdownIt } from 'markdown-it';
import { addFirstRule, textAt } from './block-lines.ts';

/** `--- Mary` or `---*Tides*`, but not `--- .wide` or `--- Key:value`. */
const ATTRIBUTION = /^--- ?(?![\w-]+[:=]\S)[\p{Lu}"“*_[]/u;

export function attributions(md: MarkdownIt): void {
  const paragraph = md.block.ruler.__rules__.find(({ name }) => name === 'paragraph')?.fn;
  addFirstRule(md, 'attribution', (state, start, end) => {
    const isAttribution = start > 0 && state.tShift[start] === 0 && ATTRIBUTION.test(textAt(state, start));
    return isAttribution && Boolean(paragraph?.(state, start, end, false));
  });
}
