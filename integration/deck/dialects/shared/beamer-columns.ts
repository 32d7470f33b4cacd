import { inPlaceOf } from '../../source/lines.ts';
import type { Line } from '../../source/model.ts';
import { maskInline } from '../../source/scanner/inline.ts';

/** `\begin{columns}[T]`, `\begin{column}{0.5\textwidth}`, `\endcol`, `\column{5cm}`, or `\pause` alone on its line. */
const COMMAND =
  /\\(begin|end)(?:\{(columns?)\}|(cols?)\b)(?:\[[^\]]{0,80}\])?(?:\{([^{}]{0,80})\})?|\\(column)\{([^{}]{0,80})\}|^\s*\\(pause)\s*$/g;

function openColumn(width = ''): string {
  const share = /^\s*([\d.]*)\s*\\(?:text|line|column|paper)width/.exec(width)?.[1];
  const size =
    share === undefined
      ? /^[\d.]+(?:cm|mm|in|pt|em)$/.exec(width)?.[0]
      : `${Math.round(Number(share || 1) * 1000) / 10}%`;
  return size ? `::: {.column width="${size}"}` : '::: column';
}

/** `\begin{columns}`, `\begincols` and their kin become fenced divs, and `\pause` a pause. */
export function rewriteBeamerColumns(lines: Line[]): Line[] {
  if (!lines.some(({ text }) => /\\(?:begin|end|column|pause)/.test(text))) return lines;
  let indent = 0;
  let depth = 0;
  let inBareColumn = false;
  const rewrite = ([, side, environment, short, width, bare, bareWidth, pause]: RegExpExecArray): string[] => {
    if (pause) return ['. . .'];
    const isRow = (environment ?? short)?.endsWith('s');
    const closeBare = inBareColumn && (bare || (isRow && side === 'end')) ? [':::'] : [];
    if (bare || isRow) inBareColumn = Boolean(bare);
    if (isRow) depth += side === 'begin' ? 1 : -1;
    return [...closeBare, side === 'end' ? ':::' : isRow ? '::: columns' : openColumn(width ?? bareWidth)];
  };
  return lines.flatMap((line) => {
    const commands = line.text.includes('\\') && !line.isCode ? [...maskInline(line.text).matchAll(COMMAND)] : [];
    if (commands.length === 0) {
      // LaTeX authors indent the inside of an environment, which Markdown would take for code.
      if (depth <= 0 || !line.text.trim()) return line;
      if (indent < 0) indent = line.text.length - line.text.trimStart().length;
      return { ...line, text: line.text.replace(new RegExp(`^\\s{0,${indent}}`), '') };
    }
    indent = -1;
    let from = 0;
    const texts = commands.flatMap((command) => {
      const before = line.text.slice(from, command.index).trim();
      from = command.index + command[0].length;
      return [before, '', ...rewrite(command), ''];
    });
    return inPlaceOf(line, ...texts, line.text.slice(from).trim().replace(/^%.*/, ''));
  });
}
