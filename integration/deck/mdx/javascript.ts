import { parseSync } from 'vite';

/** Each try parses from the start again, so this keeps broken code from taking quadratic time. */
const MAX_TRIES = 200;

export interface Import {
  start: number;
  end: number;
  specifier: string;
  names: string[];
}

interface Statements {
  end: number;
  imports: Import[];
  /** What they import or export. */
  names: string[];
}

export interface SyntaxFault {
  offset: number;
  reason: string;
}

const parse = (code: string): ReturnType<typeof parseSync> => parseSync('deck.jsx', code, { sourceType: 'module' });

/** Whether `{code}` may stand in JSX, as a child or as a spread of props. */
function faultIn(braced: string): string | undefined {
  const { errors, program } = parse(`<>${braced}</>`);
  const [statement] = errors.length ? [] : program.body;
  const fragment = statement?.type === 'ExpressionStatement' ? statement.expression : undefined;
  const isOne = fragment?.type === 'JSXFragment' && fragment.children.length === 1;
  return isOne ? undefined : (errors[0]?.message ?? 'Unexpected token');
}

/** The end of the `{expression}` at `start`. Braces usually balance, unless a string or a comment holds one. */
export function expressionEnd(text: string, start: number): number | SyntaxFault {
  const closers: number[] = [];
  const braces = /[{}]/g;
  braces.lastIndex = start;
  let reason: string | undefined;
  for (let depth = 0, brace; closers.length < MAX_TRIES || reason === undefined;) {
    if (!(brace = braces.exec(text))) break;
    depth += brace[0] === '{' ? 1 : -1;
    if (brace[0] === '{') continue;
    if (closers.length < MAX_TRIES) closers.push(braces.lastIndex);
    if (depth > 0 || reason !== undefined) continue;
    reason = faultIn(text.slice(start, braces.lastIndex));
    if (reason === undefined) return braces.lastIndex;
  }
  const end = closers.find((closer) => !faultIn(text.slice(start, closer)));
  return end ?? { offset: start, reason: reason ?? 'It is never closed' };
}

/** The imports and exports at `start`. As in MDX, they run to the first blank line at which they are complete. */
export function readStatements(text: string, start: number): Statements | SyntaxFault {
  const blanks = /\n[ \t]*(?=\n)|$/g;
  blanks.lastIndex = start;
  for (let tries = 1; ; tries++) {
    const end = blanks.exec(text)?.index ?? text.length;
    const { errors, module } = parse(text.slice(start, end));
    const [error] = errors;
    if (error && end < text.length && tries < MAX_TRIES) continue;
    if (error) return { offset: start + (error.labels[0]?.start ?? 0), reason: error.message };
    const imports = module.staticImports.map((found) => ({
      start: start + found.start,
      end: start + found.end,
      specifier: found.moduleRequest.value,
      names: found.entries.map(({ localName }) => localName.value),
    }));
    const exported = module.staticExports.flatMap(({ entries }) =>
      entries.flatMap(({ localName }) => localName.name ?? []),
    );
    return { end, imports, names: [...imports.flatMap(({ names }) => names), ...exported] };
  }
}
