// Turns the text of a paragraph into runs, each with one look.
import type { Box, Run } from '../model.ts';
import type { Context } from './context.ts';
import { commonFont, fontList } from './fonts.ts';
import { linkOf } from './links.ts';
import { isTaken, markTaken } from './marks.ts';
import {
  colourBehind,
  colourOf,
  faded,
  fillOf,
  pseudoStyle,
  textOfContent,
  widthOfText,
  type Pseudo,
} from './style.ts';

/** PowerPoint draws an index at about this share of its size. */
const INDEX_SIZE = 0.66;
const NO_BREAK_SPACE = '\u00A0';

function lookOf(element: Element, style: CSSStyleDeclaration, { scale, opacity }: Context): Omit<Run, 'text'> {
  const fill = colourOf(style.webkitTextFillColor);
  const look: Omit<Run, 'text'> = {
    font: commonFont(style.fontFamily),
    size: parseFloat(style.fontSize) * scale,
    colour: faded(fill.alpha ? fill : colourOf(style.color), opacity),
    bold: Number(style.fontWeight) >= 600,
    italic: style.fontStyle !== 'normal',
    capitals: style.textTransform === 'uppercase',
    spacing: (parseFloat(style.letterSpacing) || 0) * scale,
    link: linkOf(element),
  };
  // These are not inherited, yet they show on all the text inside.
  for (let at: Element | null = element; at; at = at.parentElement) {
    const around = getComputedStyle(at);
    look.underline ||= around.textDecorationLine.includes('underline');
    look.strike ||= around.textDecorationLine.includes('line-through');
    if (around.textDecorationLine !== 'none') markTaken(at, 'text');
    if (!around.display.startsWith('inline')) break;
    if (at.matches('sub') || around.verticalAlign === 'sub') look.shift = 'sub';
    if (at.matches('sup') || around.verticalAlign === 'super') look.shift = 'super';
    if (!fillOf(around)) continue;
    look.highlight ??= colourBehind(at);
    markTaken(at, 'box');
  }
  if (look.shift) look.size /= INDEX_SIZE;
  return look;
}

/** The runs of one paragraph, and where the browser drew them. */
export class Runs {
  readonly runs: Run[] = [];
  readonly boxes: Box[] = [];
  /** The boxes of text on the baseline, which say where the lines are. */
  readonly textBoxes: Box[] = [];
  /** Whether the first box is where the first run starts. That of a pseudo-element cannot be measured. */
  isStartKnown = true;
  #endsInSpace = true;

  addText(node: Text, context: Context): void {
    const parent = node.parentElement as Element;
    const style = getComputedStyle(parent);
    const keepsSpaces = ['preserve', 'break-spaces'].includes(style.whiteSpaceCollapse);
    if (style.visibility !== 'visible' || (!keepsSpaces && this.#endsInSpace && !/[^ \t\n]/.test(node.data))) return;
    const range = new Range();
    range.selectNodeContents(node);
    const boxes = [...range.getClientRects()];
    const look = lookOf(parent, style, context);
    this.boxes.push(...boxes);
    if (!look.shift) this.textBoxes.push(...boxes);
    markTaken(parent, 'text');
    const lines = style.whiteSpaceCollapse === 'collapse' ? [node.data] : node.data.split('\n');
    for (const [index, line] of lines.entries()) {
      if (index) this.#add('\n', look);
      if (keepsSpaces) this.#add(line.replaceAll('\t', ' '.repeat(parseInt(style.tabSize) || 4)), look);
      else this.#addCollapsed(line, look);
    }
  }

  addBreak(element: Element, context: Context): void {
    this.boxes.push(element.getBoundingClientRect());
    this.textBoxes.push(element.getBoundingClientRect());
    this.#add('\n', lookOf(element, getComputedStyle(element), context));
  }

  /** Text that CSS adds in the line, such as quotation marks. An icon's is left to the photograph. */
  addPseudo(element: Element, pseudo: Pseudo, context: Context): void {
    const style = pseudoStyle(element, pseudo);
    if (style?.display !== 'inline' || !element.textContent || isTaken(element, pseudo)) return;
    const text = textOfContent(style.content);
    if (!text || /\p{Private_Use}/u.test(text)) return;
    if (this.runs.length === 0) this.isStartKnown = false;
    markTaken(element, pseudo);
    this.#addCollapsed(text, lookOf(element, style, context));
  }

  /** Leaves room in the line for a picture, with spaces whose size makes them just as wide. */
  addGap(element: Element, context: Context): void {
    const box = element.getBoundingClientRect();
    const parent = element.parentElement as Element;
    const { font, size, colour } = lookOf(parent, getComputedStyle(parent), context);
    if (!box.width || !size) return;
    const { marginLeft, marginRight } = getComputedStyle(element);
    const margins = Math.max(parseFloat(marginLeft) + parseFloat(marginRight), 0) * context.scale;
    const spaces = (box.width + margins) / widthOfText(NO_BREAK_SPACE, fontList(font), size);
    this.boxes.push(box);
    this.#add(NO_BREAK_SPACE.repeat(Math.ceil(spaces)), { font, colour, size: (size * spaces) / Math.ceil(spaces) });
  }

  #addCollapsed(written: string, look: Omit<Run, 'text'>): void {
    // A word joiner, as follows a formula, is drawn as a box in some of Office's fonts.
    const text = written.replaceAll('\u2060', '').replace(/[ \t\n]+/g, ' ');
    this.#add(this.#endsInSpace ? text.replace(/^ /, '') : text, look);
  }

  #add(text: string, look: Omit<Run, 'text'>): void {
    if (!text) return;
    this.#endsInSpace = text === '\n' || text.endsWith(' ');
    const last = this.runs.at(-1);
    const canJoin = last && last.text !== '\n' && text !== '\n';
    if (canJoin && JSON.stringify({ ...last, text }) === JSON.stringify({ text, ...look })) last.text += text;
    else this.runs.push({ text, ...look });
  }
}
