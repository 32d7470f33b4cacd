// `![](clip.mp4)` and `![](song.mp3)` play. No browser would show them as pictures.
import type { MarkdownIt, StateCore, Token } from 'markdown-it';
import type { DeckEnv } from '../../source/model.ts';
import { makeToken } from '../../source/tokens.ts';

export const VIDEO = /\.(?:mp4|m4v|webm|ogv|mov)(?:[?#]|$)/i;
const AUDIO = /\.(?:mp3|m4a|wav|oga|ogg|opus|flac)(?:[?#]|$)/i;

function asPlayer(image: Token, isAlone: boolean): Token[] {
  const source = String(image.attrGet('src'));
  const tag = VIDEO.test(source) ? 'video' : AUDIO.test(source) && 'audio';
  if (!tag) return [image];
  const open = makeToken('media_open', tag, 1);
  for (const [name, value] of image.attrs ?? []) {
    if (name !== 'alt') open.attrSet(name.replace(/^data-(?=(?:loop|muted|poster)$)/, ''), value);
  }
  open.attrSet('controls', '');
  open.attrSet('preload', 'metadata');
  if (image.content) open.attrSet('aria-label', image.content);
  const player = [open, makeToken('media_close', tag, -1)];
  if (!isAlone || !image.children?.length) return player;
  return [...player, makeToken('caption', 'figcaption', 1), ...image.children, makeToken('caption', 'figcaption', -1)];
}

function playMedia({ tokens, env }: StateCore): void {
  tokens.forEach((inline, index) => {
    if (!inline.children?.some(({ type }) => type === 'image')) return;
    const [open, close] = [tokens[index - 1], tokens[index + 1]];
    const { makesFigures = false } = (env as DeckEnv).dialect.traits;
    const isAlone = makesFigures && inline.children.length === 1 && open?.type === 'paragraph_open' && !open.hidden;
    inline.children = inline.children.flatMap((child) => (child.type === 'image' ? asPlayer(child, isAlone) : child));
    if (isAlone && close && inline.children.at(-1)?.tag === 'figcaption') open.tag = close.tag = 'figure';
  });
}

export function mediaImages(md: MarkdownIt): void {
  md.core.ruler.push('media', playMedia);
}
