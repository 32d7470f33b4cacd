// Adds Lectern to an existing astro.config, by insertion alone, so that all its text and comments stay.
import { parseAst } from 'vite';

/** The little that is needed of a syntax tree. */
interface Node {
  type: string;
  start: number;
  end: number;
  name?: string;
  body?: Node[];
  declaration?: Node;
  declarations?: { id: Node; init?: Node }[];
  expression?: Node;
  arguments?: Node[];
  properties?: Node[];
  key?: { name?: string; value?: unknown };
  value?: Node;
  elements?: (Node | null)[];
}

const insert = (text: string, index: number, added: string): string => text.slice(0, index) + added + text.slice(index);

/** The object or list that `defineConfig(x)`, `x satisfies T` or the name of a constant stands for. */
function literalOf(node: Node | undefined, constants: Map<string | undefined, Node | undefined>): Node | undefined {
  if (!node || node.type === 'ObjectExpression' || node.type === 'ArrayExpression') return node;
  if (node.type !== 'Identifier') return literalOf(node.arguments?.[0] ?? node.expression, constants);
  const others = new Map([...constants].filter(([name]) => name !== node.name));
  return literalOf(constants.get(node.name), others);
}

/** What goes between the last item of a list or an object and a new one: a space, or a new line with its indent. */
function gapAfter(last: Node, text: string): string {
  return /\r?\n[\t ]*$/.exec(text.slice(0, last.start))?.[0] ?? ' ';
}

function withCall(text: string, statements: Node[], newline: string): string | undefined {
  const constants = new Map(
    statements.flatMap(({ declarations = [] }) => declarations.map(({ id, init }) => [id.name, init] as const)),
  );
  const exported = statements.find(({ type }) => type === 'ExportDefaultDeclaration')?.declaration;
  const config = literalOf(exported, constants);
  if (!config?.properties || constants.has('lectern')) return undefined;
  const property = config.properties.findLast(({ key }) => (key?.name ?? key?.value) === 'integrations');
  // What is spread in may hold integrations too.
  const spread = config.properties.findLast(({ type }) => type === 'SpreadElement');
  if (spread && spread.start > (property?.start ?? 0)) return undefined;
  if (!property) {
    const last = config.properties.at(-1);
    return last
      ? insert(text, last.end, `,${gapAfter(last, text)}integrations: [lectern()]`)
      : insert(text, config.start + 1, `${newline}  integrations: [lectern()],${newline}`);
  }
  const list = property.value?.type === 'CallExpression' ? undefined : literalOf(property.value, constants);
  if (!list?.elements) return undefined;
  const last = list.elements.at(-1);
  return last ? insert(text, last.end, `,${gapAfter(last, text)}lectern()`) : insert(text, list.start + 1, 'lectern()');
}

function statementsOf(text: string): Node[] | undefined {
  try {
    return (parseAst(text, { lang: 'ts' }) as Node).body;
  } catch {
    return undefined;
  }
}

/** The text with `lectern()` among its integrations, or `undefined` if it has a form that only a person should change. */
export function withLectern(text: string): string | undefined {
  const statements = statementsOf(text) ?? [];
  const imports = statements.filter(({ type }) => type === 'ImportDeclaration');
  if (imports.some(({ start, end }) => /["']astro-lectern["']/.test(text.slice(start, end)))) return text;
  const newline = text.includes('\r\n') ? '\r\n' : '\n';
  const called = withCall(text, statements, newline);
  if (!called) return undefined;
  const line = "import lectern from 'astro-lectern';";
  // Only the imports above all else, whose places the first insertion has not moved.
  const last = statements
    .slice(
      0,
      statements.findIndex(({ type }) => type !== 'ImportDeclaration'),
    )
    .at(-1);
  const changed = last ? insert(called, last.end, newline + line) : line + newline + called;
  return statementsOf(changed) && changed;
}

/** A plain option of the first `lectern({ … })`, such as `dir: 'talks'`. */
export function optionIn(text: string, name: string): string | undefined {
  const [, firstCall = ''] = text.split('lectern(');
  return new RegExp(String.raw`^\s*\{[^]*?\b${name}["']?:\s*["']([^"']+)["']`).exec(firstCall)?.[1];
}
