// Chinese and Japanese are written with no spaces, which CommonMark's emphasis and line breaks count on.
import type { MarkdownIt, StateCore, Token } from 'markdown-it';
import emphasis from 'markdown-it-cjk-friendly';

/** A character of Chinese or Japanese, or their punctuation. Korean has spaces between its words. */
const UNSPACED = String.raw`[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\u3000-\u303f\u30fb\u30fc\uff01-\uff60]`;
const ENDS_UNSPACED = new RegExp(`${UNSPACED}$`, 'u');
const STARTS_UNSPACED = new RegExp(`^${UNSPACED}`, 'u');

/** The nearest text before or after a line break, past the tags of emphasis and links. */
function textBeside(children: Token[], index: number, step: 1 | -1): string {
  for (let at = index + step, token; (token = children[at]); at += step) {
    if (token.type === 'text' ? token.content : token.nesting === 0) return token.type === 'text' ? token.content : '';
  }
  return '';
}

function joinLines({ tokens, md }: StateCore): void {
  if (md.options.breaks) return;
  for (const { children } of tokens) {
    children?.forEach((token, index) => {
      if (token.type !== 'softbreak' || !ENDS_UNSPACED.test(textBeside(children, index, -1).slice(-2))) return;
      if (STARTS_UNSPACED.test(textBeside(children, index, 1))) token.type = 'text';
    });
  }
}

/** `**注意：**単位` is bold, and a line break between two such characters is no space. */
export function eastAsianText(md: MarkdownIt): void {
  md.use(emphasis);
  md.core.ruler.push('east_asian_breaks', joinLines);
}
