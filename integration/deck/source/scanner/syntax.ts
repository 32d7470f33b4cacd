// What code and math look like. Whatever must pass over them takes its patterns from here.

/** A character of the same paragraph. */
const NEAR = String.raw`(?:.|\n(?![ \t]*\n))`;

/** `` `x` `` or ``` ``a`b`` ```. It has one group, `ticks`. */
export const CODE_SPAN = String.raw`(?<!\x60)(?<ticks>\x60+)(?!\x60)${NEAR}{1,2000}?(?<!\x60)\k<ticks>(?!\x60)`;

/** `\begin{align*}`, which opens display math with no dollars. It has one group, `environment`. */
export const MATH_ENVIRONMENT = String.raw`\\begin\{(?<environment>(?:equation|align|alignat|eqnarray|gather|multline)\*?)\}`;

/** Each ends at the next opener of its kind or at a bound, so that a run of openers with no closer costs little. */
const FORMULAS = [
  // $$x$$
  String.raw`\$\$[^]+?\$\$`,
  // $x$, but not "$5 and $10"
  String.raw`\$(?![\s$])(?:(?!\$)${NEAR})+(?<!\s)\$(?!\d)`,
  // $ x^2 $, whose spaces are allowed where it holds TeX
  String.raw`\$ (?=[^$\n]*[\\^_])[^$\n]+ \$(?![\d{])`,
  // \(x\)
  String.raw`\\{1,2}\((?:(?!\\\()${NEAR})+?\\\)`,
  // \[x\]
  String.raw`\\{1,2}\[(?:(?!(?<!\\)\\\[)${NEAR}){1,5000}?\\\]`,
  // \begin{align}x\end{align}
  String.raw`${MATH_ENVIRONMENT}(?:(?!\\begin\{\k<environment>\})[^])+?\\end\{\k<environment>\}`,
];

/** A code span, a formula or an escape such as `\[`. */
export const INLINE_VERBATIM = [CODE_SPAN, ...FORMULAS, String.raw`\\[^a-zA-Z\n]`].join('|');

/** ```` ```r ````, `> ~~~` or ```` 1. ``` ````: quote marks, an indent or a bullet, and then the marker. */
const FENCE_OPENING = /^([\s>]*(?:(?:[-+*]|\d{1,9}[.)]) +)?)(`{3,}(?!.*`)|~{3,})/;

export interface Fence {
  /** What stands before the marker. */
  prefix: string;
  marker: string;
  /** Matches a line that may close the block. */
  closing: RegExp;
}

/** The code block that a line opens, if it opens one. */
export function fenceOpenedBy(line: string): Fence | undefined {
  const [, prefix = '', marker] = FENCE_OPENING.exec(line) ?? [];
  if (!marker) return undefined;
  return { prefix, marker, closing: new RegExp(`^[\\s>]{0,${prefix.length + 3}}${marker}${marker[0]}*\\s*$`) };
}
