// Sizes and filters a slide's images, and moves those marked `bg` behind or beside its content.
import type { Token } from 'markdown-it';
import type { Slide } from '../../source/model.ts';
import { makeToken } from '../../source/tokens.ts';
import { VIDEO } from '../shared/media.ts';
import { element } from '../shared/tokens.ts';
import { SECTION } from './css.ts';
import { readKeywords, type Keywords } from './keywords.ts';

type Background = Keywords & { url: string };

const filterOf = ({ filters }: Keywords): string => (filters.length ? `filter:${filters.join(' ')};` : '');

function styleImage(image: Token, keywords: Keywords): void {
  // Marp ignores a percentage here.
  const lengths = (['width', 'height'] as const).map((name) =>
    keywords[name] && !keywords[name].endsWith('%') ? `${name}:${keywords[name]};` : '',
  );
  const style = lengths.join('') + filterOf(keywords);
  if (style) image.attrJoin('style', style);
  const content = keywords.words.join(' ');
  if (content !== image.content.match(/\S+/g)?.join(' ')) image.children = [makeToken('text', '', 0, { content })];
}

/** Marp shows nothing for `![](clip.webm)`, which can only mean a video. */
function asVideo(image: Token, { words }: Keywords): Token[] {
  const { alt: _alt, ...attributes } = Object.fromEntries(image.attrs ?? []);
  const label = words.join(' ') || undefined;
  return element('video', { ...attributes, controls: '', preload: 'metadata', 'aria-label': label });
}

function pictureTokens(background: Background): Token[] {
  const { url, width, height, size, words } = background;
  const isSized = (width || height) && size !== 'cover' && size !== 'contain';
  const sizes = isSized ? `${width ?? size ?? 'auto'} ${height ?? size ?? 'auto'}` : size;
  const style = `background-image:url("${url}");background-size:${sizes || 'cover'};${filterOf(background)}`;
  return element('div', words.length ? { style, role: 'img', 'aria-label': words.join(' ') } : { style });
}

/** As in Marp, an empty copy of the section lies under the pictures, and the one with the content is clear. */
function addBackgrounds(slide: Slide, backgrounds: Background[]): void {
  const index = slide.tokens.findIndex(({ tag }) => tag === SECTION);
  const section = slide.tokens[index] as Token;
  const last = (key: 'side' | 'share' | 'direction'): string | undefined =>
    backgrounds.findLast((background) => background[key])?.[key];
  const side = last('side');
  if (side) {
    section.attrSet('data-split', side);
    section.attrJoin('style', `--marp-split:${last('share') ?? '50%'};`);
  }
  const pictures = element(
    'div',
    { 'data-direction': last('direction') ?? 'horizontal' },
    backgrounds.flatMap(pictureTokens),
  );
  const layer = (name: string, inside: Token[]): Token[] =>
    element(SECTION, { ...Object.fromEntries(section.attrs ?? []), 'data-layer': name }, inside);
  const under = layer('background', pictures);
  // The page number keeps its corner, though the content has only a part of the slide.
  const over = side && section.attrGet('data-marpit-pagination') ? layer('number', []) : [];
  section.attrSet('data-layer', 'content');
  slide.tokens = [...slide.tokens.slice(0, index), ...under, ...slide.tokens.slice(index), ...over];
}

const showsNothing = ({ type, content }: Token): boolean =>
  type === 'hardbreak' || (type === 'text' && !content.trim());

export function placeImages(slide: Slide): void {
  const backgrounds: Background[] = [];
  const dropped = new Set<number>();
  slide.tokens.forEach((token, index, tokens) => {
    if (!token.children) return;
    token.children = token.children.flatMap((child) => {
      if (child.type !== 'image') return child;
      const keywords = readKeywords(child.content);
      const url = String(child.attrGet('src') ?? '');
      if (keywords.isBackground && !VIDEO.test(url)) {
        if (url) backgrounds.push({ ...keywords, url });
        return [];
      }
      styleImage(child, keywords);
      return VIDEO.test(url) ? asVideo(child, keywords) : child;
    });
    // A paragraph that held only backgrounds and comments leaves no gap.
    if (tokens[index - 1]?.type === 'paragraph_open' && token.children.every(showsNothing))
      for (const part of [index - 1, index, index + 1]) dropped.add(part);
  });
  slide.tokens = slide.tokens.filter((_, index) => !dropped.has(index));
  if (backgrounds.length) addBackgrounds(slide, backgrounds);
}
