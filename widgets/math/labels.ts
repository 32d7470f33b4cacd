import { splitAt } from './tex.ts';

/** What `\ref` shows for each label of a deck, and the last number given. */
export interface Labels {
  shown: Map<string, string>;
  count: number;
}

const LABEL = /\\label\{([^{}]*)\}|\(\\#([\w:-]+)\)/g;
const NUMBERED = /(?<=\\(?:begin|end)\{(?:equation|align|alignat|gather|multline))(?=\})/g;
const ROWS = /^(\s*\\begin\{(?:align|alignat|gather)\*\})([^]*)(\\end\{\w+\*\}\s*)$/;

function tagRow(row: string, labels: Labels): string {
  let shown = /\\tag\*?\{([^{}]*)\}/.exec(row)?.[1];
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
  return tex.replace(/\\(eq)?ref\{([^{}]*)\}/g, (_, inBrackets: string | undefined, label: string) => {
    if (!labels.shown.has(label)) onUnknown(label);
    const shown = labels.shown.get(label) ?? '??';
    return `\\text{${inBrackets ? `(${shown})` : shown}}`;
  });
}
