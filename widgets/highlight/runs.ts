import { tokenize, type Tokens } from './prism.ts';

/** The kinds of token that a theme colours. */
export type Kind = 'comment' | 'keyword' | 'string' | 'number' | 'function' | 'type' | 'operator' | 'variable';

/** A stretch of code in one colour. */
export interface Run {
  text: string;
  kind: Kind | undefined;
}

/** Past these, some grammars take seconds. No slide can show that much. */
const MAX_CHARACTERS = 12_000;
const MAX_COLUMNS = 500;

const PRISM_TYPES: Record<Kind | 'plain', string> = {
  comment: 'comment prolog doctype cdata shebang blockquote',
  keyword: 'keyword atrule important tag selector title deleted directive',
  string: 'string char regex attr-value url inserted code-snippet equation',
  number: 'number boolean constant symbol null entity',
  function: 'function function-call macro decorator annotation',
  type: 'class-name builtin namespace',
  operator: 'operator',
  variable: 'variable property attr-name key',
  plain: 'punctuation interpolation script style',
};
const KINDS = new Map(
  Object.entries(PRISM_TYPES).flatMap(([kind, types]) => types.split(' ').map((type) => [type, kind] as const)),
);

function kindOf(type: string, alias: string | string[] | undefined, outer: Kind | undefined): Kind | undefined {
  let found = KINDS.get(type);
  if (!found && alias)
    found = [alias].flat().reduce<string | undefined>((first, name) => first ?? KINDS.get(name), found);
  if (outer === 'comment' || (type === 'punctuation' && outer === 'string')) return outer;
  return found === 'plain' ? undefined : ((found as Kind | undefined) ?? outer);
}

function flatten(tokens: Tokens, kind: Kind | undefined, runs: Run[]): void {
  if (Array.isArray(tokens)) for (const token of tokens) flatten(token, kind, runs);
  else if (typeof tokens !== 'string') flatten(tokens.content, kindOf(tokens.type, tokens.alias, kind), runs);
  else {
    const last = runs.at(-1);
    if (last && last.kind === kind) last.text += tokens;
    else runs.push({ text: tokens, kind });
  }
}

/** Code as runs whose texts add up to it exactly. `columns` is the length of its longest line. */
export function runsOf(code: string, language: string, columns: number): Run[] {
  const runs: Run[] = [];
  if (code.length <= MAX_CHARACTERS && columns <= MAX_COLUMNS) flatten(tokenize(code, language) ?? [], undefined, runs);
  return runs.reduce((all, { text }) => all + text, '') === code ? runs : [{ text: code, kind: undefined }];
}

/** The runs of each line, with its line end. */
export function linesOf(runs: Run[]): Run[][] {
  const lines: Run[][] = [[]];
  for (const { text, kind } of runs) {
    for (const piece of text.match(/[^\n]*\n|[^\n]+/g) ?? []) {
      lines.at(-1)?.push({ text: piece, kind });
      if (piece.endsWith('\n')) lines.push([]);
    }
  }
  return lines.filter((line) => line.length);
}
