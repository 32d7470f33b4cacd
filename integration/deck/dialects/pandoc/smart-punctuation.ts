// pandoc's `smart`: `---`, `--`, `...` and straight quotes become dashes, an ellipsis and curly quotes.
import type { MarkdownIt, StateCore, Token } from 'markdown-it';

const SIGNS: Record<string, string> = { '---': '—', '--': '–', '...': '…' };
/** A quote or one of `SIGNS`. Shortcodes, `{{variables}}`, bare URLs and comment marks are matched to be passed over. */
const PUNCTUATION = /\{\{[^{}]{0,500}\}\}|\b[a-z]{3,5}:\/\/[^\s"]+|<!--|---?|\.\.\.|["']/g;
/** The tags inside which text is typed literally. */
const LITERAL_TAG = /^<(\/?)(?:code|kbd|samp|tt|pre)\b/i;
/** What may stand before an opening quote. */
const BEFORE_OPENING = /[\s([{\-–—/=:"'“‘]/;

/** The first or last character of what a token shows. Tags show nothing, and code or a formula is like a word. */
function edgeOf({ type, content, nesting }: Token, index: 0 | -1): string {
  if (type === 'text' || type === 'text_special') return content.at(index) ?? '';
  if (type.endsWith('break') || (type === 'html_inline' && /^<(?:br|p|li|t[dh]|div)\b/i.test(content))) return ' ';
  return nesting !== 0 || type === 'html_inline' ? '' : 'x';
}

function smarten(children: Token[]): void {
  // `'90s` and `'tis` open no quote, unless one closes further on.
  const lastCloser = children.findLastIndex(({ type, content }) => type === 'text' && /'(?![\p{L}\d])/u.test(content));
  let previous = ' ';
  let literalDepth = 0;
  let inDoubleQuotes = false;
  children.forEach((token, index) => {
    const { type, content, markup, nesting } = token;
    if (markup === 'linkify' || markup === 'autolink') literalDepth += nesting;
    const tag = type === 'html_inline' && LITERAL_TAG.exec(content);
    if (tag) literalDepth = Math.max(0, literalDepth + (tag[1] ? -1 : 1));
    if (token.children) smarten(token.children);
    if (type === 'text' && literalDepth === 0) {
      const following = children.slice(index + 1, index + 5).map((next) => edgeOf(next, 0));
      token.content = content.replace(PUNCTUATION, (sign, offset: number) => {
        if (sign !== '"' && sign !== "'") return SIGNS[sign] ?? sign;
        const before = content[offset - 1] ?? previous;
        const after = content[offset + 1] ?? following.find(Boolean) ?? ' ';
        const opens = BEFORE_OPENING.test(before) && /\S/.test(after);
        if (sign === "'") return opens && index <= lastCloser && !/[.,;:!?)"]/.test(after) ? '‘' : '’';
        inDoubleQuotes = opens && (!inDoubleQuotes || /\s/.test(before));
        return inDoubleQuotes ? '“' : '”';
      });
    }
    previous = edgeOf(token, -1) || previous;
  });
}

function smartPunctuationRule({ tokens }: StateCore): void {
  for (const { children, content } of tokens) if (children && /["']|--|\.\.\./.test(content)) smarten(children);
}

export function smartPunctuation(md: MarkdownIt): void {
  // markdown-it's own rule also rewrites (c) and +-, and its quotes change the text of <code>.
  md.core.ruler.at('replacements', smartPunctuationRule);
}
