// Finds the line of a diagram's mistake. Mermaid counts lines only after it has dropped some, names the line at which it
// gave up, which may be far below an unclosed bracket, and names none for a mistake of meaning.
import { explain, explainKind, type Explanation } from './explain.ts';
import { parseError } from './parser.ts';

export interface Line {
  text: string;
  /** In the diagram as it was written, from 1. */
  number: number;
}

interface Mistake extends Explanation {
  /** 0 for the diagram as a whole. */
  line: number;
}

/** Mermaid's `maxTextSize`, which a diagram cannot raise. */
const MAX_CHARACTERS = 50_000;
/** How many lines are tried, so that a long diagram with many mistakes takes no longer than a few short ones. */
const MAX_SUSPECTS = 60;
/** A line such as `%% why`, but not the directive `%%{init: …}%%`. */
const COMMENT = /^\s*%%[^{]/;
/** `bad indentation of a mapping entry (2:8)`, with the line and column in the front matter. */
const YAML_ERROR = /^(.*) \((\d+):\d+\)/;
const NO_KIND = /^(?:No diagram type|Diagrams beginning with ---)/;

const textOf = (lines: Line[]): string => lines.map(({ text }) => text).join('\n');

/** Without front matter, directives, comments and blank lines, so that Mermaid drops nothing and its count is ours. */
function statementsOf(lines: Line[]): Line[] {
  const isRule = ({ text }: Line): boolean => text.trim() === '---';
  const start = lines[0] && isRule(lines[0]) ? lines.findIndex((line, index) => index > 0 && isRule(line)) + 1 : 0;
  let isInDirective = false;
  return lines.slice(start).filter(({ text }) => {
    const isDirective = isInDirective || text.trimStart().startsWith('%%{');
    isInDirective = isDirective && !text.includes('}%%');
    return !isDirective && text.trim() && !COMMENT.test(text);
  });
}

/** A line that ends with a `{` which nothing closes. */
function unclosedBrace(statements: Line[]): Line | undefined {
  const open: Line[] = [];
  for (const line of statements) {
    if (line.text.trimStart().startsWith('}')) open.pop();
    if (line.text.trimEnd().endsWith('{')) open.push(line);
  }
  return open.at(-1);
}

/** The nearest line without which the diagram is right. Failing that, an unclosed block or the line that Mermaid names. */
async function culprit(statements: Line[], error: string): Promise<Line | undefined> {
  const named = /error on line (\d+)/i.exec(error)?.[1];
  const at = Math.min(Number(named ?? Infinity), statements.length) - 1;
  const suspects = [...statements.slice(1, at + 1).reverse(), ...statements.slice(at + 1, at + 2)];
  for (const suspect of suspects.slice(0, MAX_SUSPECTS)) {
    if (!(await parseError(textOf(statements.filter((line) => line !== suspect))))) return suspect;
  }
  const brace = unclosedBrace(statements);
  if (brace && !(await parseError(`${textOf(statements)}\n}`))) return brace;
  return named ? statements[at] : undefined;
}

export async function findMistake(lines: Line[]): Promise<Mistake | undefined> {
  if (textOf(lines).length > MAX_CHARACTERS) {
    const problem = `It has over ${MAX_CHARACTERS.toLocaleString('en')} characters, which is Mermaid's limit.`;
    return { line: 0, problem, fix: 'Split it into smaller diagrams.' };
  }
  const asWritten = await parseError(textOf(lines));
  if (!asWritten) return undefined;

  const statements = statementsOf(lines);
  const [first] = statements;
  const error = await parseError(textOf(statements));
  if (!error) {
    const [, reason = asWritten.split('\n')[0], inSettings = 0] = YAML_ERROR.exec(asWritten) ?? [];
    const problem = `Mermaid cannot read its settings or comments: ${reason}`;
    const fix =
      'Settings are YAML between two lines of "---", from the very first line. A comment is "%%" and some text.';
    return { line: lines[Number(inSettings)]?.number ?? 0, problem, fix };
  }
  if (!first || NO_KIND.test(error)) return { line: first?.number ?? 0, ...explainKind(first?.text) };
  const line = await culprit(statements, error);
  return { line: line?.number ?? 0, ...explain(error, first.text, line?.text ?? '') };
}
