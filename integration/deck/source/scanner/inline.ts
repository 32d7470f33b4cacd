import { matchAt } from '../../../base/text.ts';
import { INLINE_VERBATIM } from './syntax.ts';

const ANYWHERE = new RegExp(INLINE_VERBATIM, 'g');
const HERE = new RegExp(INLINE_VERBATIM, 'y');

/** Replaces code spans, formulas and escapes by filler of the same length, so that a search finds only the prose. */
export function maskInline(text: string): string {
  return /[`$\\]/.test(text) ? text.replace(ANYWHERE, (span) => 'x'.repeat(span.length)) : text;
}

/** The end of the code span, formula or escape that starts at `start`. */
export function verbatimEnd(text: string, start: number): number | undefined {
  return matchAt(HERE, text, start) ? HERE.lastIndex : undefined;
}
