import type { Line, DeckBody } from './model.ts';
import { separatorText } from './separator-line.ts';
import { withoutReserved } from '../../base/placeholders.ts';

export function isBlank(line: Line | undefined): boolean {
  return !line?.text.trim();
}

export function isSeparator(lines: readonly Line[], index: number): boolean {
  const line = lines[index];
  return Boolean(line && !line.isCode && isBlank(lines[index - 1]) && separatorText(line.text) !== undefined);
}

/** Several lines that all stand for one line of the file. */
export function inPlaceOf({ place }: Line, ...texts: string[]): Line[] {
  return texts.map((text) => ({ text, place }));
}

/** A body as it stands in its file, from the line `firstLine` on. */
export function bodyAt(file: string, firstLine: number, body: string): DeckBody {
  return { body, placeOfLine: (index) => ({ file, line: firstLine + index }) };
}

export function toLines({ body, placeOfLine }: DeckBody): Line[] {
  const text = withoutReserved(body).replaceAll('\0', '\uFFFD');
  return text.split(/\r\n?|\n/).map((line, index) => ({ text: line, place: placeOfLine(index) }));
}
