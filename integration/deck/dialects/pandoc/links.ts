// Links as pandoc reads them: `[notes](week 1/notes)` has a space in its target.
import type { MarkdownIt } from 'markdown-it';
import { matchAt } from '../../../base/text.ts';

/** `my file (2).png`, up to the bracket that ends the link or the quote that starts its title. */
const TARGET = /(?:[^()\s]|\([^()\n]{0,100}\)|[ \t]+(?![\s"')])){1,1000}(?=\s*\)|\s+["'])/y;

function allowSpacesInTargets(md: MarkdownIt): void {
  const strict = md.helpers.parseLinkDestination;
  const parseLinkDestination: typeof strict = (text, start, max) => {
    const isInline = /\]\(\s*$/.test(text.slice(Math.max(0, start - 8), start)) && text[start] !== '<';
    const target = isInline ? matchAt(TARGET, text, start)?.[0] : undefined;
    if (!target?.includes(' ') || start + target.length > max) return strict(text, start, max);
    return { ok: true, pos: start + target.length, str: md.utils.unescapeAll(target) };
  };
  md.helpers = { ...md.helpers, parseLinkDestination };
}

export function pandocLinks(md: MarkdownIt): void {
  allowSpacesInTargets(md);
  // Slidify took `[text] (target)` for a link, and pandoc does not.
  md.inline.ruler.disable('loose_link', true);
}
