// Goes through a slide as it is laid out. Only computed styles decide what a part is, so any theme can be read.
import { isPainted, rectanglesOf } from './boxes.ts';
import type { Context } from './context.ts';
import { addParagraph } from './paragraphs.ts';
import { isPicture, readPicture } from './pictures.ts';
import { Runs } from './runs.ts';
import { scaleOf } from './style.ts';
import { readTable } from './tables.ts';

function isHidden(element: Element, style: CSSStyleDeclaration): boolean {
  if (style.display === 'contents') return false;
  if (!element.checkVisibility({ opacityProperty: true })) return true;
  // Text for screen readers alone, or a box that is folded shut.
  const { width, height } = element.getBoundingClientRect();
  return (style.overflow !== 'visible' || style.clipPath !== 'none') && Math.min(width, height) <= 1.5;
}

/** Whether an element's text is simply part of the line that it is in. */
function isInLine(element: Element, style: CSSStyleDeclaration): boolean {
  if (['inline', 'contents', 'ruby', 'ruby-text'].includes(style.display)) return true;
  if (style.display !== 'inline-block' || isPainted(style) || !element.textContent.trim()) return false;
  const hasBlocks = [...element.children].some((child) => !getComputedStyle(child).display.startsWith('inline'));
  return !hasBlocks && element.clientHeight < parseFloat(style.fontSize) * 2;
}

const shownChildren = (element: Element): Iterable<Node> =>
  element.matches('details:not([open])') ? element.querySelectorAll(':scope > summary') : element.childNodes;

/** Reads the paragraphs of a block, and the blocks in it. */
export function readContent(block: Element, outer: Context): void {
  let runs = new Runs();
  const endParagraph = (): void => {
    addParagraph(runs, block, outer);
    runs = new Runs();
  };
  const readElement = (element: Element, around: Context): void => {
    const style = getComputedStyle(element);
    if (element.matches('br')) return runs.addBreak(element, around);
    if (isHidden(element, style)) return;
    const context = { ...around, opacity: around.opacity * Number(style.opacity) };
    const isDrawn = isPicture(element, style);
    if (!isDrawn && isInLine(element, style)) return readChildren(element, context);
    const isOutOfFlow = style.float !== 'none' || ['absolute', 'fixed'].includes(style.position);
    if (style.float !== 'none') outer.reading.floats.push(element.getBoundingClientRect());
    if (style.display.startsWith('inline') || style.display === 'math') runs.addGap(element, around);
    else if (!isOutOfFlow) endParagraph();
    if (!isDrawn) readBlock(element, { ...context, scale: around.scale * scaleOf(style) }, isOutOfFlow);
    else if (style.visibility === 'visible') readPicture(element, context);
  };
  const readChildren = (parent: Element, context: Context): void => {
    if (!parent.matches('li')) runs.addPseudo(parent, '::before', context);
    for (const node of shownChildren(parent)) {
      if (node instanceof Text) runs.addText(node, context);
      else if (node instanceof Element) readElement(node, context);
    }
    if (runs.runs.length) runs.addPseudo(parent, '::after', context);
  };
  readChildren(block, outer);
  endParagraph();
}

function readBlock(element: Element, context: Context, isOutOfFlow: boolean): void {
  const { rectangles, paragraphs } = context.reading;
  const isInCell = context.paragraphs !== paragraphs;
  if (element instanceof HTMLTableElement && !isInCell) return readTable(element, context, readContent);
  const hasPaint = isPainted(getComputedStyle(element));
  const isApart = (hasPaint || isOutOfFlow || element.matches('pre')) && !element.matches('li, pre *');
  const behindContent = rectangles.length;
  readContent(element, isApart ? { ...context, owner: element } : context);
  if (hasPaint) rectangles.splice(behindContent, 0, ...rectanglesOf(element, context));
}
