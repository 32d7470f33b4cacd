import type { MarkdownIt, StateCore } from 'markdown-it';

function hardenBreaks({ tokens }: StateCore): void {
  for (const { children, meta } of tokens) {
    // The lines of raw HTML also pass through the inline parser.
    if (!children || meta?.isHtml) continue;
    for (const child of children) if (child.type === 'softbreak') child.type = 'hardbreak';
  }
}

/** Each line of a paragraph is a line on the slide. */
export function lineBreaks(md: MarkdownIt): void {
  md.core.ruler.after('inline', 'line_breaks', hardenBreaks);
}
