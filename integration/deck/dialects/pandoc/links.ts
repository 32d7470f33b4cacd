// Links and images as pandoc reads them: `[notes](week 1/notes)` has a space in its target, and `![](a.mp4)` plays.
import type { MarkdownIt, StateCore, Token } from 'markdown-it';
import { matchAt } from '../../../base/text.ts';
import { makeToken } from '../../source/tokens.ts';

/** `my file (2).png`, up to the bracket that ends the link or the quote that starts its title. */
const TARGET = /(?:[^()\s]|\([^()\n]{0,100}\)|[ \t]+(?![\s"')])){1,1000}(?=\s*\)|\s+["'])/y;
const VIDEO = /\.(?:mp4|m4v|webm|ogv|mov)(?:[?#]|$)/i;
const AUDIO = /\.(?:mp3|m4a|wav|oga|ogg|opus|flac)(?:[?#]|$)/i;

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

function playMedia({ tokens }: StateCore): void {
  tokens.forEach((inline, index) => {
    if (!inline.children?.some(({ type }) => type === 'image')) return;
    const [open, close] = [tokens[index - 1], tokens[index + 1]];
    const isAlone = inline.children.length === 1 && open?.type === 'paragraph_open' && !open.hidden;
    inline.children = inline.children.flatMap((child) => (child.type === 'image' ? asPlayer(child, isAlone) : child));
    if (isAlone && close && inline.children.at(-1)?.tag === 'figcaption') open.tag = close.tag = 'figure';
  });
}

export function pandocLinks(md: MarkdownIt): void {
  allowSpacesInTargets(md);
  // Slidify took `[text] (target)` for a link, and pandoc does not.
  md.inline.ruler.disable('loose_link', true);
  md.core.ruler.push('media', playMedia);
}
