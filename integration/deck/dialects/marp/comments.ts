// Comments and styles, which Marp takes out of a slide's text.
import type { Token } from 'markdown-it';
import { linesBelow, type LinePlace } from '../../../base/diagnostics.ts';
import { TAG_REST } from '../../../base/html/tags.ts';
import { countNewlines } from '../../../base/text.ts';
import type { Slide } from '../../source/model.ts';
import { INLINE_VERBATIM } from '../../source/scanner/syntax.ts';
import { makeToken, placeOf } from '../../source/tokens.ts';

export interface Aside {
  kind: 'comment' | 'style' | 'scoped style';
  text: string;
  place: LinePlace;
  /** The token that it was written in. */
  token: Token;
}

/** `<!-- a -->` or `<style scoped>a</style>`. One that is never closed runs to the end, so that it is tried only once. */
const ASIDE = String.raw`<!--(?<comment>[^]*?)(?<commentEnd>-->|$)|<style\b(?<attributes>${TAG_REST})>(?<css>[^]*?)(?<styleEnd></style\s*>|$)`;
const IN_HTML = new RegExp(String.raw`${ASIDE}|<(?<opaque>script|svg|textarea)\b[^]*?(?:</\k<opaque>\s*>|$)`, 'gi');
const IN_TEXT = new RegExp(String.raw`${ASIDE}|<svg\b[^]*?(?:</svg\s*>|$)|${INLINE_VERBATIM}`, 'gi');
/** Comments that are meant for Prettier, markdownlint or remark-lint. */
const FOR_A_LINTER = /^(?:prettier-ignore|markdownlint-|lint (?:disable|enable|ignore))/;

/** Without the spaces and the further dashes of `<!--- a --->`. */
function commentText(written: string): string {
  let end = written.length;
  while (written.charAt(end - 1) === '-') end--;
  return written.slice(0, end).replace(/^-+/, '').trim();
}

/** Finds the comments and styles of a slide, and removes them from its tokens. */
export function takeAsides(slide: Slide): Aside[] {
  const asides: Aside[] = [];
  for (const token of slide.tokens) {
    const { type, content } = token;
    if ((type !== 'html_block' && type !== 'inline') || !/<!--|<style/i.test(content)) continue;
    let place = placeOf(token) ?? slide.place;
    let counted = 0;
    let rest = '';
    let from = 0;
    for (const { 0: whole, index, groups = {} } of content.matchAll(type === 'inline' ? IN_TEXT : IN_HTML)) {
      const { comment, commentEnd, attributes = '', css = '', styleEnd } = groups;
      if (!commentEnd && !styleEnd) continue;
      place = linesBelow(place, countNewlines(content, counted, index));
      counted = index;
      if (comment !== undefined) asides.push({ kind: 'comment', text: commentText(comment), place, token });
      else asides.push({ kind: /\bscoped\b/i.test(attributes) ? 'scoped style' : 'style', text: css, place, token });
      rest += content.slice(from, index);
      from = index + whole.length;
    }
    rest += content.slice(from);
    token.content = type === 'inline' || !rest.trim() ? rest.trim() : rest;
  }
  return asides;
}

/** A comment as a speaker's note. As in Marp it is plain text, so a picture that is commented out is not published. */
export function noteTokens({ text }: Aside): Token[] {
  if (!text || FOR_A_LINTER.test(text)) return [];
  const lines = text
    .split('\n')
    .flatMap((content) => [makeToken('hardbreak', 'br', 0), makeToken('text', '', 0, { content })]);
  return [makeToken('note_open', 'p', 1), ...lines.slice(1), makeToken('note_close', 'p', -1, { block: true })];
}
