import { readAttributes } from '../source/properties.ts';
import { matchAt } from '../../base/text.ts';
import { separatorText } from '../source/separator-line.ts';
import { verbatimEnd } from '../source/scanner/inline.ts';
import { fenceOpenedBy, type Fence } from '../source/scanner/syntax.ts';

/** Backticks that close nothing, `\textbf{a}` or `{{page.title}}`. */
const OTHER_NON_JAVASCRIPT = /`+|\\[a-zA-Z]+(?:\{[^{}\n]*\})*|\{{2,3}\s*[\p{L}\p{N}_.-]+\s*\}{2,3}/uy;
const BRACES = /\{([^{}\n]{1,1000})\}/y;

function lineEnd(text: string, from: number): number {
  const index = text.indexOf('\n', from);
  return index < 0 ? text.length : index;
}

function fenceEnd(text: string, openingEnd: number, { closing }: Fence): number {
  for (let start = openingEnd + 1; start < text.length; start = lineEnd(text, start) + 1) {
    if (closing.test(text.slice(start, lineEnd(text, start)))) return lineEnd(text, start);
  }
  return text.length;
}

/** The end of the code, math, escape, `{{variable}}` or `{.attributes}` at `start`, whose braces are not JavaScript. */
export function inlineEnd(text: string, start: number, isHeading: boolean): number | undefined {
  const verbatim = verbatimEnd(text, start);
  if (verbatim) return verbatim;
  const span = matchAt(OTHER_NON_JAVASCRIPT, text, start)?.[0];
  if (span) return start + span.length;
  const [braces, inner = ''] = matchAt(BRACES, text, start) ?? [];
  if (!braces || /=[=>]/.test(inner)) return undefined;
  const end = start + braces.length;
  const mayBeAttributes = /[\])`]/.test(text.charAt(start - 1)) || (isHeading && matchAt(/[ \t#]*$/my, text, end));
  return mayBeAttributes && readAttributes(inner) ? end : undefined;
}

/** The end of the code block, or of the separator, `***` or `:::` line with its properties, that starts a line. */
export function blockEnd(
  text: string,
  start: number,
  followsBlank: boolean,
): { end: number; endsSlide: boolean } | undefined {
  let end = lineEnd(text, start);
  const line = text.slice(start, end);
  const fence = fenceOpenedBy(line);
  if (fence) return { end: fenceEnd(text, end, fence), endsSlide: false };
  const endsSlide = followsBlank && separatorText(line) !== undefined;
  if (!endsSlide && !/^(?:\*{3,}(?!.*\*\*)|\s*:::)/.test(line)) return undefined;
  const isUnclosed = line.split('{').length > line.split('}').length;
  if (isUnclosed) end += matchAt(/(?:\n.+){1,100}?\}[ \t]*$/my, text, end)?.[0].length ?? 0;
  if (/\bYAML\b/.test(text.slice(start, end)))
    end = matchAt(/\n(?=[ \t]*\n---|\*\*\*)/g, text, end)?.index ?? text.length;
  return { end, endsSlide };
}
