// `echo = 2:3` or `echo = -1` shows only some of a chunk's expressions.
import { asText } from '../../base/values.ts';
import type { Line } from '../source/model.ts';

/** A string, a comment or a quoted name, whose brackets do not count. */
const NOT_CODE = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|`[^`]*`|#.*/g;
/** A line that R goes on reading: it ends in an operator, a pipe or a comma. */
const UNFINISHED = /[-+*/^<>=&|~,%$]\s*$/;
/** `2`, `-1` or `3:5`. */
const RANGE = /(\d{1,6})(?:\s*:\s*-?(\d{1,6}))?/g;

/** As in knitr, a comment or a blank line counts as an expression too. */
function expressionsOf(code: Line[]): Line[][] {
  const expressions: Line[][] = [];
  let [depth, continues] = [0, false];
  for (const line of code) {
    if (depth <= 0 && !continues) expressions.push([]);
    expressions.at(-1)?.push(line);
    const bare = line.text.replace(NOT_CODE, (piece) => (piece.startsWith('#') ? '' : 'x'));
    depth += bare.split(/[([{]/).length - bare.split(/[)\]}]/).length;
    if (bare.trim()) continues = UNFINISHED.test(bare);
  }
  return expressions;
}

export function echoedLines(code: Line[], echo: unknown): Line[] {
  const written = Array.isArray(echo) ? echo.join() : asText(echo);
  const ranges = [...written.matchAll(RANGE)].map(([, from, to]) => [Number(from), Number(to ?? from)] as const);
  if (ranges.length === 0) return code;
  const isNamed = (number: number): boolean => ranges.some(([from, to]) => from <= number && number <= to);
  return expressionsOf(code)
    .filter((_, index) => isNamed(index + 1) !== written.includes('-'))
    .flat();
}
