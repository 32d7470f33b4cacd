import type { MarkdownIt, StateBlock, StateCore, StateInline } from 'markdown-it';
import { TAG_REST } from '../../base/html/tags.ts';
import type { DeckEnv } from '../source/model.ts';
import { lineAt, separatorText } from '../parse/separators.ts';

/** Elements whose inside is never Markdown. */
const SEALED = 'script|style|textarea|pre|svg|math';
const STARTS_MARKDOWN =
  /^(?: {0,3}(?:#{1,6} |[-+*] +\S|\d{1,9}[.)] +\S|```|~~~|> |:::|\|.*\|)|\*\*\*(?![^\s=.#{&])|\. \. \.$)/;
const MARKUP = new RegExp(
  String.raw`<!--[^]*?(?:-->|$)|<(${SEALED}|code)\b[^]*?(?:</\1\s*>|$)|</?[a-z]${TAG_REST}>`,
  'gi',
);
const INLINE_MARKDOWN = /\] ?\(|\]\{|\[[\^@]|\*\S|(?:^|\s)_\S|~~|`|\$|\\[([]|\\begin|<[a-z]/i;
const LOOSE_TAG = new RegExp(
  String.raw`<(?:img|iframe|div|span|font|p|table|t[dhr]|video|audio|source|embed|object|center|h[1-6]|[ou]l|li|hr|a(?=\s[^]{0,2000}?</a>))\s${TAG_REST}>`,
  'iy',
);
const ANY_TAG = new RegExp(String.raw`</?[a-z][\w:-]*(?:[\s/]${TAG_REST})?>`, 'iy');
const BLOCK_TAG = /<(\/?)(?:div|table|center|section|figure|[ou]l|form|details)\b/gi;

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

/** Sends raw HTML that holds Markdown, math or a widget through the inline parser. */
function openMarkdownInHtml({ tokens, env }: StateCore): void {
  const { widgetTags, htmlTexts } = env as DeckEnv;
  let depth = 0;
  for (const token of tokens) {
    // Tidily indented HTML is not a code block.
    if (token.type === 'code_block' && depth > 0 && /^\s*<\/?[a-z]/i.test(token.content)) token.type = 'html_block';
    if (token.type !== 'html_block') continue;
    let hasWidget = false;
    const prose = token.content.replace(MARKUP, (markup, sealed?: string) => {
      hasWidget ||= widgetTags.has(/^<(\w+)/.exec(markup)?.[1] ?? '');
      if (!sealed && !markup.startsWith('<!'))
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

function matchAt(pattern: RegExp, { src, pos }: StateInline): string | undefined {
  pattern.lastIndex = pos;
  return pattern.exec(src)?.[0];
}

const SEALED_INLINE = /<(script|style|textarea|svg)\b[^]*?(?:<\/\1\s*>|$)/iy;
const SEALED_IN_HTML = new RegExp(String.raw`<(${SEALED}|code)\b[^]*?(?:</\1\s*>|$)`, 'iy');

/** Takes scripts whole, and tags that a browser reads but CommonMark refuses, such as `<img src=a.png?w=1>`. */
function looseHtml(state: StateInline, silent: boolean): boolean {
  if (state.src.charAt(state.pos) !== '<') return false;
  const inHtml = (state.env as DeckEnv).htmlTexts.has(state.src);
  const html = matchAt(inHtml ? SEALED_IN_HTML : SEALED_INLINE, state) ?? matchAt(inHtml ? ANY_TAG : LOOSE_TAG, state);
  if (!html || state.pos + html.length > state.posMax || /^<[a-z]+:/i.test(html)) return false;
  if (!silent) {
    state.push('html_inline', '', 0).content = html;
    if (/^<\/?a[\s>]/i.test(html)) state.linkLevel += html[1] === '/' ? -1 : 1;
  }
  state.pos += html.length;
  return true;
}

export function rawHtml(md: MarkdownIt): void {
  const builtIn = md.block.ruler.__rules__.find(({ name }) => name === 'html_block');
  if (builtIn) md.block.ruler.at('html_block', endAtMarkdown(builtIn.fn), { alt: builtIn.alt });
  md.core.ruler.before('inline', 'markdown_in_html', openMarkdownInHtml);
  md.inline.ruler.before('html_inline', 'loose_html', looseHtml);
}
