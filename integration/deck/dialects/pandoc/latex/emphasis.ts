// Markdown's emphasis in a command's argument, as in `\textcolor{red}{**wet**}`.
import { maskInline } from '../../../source/scanner/inline.ts';

/** A command whose argument is an address or code, with that argument. */
const LITERAL = /\\(?:url|href|includegraphics|texttt|label|ref)(?:\[[^[\]]*\])?\{[^{}]*\}|\\verb(.).{0,200}?\1/g;
/** `**wet**`, `*wet*` or `_wet_` around whole words. `0.05**` and `\vspace*` open nothing. */
const EMPHASIS = /(?<=[\s{(])(\*{1,3}|_{1,2})(?![\s*_])([^*_{}]{1,500})(?<!\s)\1(?![\w*])/g;
const OPENINGS = ['', '\\emph{', '\\textbf{', '\\textbf{\\itshape '];

export function withEmphasisAsLatex(latex: string): string {
  if (!/[*_]/.test(latex) || latex.includes('\\begin')) return latex;
  const prose = maskInline(latex).replace(LITERAL, (literal) => 'x'.repeat(literal.length));
  let [rewritten, from] = ['', 0];
  for (const { 0: whole, 1: marks = '', index } of prose.matchAll(EMPHASIS)) {
    const words = latex.slice(index + marks.length, index + whole.length - marks.length);
    rewritten += `${latex.slice(from, index)}${OPENINGS[marks.length]}${words}}`;
    from = index + whole.length;
  }
  return rewritten + latex.slice(from);
}
