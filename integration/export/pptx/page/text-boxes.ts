// Gathers paragraphs into as few text boxes as keep them in place, so that a list or a column is edited as one text.
import type { Box, Paragraph, TextShape } from '../model.ts';
import type { Found, Reading } from './context.ts';
import { IN_MARGIN } from './slide-number.ts';
import { bottomOf, boxIn, overlap, rightOf, union } from './style.ts';

const HEADINGS = 'h1, h2, h3, h4, h5, h6';
/** How much wider a line may be in PowerPoint than it is here. */
const SLACK = 0.15;

function outerList(element: Element): Element | undefined {
  const list = element.closest('ul, ol');
  return list?.parentElement ? (outerList(list.parentElement) ?? list) : undefined;
}

/** One line that starts at its margin stays where it is in a box of any width. */
const isShortLine = ({ lines, paragraph: { align, isRtl } }: Found): boolean =>
  lines === 1 && align === (isRtl ? 'r' : 'l');

/** Within one text box, PowerPoint would count on from the list before. */
function breaksCount({ paragraph: { bullet, level } }: Found, group: Found[]): boolean {
  const before = group.findLast(({ paragraph }) => paragraph.level <= level)?.paragraph;
  if (!bullet || !('number' in bullet) || before?.level !== level || !before.bullet) return false;
  return 'number' in before.bullet && before.bullet.number !== bullet.number - 1;
}

/** `others` are the boxes of all else on the slide. Only a list goes on past one of those. */
function follows(next: Found, group: Found[], others: Box[]): boolean {
  const last = group.at(-1) as Found;
  const [above, below] = [last.paragraph, next.paragraph];
  const gap = below.y - bottomOf(above);
  const farEdge = (paragraph: Paragraph): number => (paragraph.isRtl ? paragraph.x : rightOf(paragraph));
  if (gap < -above.lineHeight / 3 || breaksCount(next, group)) return false;
  const list = outerList(next.element);
  const isSameList = list !== undefined && list === outerList(last.element);
  if (Math.abs(farEdge(above) - farEdge(below)) > 2) return isSameList && isShortLine(next) && group.every(isShortLine);
  if (isSameList) return true;
  const between = { ...below, y: bottomOf(above), height: gap };
  const isParted = others.some((box) => box.y > bottomOf(above) - 4 && overlap(box, between));
  return !isParted && gap < 3 * below.lineHeight;
}

/** The slide's heading, and not that of a box further down. */
function titleOf(found: Found[]): Element | undefined {
  const headings = found.map(({ element }) => element.closest(HEADINGS));
  return headings.find((heading, index) => heading && (index === 0 || heading.matches('h1, h2, h3'))) ?? undefined;
}

function textShape(group: Found[], role: TextShape['role'], frame: Box): TextShape {
  const paragraphs = group.map(({ paragraph }) => ({ ...paragraph, ...boxIn(frame, paragraph) }));
  const withBullets = paragraphs.map(({ x, y, width, height, indent, isRtl }): Box => {
    const hang = Math.max(-indent, 0);
    return { x: isRtl ? x : x - hang, y, width: width + hang, height };
  });
  const box = union(withBullets);
  // A box that is just as wide as its one line would wrap it in a wider font, as another computer's Arabic often is.
  const share = { l: 0, just: 0, ctr: 0.5, r: 1 }[paragraphs[0]?.align ?? 'l'];
  const room = Math.min(
    share ? box.x / share : Infinity,
    share < 1 ? (frame.width - rightOf(box)) / (1 - share) : Infinity,
  );
  const isTight = group.some(({ paragraph, textWidth }) => textWidth * (1 + SLACK) > paragraph.width);
  const isUniform = paragraphs.every(({ align }) => align === paragraphs[0]?.align);
  const wanted = isTight && isUniform ? box.width * SLACK + 2 : Math.min(box.width * 0.05 + 2, 12);
  const slack = group.every(({ lines }) => lines === 1) ? Math.max(Math.min(wanted, room), 2) : 0;
  const before = slack * share;
  const widened = <Shape extends Box>(shape: Shape): Shape => ({
    ...shape,
    x: shape.x - before,
    width: shape.width + slack,
  });
  return { kind: 'text', role, ...widened(box), paragraphs: paragraphs.map(widened) };
}

export function textShapes({ paragraphs, frame, pictures, tables }: Reading): TextShape[] {
  const title = titleOf(paragraphs);
  const placed = [...pictures, ...tables].map((box) => ({ ...box, x: box.x + frame.x, y: box.y + frame.y }));
  const others = [...placed, ...paragraphs.map(({ paragraph }) => paragraph)];
  const titles = paragraphs.filter(({ element }) => title?.contains(element));
  const groups: Found[][] = [];
  const open = new Map<Element, Found[]>();
  for (const found of paragraphs.filter(({ element }) => !title?.contains(element))) {
    const group = open.get(found.owner);
    if (group && follows(found, group, others)) group.push(found);
    else open.set(found.owner, groups[groups.push([found]) - 1] as Found[]);
  }
  const isCode = (group: Found[]): boolean => Boolean(group[0]?.element.closest('pre'));
  const weight = (group: Found[]): number =>
    group.reduce((sum, { paragraph }) => sum + paragraph.height * (paragraph.bullet ? 4 : 1), 0);
  const [body] = groups
    .filter((group) => !isCode(group) && !group[0]?.element.closest(IN_MARGIN))
    .toSorted((one, other) => weight(other) - weight(one));
  const roleOf = (group: Found[]): TextShape['role'] => (isCode(group) ? 'code' : group === body ? 'body' : 'text');
  return [
    ...(titles.length ? [textShape(titles, 'title', frame)] : []),
    ...groups.map((group) => textShape(group, roleOf(group), frame)),
  ];
}
