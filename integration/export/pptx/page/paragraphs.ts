// Works out where PowerPoint must put a paragraph for its lines to fall where the browser drew them.
import type { Box, Paragraph, Run } from '../model.ts';
import { takeBullet } from './bullets.ts';
import type { Context } from './context.ts';
import type { Runs } from './runs.ts';
import { contentBox, overlap, rightOf, union } from './style.ts';

/** How far down a line its baseline is: in a browser's box of text, and in PowerPoint's line of an exact height. */
const BASELINE = { browser: 0.8, powerPoint: 0.82 };

function baselinesOf(boxes: Box[]): number[] {
  const baselines: number[] = [];
  for (const { y, height } of boxes) {
    const baseline = y + height * BASELINE.browser;
    if (height && baseline > (baselines.at(-1) ?? -Infinity) + height / 2) baselines.push(baseline);
  }
  return baselines;
}

function alignOf({ textAlign, direction }: CSSStyleDeclaration): Paragraph['align'] {
  if (textAlign.includes('center')) return 'ctr';
  if (textAlign === 'justify') return 'just';
  return textAlign.includes('right') || textAlign === (direction === 'rtl' ? 'start' : 'end') ? 'r' : 'l';
}

/** The room that lines have beside floats. */
function besideFloats(room: Box, drawn: Box, floats: Box[]): Box {
  let [left, right] = [room.x, rightOf(room)];
  for (const float of floats.filter((box) => overlap(box, { ...room, y: drawn.y, height: drawn.height }))) {
    if (rightOf(float) <= drawn.x + 1) left = drawn.x;
    else if (float.x >= rightOf(drawn) - 1) right = Math.min(right, float.x);
  }
  return { ...room, x: left, width: right - left };
}

/** Code has a paragraph for each line, as if it had been typed. */
function splitAtBreaks(paragraph: Paragraph): Paragraph[] {
  const lines: Run[][] = [[]];
  for (const run of paragraph.runs) {
    lines.at(-1)?.push(run.text === '\n' ? { ...run, text: '' } : run);
    if (run.text === '\n') lines.push([]);
  }
  const height = paragraph.height / lines.length;
  return lines.map((runs, index) => ({ ...paragraph, runs, y: paragraph.y + index * height, height }));
}

function levelOf(element: Element): number {
  let level = -1;
  for (let item = element.closest('li'); item; item = item.parentElement?.closest('li') ?? null) level++;
  return Math.max(level, 0);
}

/** Adds the paragraph that `found` makes in the block `element`, if it has any text. */
export function addParagraph(found: Runs, element: Element, context: Context): void {
  const { runs, boxes, textBoxes } = found;
  const isCode = element.closest('pre') !== null;
  const item = isCode ? null : element.closest('li, summary');
  const hasText = runs.some(({ text }) => (isCode ? text : text.trim()));
  const [first] = boxes;
  if (!first || !overlap({ ...union(boxes), width: union(boxes).width + 1 }, context.reading.frame)) return;
  const bullet = item ? takeBullet(item) : undefined;
  if (!hasText && !bullet) return;
  if (!isCode && runs.length > 1 && runs.at(-1)?.text === ' ') runs.pop();
  const last = runs.at(-1) as Run;
  if (last.text === '\n' && runs.length > 1) runs.pop();
  else if (!isCode) last.text = last.text.trimEnd() || last.text;

  const style = getComputedStyle(element);
  const size = parseFloat(style.fontSize) * context.scale;
  const drawn = union(boxes);
  const isFlexible = /flex|grid/.test(style.display);
  const room = isFlexible ? drawn : besideFloats(contentBox(element, context.scale), drawn, context.reading.floats);
  const baselines = baselinesOf(textBoxes);
  const [top = drawn.y + drawn.height / 2 + size * 0.3] = baselines;
  const lines = Math.max(baselines.length, 1);
  const written = parseFloat(style.lineHeight) * context.scale || size * 1.2;
  const lineHeight = lines > 1 ? ((baselines.at(-1) as number) - top) / (lines - 1) : written;
  const [align, isRtl] = [alignOf(style), style.direction === 'rtl'];
  const startsAtEdge = found.isStartKnown && !isRtl && (align === 'l' || align === 'just');
  const indent = startsAtEdge && !isCode ? first.x - room.x : 0;
  const overflows = style.textWrapMode === 'nowrap' && rightOf(drawn) > rightOf(room);
  // The text of a bulleted line cannot be indented from its bullet, so the whole paragraph moves.
  const shift = bullet && lines === 1 ? indent : 0;
  const paragraph: Paragraph = {
    x: room.x + shift,
    y: top - lineHeight * BASELINE.powerPoint,
    width: (overflows ? rightOf(drawn) - room.x : room.width) - shift,
    height: lineHeight * lines,
    runs,
    lineHeight,
    align,
    isRtl,
    indent: bullet ? -size * ('scheme' in bullet ? 1.3 : 0.9) : indent,
    level: isCode ? 0 : levelOf(element),
    bullet,
  };
  for (const part of isCode ? splitAtBreaks(paragraph) : [paragraph])
    context.paragraphs.push({ paragraph: part, element, owner: context.owner, lines, textWidth: drawn.width });
}
