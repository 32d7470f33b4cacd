// What the attributes of a picture mean for it and for its paragraph.
import type { Token } from 'markdown-it';
import { asText, type Values } from '../../../base/values.ts';
import type { Slide } from '../../source/model.ts';
import { makeToken } from '../../source/tokens.ts';
import { optionOf } from './options.ts';

export const hasClass = (token: Token, name: string): boolean =>
  asText(token.attrGet('class')).split(' ').includes(name);

function take(token: Token, name: string): string {
  const value = asText(token.attrGet(name));
  token.attrs = token.attrs?.filter(([key]) => key !== name) ?? null;
  return value;
}

/** `fig-alt` is the alternative text, whatever the caption, and `fig-align` places the paragraph. */
export function applyFigureAttributes(tokens: Token[]): void {
  tokens.forEach(({ children }, index) => {
    for (const picture of children?.filter(({ type }) => type === 'image') ?? []) {
      const alt = take(picture, 'data-fig-alt');
      if (alt) picture.children = [makeToken('text', '', 0, { content: alt })];
      const align = take(picture, 'data-fig-align');
      const paragraph = tokens[index - 1];
      if (/^(left|center|right)$/.test(align) && paragraph?.type === 'paragraph_open')
        paragraph.attrSet('data-align', align);
    }
  });
}

/** Whether a slide's only picture is left to fill it, as Quarto's `auto-stretch` has it. */
function stretchesByItself(picture: Token, { properties }: Slide, frontMatter: Values): boolean {
  const isPlaced = ['absolute', 'nostretch'].some((name) => hasClass(picture, name));
  const isSized = /(?:^|[;\s])(?:width|height):/.test(asText(picture.attrGet('style')));
  const isRefused = ['nostretch', 'scrollable'].some((name) => properties.classes.includes(name));
  return (
    !isPlaced &&
    !isSized &&
    !isRefused &&
    optionOf(frontMatter, 'auto-stretch') !== false &&
    optionOf(frontMatter, 'scrollable') !== true
  );
}

/** The divs around the results of a chunk, which take no room of their own. */
const isCell = (token: Token): boolean => hasClass(token, 'cell') || hasClass(token, 'cell-output-display');

/** Gives the class `quarto-stretch` to the paragraph of the picture that takes the room left on a slide, and to the cells around it. */
export function markStretch(slide: Slide, frontMatter: Values): void {
  const pictures: { picture: Token; around: Token[]; isAlone: boolean }[] = [];
  const around: Token[] = [];
  for (const token of slide.tokens) {
    if (token.nesting > 0) around.push(token);
    if (token.nesting < 0) around.pop();
    const isAlone = token.children?.length === 1 || around.at(-1)?.tag === 'figure';
    for (const picture of token.children ?? []) {
      if (picture.type === 'image') pictures.push({ picture, around: [...around], isAlone });
    }
  }
  const asked = pictures.find(({ picture }) => hasClass(picture, 'r-stretch') || hasClass(picture, 'stretch'));
  const only =
    pictures.length === 1 ? pictures.find(({ picture }) => stretchesByItself(picture, slide, frontMatter)) : undefined;
  const chosen = asked ?? only;
  if (!chosen?.isAlone || chosen.around.at(-1)?.type !== 'paragraph_open') return;
  const cells = chosen.around.slice(0, -1);
  if (!cells.every((cell) => isCell(cell) && !cell.attrGet('data-output-location'))) return;
  for (const token of chosen.around) token.attrJoin('class', 'quarto-stretch');
}
