import type { Line } from './model.ts';
import { separatorText } from '../parse/separators.ts';

export function isBlank(line: Line | undefined): boolean {
  return !line?.text.trim();
}

export function isSeparator(lines: readonly Line[], index: number): boolean {
  const line = lines[index];
  return Boolean(line && !line.isCode && isBlank(lines[index - 1]) && separatorText(line.text) !== undefined);
}

/** Several lines that all stand for one line of the file. */
export function inPlaceOf({ number }: Line, ...texts: string[]): Line[] {
  return texts.map((text) => ({ text, number }));
}

/** Replaces code spans and inline math by filler of the same length, so that a search finds only the prose. */
export function maskInline(text: string): string {
  if (!/[`$\\]/.test(text)) return text;
  const spans =
    /(?<!`)(`{1,3})(?!`).{1,2000}?(?<!`)\1(?!`)|\$\$.{1,20000}?\$\$|\$(?![\s$])[^$]*(?<!\s)\$(?!\d)|\\[^a-z]/gi;
  return text.replace(spans, (span) => 'x'.repeat(span.length));
}
