import { isBlank } from './lines.ts';
import type { Line } from './model.ts';
import { fenceOpenedBy } from './scanner/syntax.ts';

export interface FencedBlock {
  opening: Line;
  /** What stands before the marker: an indent, quote marks or a bullet. */
  prefix: string;
  marker: string;
  /** What follows the marker. */
  info: string;
  body: Line[];
  /** All its lines, with the closing one if it has one. */
  lines: Line[];
}

/** `- a`, `1. a`, or an indented line that goes on with one. */
const IN_LIST = /^(?:\s|[-+*]\s|\d{1,9}[.)]\s)/;

/** Gives each fenced block of some scanned lines to `replace`, which returns the lines that take its place. */
export function replaceFencedBlocks(lines: Line[], replace: (block: FencedBlock) => Line[]): Line[] {
  const pieces: (Line | Line[])[] = [];
  let lastProse = '';
  for (let index = 0, opening; (opening = lines[index]); index++) {
    if (!opening.isCode && !isBlank(opening)) lastProse = opening.text;
    const fence = opening.isCode ? fenceOpenedBy(opening.text) : undefined;
    const isIndentedCode = fence && /^(?: {4}|\t)/.test(fence.prefix) && !IN_LIST.test(lastProse);
    if (!fence || isIndentedCode) {
      pieces.push(opening);
      continue;
    }
    const { prefix, marker, closing } = fence;
    const start = index;
    let isClosed = false;
    while (!isClosed && lines[index + 1]?.isCode) isClosed = closing.test(lines[++index]?.text ?? '');
    const all = lines.slice(start, index + 1);
    const info = opening.text.slice(prefix.length + marker.length).trim();
    pieces.push(replace({ opening, prefix, marker, info, body: all.slice(1, isClosed ? -1 : undefined), lines: all }));
  }
  return pieces.flat();
}
