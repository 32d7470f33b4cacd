import type { Token } from 'markdown-it';
import type { Slide } from '../../source/model.ts';

/** ioslides' `## Title | Subtitle`. */
export function splitSubtitle({ tokens }: Slide): void {
  const [open, inline, close] = tokens;
  const bar = open?.type === 'heading_open' ? (inline?.content.indexOf(' | ') ?? -1) : -1;
  if (!open || !inline || !close || bar < 0) return;
  const copy = (token: Token, fields: Partial<Token>): Token =>
    Object.assign(Object.create(Object.getPrototypeOf(token)), token, fields);
  const subtitle = copy(inline, { content: inline.content.slice(bar + 3), children: [] });
  inline.content = inline.content.slice(0, bar);
  tokens.splice(3, 0, copy(open, { tag: 'p', attrs: [['class', 'subtitle']] }), subtitle, copy(close, { tag: 'p' }));
}
