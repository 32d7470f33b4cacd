// Where LaTeX starts and ends among Markdown.

/** An escape, a comment, a brace, `\begin` or `\end`. */
const NESTING = /\\(?:begin|end)(?![a-zA-Z])|\\.|%.*|[{}]/g;
/** A heading, a bullet, a fence, a div, a table's rule, a picture, a link or bold: what shows that text is Markdown. */
export const MARKDOWN =
  /^\s*(?:#{1,6} |[-*+>] +\S|1\. |```|:::|\|[-:]|\. \. \.$)|^---|!\[[^\]]*\]\(|\]\(http|\*\*\w[^*]*\*\*/;

/** How much deeper in braces, and perhaps in environments, a line of LaTeX ends than it starts. */
export function depthChange(line: string, countsEnvironments: boolean): number {
  let change = 0;
  for (const [piece] of line.matchAll(NESTING)) {
    if (piece === '{' || (countsEnvironments && piece === '\\begin')) change++;
    if (piece === '}' || (countsEnvironments && piece === '\\end')) change--;
  }
  return change;
}

/** For each `{` and `\begin{name}` of a paragraph that is closed, the position after what closes it. */
export function findClosers(text: string): Map<number, number> {
  const closers = new Map<number, number>();
  const open: Record<'braces' | 'environments', number[]> = { braces: [], environments: [] };
  for (const { 0: piece, index } of text.matchAll(/\\begin(?=\{)|\\end\{[^{}]*\}|\\.|[{}]/g)) {
    if (piece.length === 2) continue;
    const stack = piece.length === 1 ? open.braces : open.environments;
    if (piece === '{' || piece === '\\begin') stack.push(index);
    else closers.set(stack.pop() ?? -1, index + piece.length);
  }
  return closers;
}
