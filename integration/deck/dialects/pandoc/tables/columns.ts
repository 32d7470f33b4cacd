// Tables that are drawn in text are cut by what an editor shows, not by counting characters.
import { eastAsianWidth } from 'get-east-asian-width';
import type { StateBlock } from 'markdown-it';
import { unfold } from '../../../../base/placeholders.ts';

/** A line of a table, with one entry for each column of the screen. A wide character is followed by an empty one. */
export interface Row {
  columns: string[];
  line: number;
}

const TAB_STOP = 4;

function toColumns(text: string): string[] {
  const columns: string[] = [];
  for (const character of text.trimEnd()) {
    if (character === '\t') columns.push(...' '.repeat(TAB_STOP - (columns.length % TAB_STOP)));
    else if (character < '\u0300') columns.push(character);
    else if (/[\p{Mn}\p{Cf}]/u.test(character) && columns.length) columns.push(columns.pop() + character);
    else columns.push(character, ...(eastAsianWidth(character.codePointAt(0) ?? 0) === 2 ? [''] : []));
  }
  return columns;
}

/** The lines from `start` to `end`, with those that the scanner folded put back. */
export function rowsAt(state: StateBlock, start: number, end: number): Row[] {
  return Array.from({ length: end - start }, (_, offset) => start + offset).flatMap((line) =>
    unfold(state.getLines(line, line + 1, state.blkIndent, false))
      .split('\n')
      .map((text) => ({ columns: toColumns(text), line })),
  );
}

export function cut({ columns }: Row, from: number, to?: number): string {
  return columns.slice(from, to).join('');
}
