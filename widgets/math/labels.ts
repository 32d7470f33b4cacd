import { splitAt } from './tex.ts';

/** Matches `\tag{3a}` and `\tag*{3a}`. */
const TAG = /\\tag\*?\{([^{}]*)\}/;
/** Matches `\ref{mean}` and `\eqref{mean}`. */
const REFERENCE = /\\(eq)?ref\{([^{}]*)\}/g;

/** What `\ref` shows for each label of a deck, and the last number given. */
export interface Labels {
  shown: Map<string, string>;
  count: number;
}

/** Matches `\label{mean}`, and bookdown's `(\#eq:mean)`. */
const LABEL = /\\label\{([^{}]*)\}|\(\\#([\w:-]+)\)/g;
/** Matches the place for a `*` in `\begin{align}`. */
const NUMBERED = /(?<=\\(?:begin|end)\{(?:equation|align|alignat|gather|multline))(?=\})/g;
/** Matches `\begin{align*}a\\b\end{align*}`, and captures its start, rows and end. */
const ROWS = /^(\s*\\begin\{(?:align|alignat|gather)\*\})([^]*)(\\end\{\w+\*\}\s*)$/;

function tagRow(row: string, labels: Labels): string {
  let shown = TAG.exec(row)?.[1];
  return row.replace(LABEL, (_, name?: string, bookdown?: string) => {
    const tag = shown === undefined ? `\\tag{${++labels.count}}` : '';
    shown ??= String(labels.count);
    labels.shown.set(name ?? bookdown ?? '', shown);
    return tag;
  });
}

/** Numbers only the equations that have a `\label`. Temml would number all with a CSS counter, which skips hidden slides. */
export function numberEquations(tex: string, labels: Labels): string {
  const starred = tex.replace(NUMBERED, '*');
  if (starred.search(LABEL) < 0) return starred;
  const [, begin, rows, end] = ROWS.exec(starred) ?? [];
  if (!rows) return tagRow(starred, labels);
  const tagged = splitAt('\\\\', rows).map((row) => tagRow(row, labels));
  return begin + tagged.join('\\\\') + end;
}

export function fillReferences(tex: string, labels: Labels, onUnknown: (label: string) => void): string {
  return tex.replace(REFERENCE, (_, inBrackets: string | undefined, label: string) => {
    if (!labels.shown.has(label)) onUnknown(label);
    const shown = labels.shown.get(label) ?? '??';
    return `\\text{${inBrackets ? `(${shown})` : shown}}`;
  });
}
