import type { MarkdownIt, StateCore, StateInline } from 'markdown-it';
import { TAG_REST } from '../../base/html/tags.ts';
import type { DeckEnv } from '../source/model.ts';
import { matchAt } from '../../base/text.ts';

/** Elements whose inside is never Markdown. */
const OPAQUE = 'script|style|textarea|pre|svg|math';
/** A comment, an opaque element with its inside, or any tag. */
const MARKUP = new RegExp(
  String.raw`<!--[^]*?(?:-->|$)|<(${OPAQUE}|code)\b[^]*?(?:</\1\s*>|$)|</?[a-z]${TAG_REST}>`,
  'gi',
);
/** A sign of a link, a span, a footnote, a citation, emphasis, code, math or a stray tag. */
const INLINE_MARKDOWN = /\] ?\(|\]\{|\[[\^@]|\*\S|(?:^|\s)_\S|~~|`|\$|\\[([]|\\begin|<[a-z]/i;
/** A common tag whose attributes CommonMark may refuse: `<img src=a.png?w=1>`. */
const LOOSE_TAG = new RegExp(
  String.raw`<(?:img|iframe|div|span|font|p|table|t[dhr]|video|audio|source|embed|object|center|h[1-6]|[ou]l|li|hr|a(?=\s[^]{0,2000}?</a>))\s${TAG_REST}>`,
  'iy',
);
const ANY_TAG = new RegExp(String.raw`</?[a-z][\w:-]*(?:[\s/]${TAG_REST})?>`, 'iy');
const BLOCK_TAG = /<(\/?)(?:div|table|center|section|figure|[ou]l|form|details)\b/gi;

/** Sends raw HTML that holds Markdown, math or a widget through the inline parser. */
function openMarkdownInHtml({ tokens, env }: StateCore): void {
  const { widgetTags, htmlTexts } = env as DeckEnv;
  let depth = 0;
  for (const token of tokens) {
    // Tidily indented HTML is not a code block.
    if (token.type === 'code_block' && depth > 0 && /^\s*<(?:\/?[a-z]|!--)/i.test(token.content))
      token.type = 'html_block';
    if (token.type !== 'html_block') continue;
    let hasWidget = false;
    const prose = token.content.replace(MARKUP, (markup, opaque?: string) => {
      hasWidget ||= widgetTags.has(/^<(\w+)/.exec(markup)?.[1] ?? '');
      if (!opaque && !markup.startsWith('<!'))
        for (const [, closes] of markup.matchAll(BLOCK_TAG)) depth += closes ? -1 : 1;
      return ' ';
    });
    depth = Math.max(0, depth);
    if (/^\s*<[?!](?!--)/.test(token.content)) {
      if (!token.content.includes('>')) token.content = token.content.replace('<', '&lt;');
      continue;
    }
    if (!hasWidget && !INLINE_MARKDOWN.test(prose)) continue;
    Object.assign(token, { type: 'inline', children: [], meta: { isHtml: true } });
    htmlTexts.add(token.content);
  }
}

function textAt(pattern: RegExp, { src, pos }: StateInline): string | undefined {
  return matchAt(pattern, src, pos)?.[0];
}

const OPAQUE_INLINE = /<(script|style|textarea|svg)\b[^]*?(?:<\/\1\s*>|$)/iy;
const OPAQUE_IN_HTML = new RegExp(String.raw`<(${OPAQUE}|code)\b[^]*?(?:</\1\s*>|$)`, 'iy');

/** Takes scripts whole, and tags that a browser reads but CommonMark refuses, such as `<img src=a.png?w=1>`. */
function looseHtml(state: StateInline, silent: boolean): boolean {
  if (state.src.charAt(state.pos) !== '<') return false;
  const inHtml = (state.env as DeckEnv).htmlTexts.has(state.src);
  const html = textAt(inHtml ? OPAQUE_IN_HTML : OPAQUE_INLINE, state) ?? textAt(inHtml ? ANY_TAG : LOOSE_TAG, state);
  if (!html || state.pos + html.length > state.posMax || /^<[a-z]+:/i.test(html)) return false;
  if (!silent) {
    state.push('html_inline', '', 0).content = html;
    if (/^<\/?a[\s>]/i.test(html)) state.linkLevel += html[1] === '/' ? -1 : 1;
  }
  state.pos += html.length;
  return true;
}

export function rawHtml(md: MarkdownIt): void {
  md.core.ruler.before('inline', 'markdown_in_html', openMarkdownInHtml);
  md.inline.ruler.before('html_inline', 'loose_html', looseHtml);
}
