import { countNewlines } from '../../base/text.ts';
import type { DeckBody } from '../source/model.ts';

/** knitr's own patterns for R Markdown. */
const CHUNK_START = /^([\t >]*`{3,})\s*\{\w+(?:[ ,].*)?\}\s*$/;
const CHUNK_END = /^([\t >]*`{3,})\s*$/;
const INLINE = /(?<!(?:^|\n)``)`r[ #][^`]+`/g;

/** An R comment, so that it does no harm if knitr takes it for code. `held`: all that follows comes from that line. */
const MARKER = /^#lectern-line (\d+)( held)?(?: key (\d+))?$/;

interface Knitted {
  lines: string[];
  /** The line of the deck that each of `lines` came from. */
  sourceLines: number[];
  /** The front-matter texts that were sent along, in order. */
  settings: string[];
}

export function hasInlineCode(text: string): boolean {
  return text.search(INLINE) >= 0;
}

export function hasCode(body: string): boolean {
  return hasInlineCode(body) || body.split('\n').some((line) => CHUNK_START.test(line) && !line.includes('{mermaid'));
}

/** The indexes of the lines of some prose on which inline code ends, and no other has begun. */
function inlineEnds(prose: string): Set<number> {
  const ends = new Set<number>();
  let [offset, line] = [0, 0];
  for (const { 0: code, index } of prose.matchAll(INLINE)) {
    line += countNewlines(prose, offset, index);
    ends.delete(line);
    line += countNewlines(code);
    offset = index + code.length;
    ends.add(line);
  }
  return ends;
}

/** The input for knitr: front-matter texts first, then the body with a marker wherever lines may come or go. */
export function mark({ body, placeOfLine }: DeckBody, settings: { text: string; line: number }[]): string {
  const marked = settings.map(({ text, line }, key) => `#lectern-line ${line} key ${key}\n${text}`);
  const lines = body.split('\n');
  const lineNumber = (index: number): number => placeOfLine(index).line;
  const addProse = (start: number, end: number): void => {
    const prose = lines.slice(start, end);
    const ends = inlineEnds(prose.join('\n'));
    marked.push(`#lectern-line ${lineNumber(start)}`);
    prose.forEach((line, index) => {
      marked.push(line);
      if (ends.has(index)) marked.push(`#lectern-line ${lineNumber(start + index + 1)}`);
    });
  };
  let [proseStart, fence] = [0, ''];
  lines.forEach((line, index) => {
    const opening = CHUNK_START.exec(line)?.[1];
    if (opening && (!fence || opening === fence)) {
      if (!fence) addProse(proseStart, index);
      marked.push(`#lectern-line ${lineNumber(index)} held`);
      fence = opening;
    }
    if (!fence) return;
    marked.push(line);
    if (CHUNK_END.exec(line)?.[1]?.trim() === fence.trim()) [proseStart, fence] = [index + 1, ''];
  });
  if (!fence) addProse(proseStart, lines.length);
  return marked.join('\n');
}

/** Takes the markers out of knitr's output, and gives each line its source. */
export function unmark(output: string): Knitted {
  const knitted: Knitted = { lines: [], sourceLines: [], settings: [] };
  let [line, isHeld, key] = [1, false, -1];
  for (const text of output.replace(/\n$/, '').split('\n')) {
    const marker = MARKER.exec(text);
    if (marker) {
      // Inline code that gave several lines has run the count ahead.
      const { sourceLines } = knitted;
      [line, isHeld, key] = [Number(marker[1]), Boolean(marker[2]), Number(marker[3] ?? -1)];
      for (let index = sourceLines.length - 1; (sourceLines[index] ?? 0) >= line; index--)
        sourceLines[index] = line - 1;
    } else if (key >= 0) knitted.settings[key] = `${knitted.settings[key] ?? ''} ${text}`.trim();
    else {
      knitted.lines.push(text);
      knitted.sourceLines.push(isHeld ? line : line++);
    }
  }
  return knitted;
}
