import { createRequire } from 'node:module';
import type { MarkdownIt, StateCore } from 'markdown-it';
import { asText, own } from '../../../base/values.ts';

/** `:tada:` or `:+1:`, up to its closing colon, which may open the next code if this one is unknown. */
const CODE = /:([\w+-]{1,60})(?=:)/g;

let names: object | undefined;

function emojiOf(name: string): string {
  // Loaded by the first deck that has a code.
  names ??= (createRequire(import.meta.url)('markdown-it-emoji/lib/data/full.mjs') as { default: object }).default;
  return asText(own(names, name));
}

function withEmoji(text: string): string {
  let written = '';
  let from = 0;
  for (const { index, 0: code, 1: name = '' } of text.matchAll(CODE)) {
    const emoji = index >= from && emojiOf(name);
    if (!emoji) continue;
    written += text.slice(from, index) + emoji;
    from = index + code.length + 1;
  }
  return written + text.slice(from);
}

function replaceCodes({ tokens }: StateCore): void {
  for (const { children } of tokens) {
    children?.forEach((child, index) => {
      const isAddress = children[index - 1]?.info === 'auto' && children[index - 1]?.type === 'link_open';
      if (child.type === 'text' && !isAddress) child.content = withEmoji(child.content);
    });
  }
}

/** `:tada:` becomes 🎉. The package's own plugin is not used, since it takes quadratic time and loads its names at once. */
export function emojiCodes(md: MarkdownIt): void {
  md.core.ruler.before('text_join', 'emoji_codes', replaceCodes);
}
