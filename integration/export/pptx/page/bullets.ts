import type { Bullet } from '../model.ts';
import { isTaken, markTaken } from './marks.ts';
import { colourOf, pseudoStyle, textOfContent } from './style.ts';

const CHARACTERS: Record<string, string> = {
  disc: '•',
  circle: '◦',
  square: '▪',
  'disclosure-closed': '▸',
  'disclosure-open': '▾',
};
const SCHEMES: Record<string, string> = {
  'lower-alpha': 'alphaLcPeriod',
  'lower-latin': 'alphaLcPeriod',
  'upper-alpha': 'alphaUcPeriod',
  'upper-latin': 'alphaUcPeriod',
  'lower-roman': 'romanLcPeriod',
  'upper-roman': 'romanUcPeriod',
};

function numberOf(item: Element): number {
  const list = item.parentElement;
  const items: Element[] = [...(list?.children ?? [])].filter((child) => child.matches('li'));
  const step = list?.hasAttribute('reversed') ? -1 : 1;
  let number = Number(list?.getAttribute('start') ?? (step < 0 ? items.length : 1)) - step;
  for (const sibling of items.slice(0, items.indexOf(item) + 1))
    number = Number(sibling.getAttribute('value') ?? number + step);
  return number;
}

/** The bullet of a list item, for its first paragraph only. A theme may draw it as `::before`. */
export function takeBullet(item: Element): Bullet | undefined {
  if (isTaken(item, 'marker')) return undefined;
  const { listStyleType: type, display } = getComputedStyle(item);
  const marker = getComputedStyle(item, '::marker');
  markTaken(item, 'marker');
  if (type !== 'none' && display.includes('list-item')) {
    const colour = colourOf(marker.color);
    const character = textOfContent(marker.content) ?? textOfContent(type) ?? CHARACTERS[type];
    if (character === undefined) return { colour, scheme: SCHEMES[type] ?? 'arabicPeriod', number: numberOf(item) };
    return { colour, character: [...character.trim()][0] ?? '•' };
  }
  const drawn = pseudoStyle(item, '::before');
  if (!drawn || isTaken(item, '::before')) return undefined;
  const text = textOfContent(drawn.content)?.trim();
  const isNumber = text === undefined && item.matches('ol > *');
  if (!isNumber && (text === undefined || text.length > 1)) return undefined;
  markTaken(item, '::before');
  const fill = colourOf(drawn.backgroundColor);
  const colour = fill.alpha === 1 ? fill : colourOf(drawn.color);
  return isNumber ? { colour, scheme: 'arabicPeriod', number: numberOf(item) } : { colour, character: text || '•' };
}
