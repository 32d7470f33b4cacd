import { basename } from 'node:path';
import { fail, messageOf, Problem } from '../../base/diagnostics.ts';
import { asText, asValues, type Values } from '../../base/values.ts';
import type { JsxNode, Piece } from './fill.ts';
import { HOLDER } from './module.ts';
import type { Scan, Span } from '../../deck/mdx/scan.ts';

export interface DeckModule {
  Content?: (props: Values) => unknown;
}

function holdersIn(node: unknown): Values[] {
  if (Array.isArray(node)) return node.flatMap(holdersIn);
  const { type, props } = asValues(node) as Partial<JsxNode>;
  return !props ? [] : type === HOLDER ? [props] : holdersIn(props.children);
}

export function problemAt(file: string, span: Span | undefined, error: unknown): Problem {
  const what = !span ? 'The code of this deck' : span.tag ? `<${span.tag.name}>` : 'This {expression}';
  const usual = span?.tag
    ? 'Check its props, its children and its own code.'
    : 'Correct it, or write \\{ to show a brace.';
  return new Problem(
    { file, line: span?.line },
    `${what} failed: ${messageOf(error)}`,
    asText(asValues(error).hint) || usual,
  );
}

export function refuseModule(file: string, { imports, spans }: Scan, error: unknown): never {
  const reason = messageOf(error);
  const named = imports.find(
    ({ specifier }) => reason.includes(specifier) || reason.includes(`/${basename(specifier)}`),
  );
  if (named && /cannot find|failed to (load|resolve)/i.test(reason)) {
    fail(
      { file, line: named.line },
      `There is no module "${named.specifier}".`,
      'Correct the path, or install the package.',
    );
  }
  const line = named?.line ?? spans.find(({ kind }) => kind === 'statements')?.line;
  return fail(
    { file, line },
    `The imports or exports of this deck failed: ${reason}`,
    'Correct them, or the files that they import.',
  );
}

/** Runs the deck's module, which says how far it has come so that an error has a line. */
export function evaluate(file: string, scan: Scan, module: DeckModule, components: Values): Piece[] {
  if (!module.Content) {
    const hint = 'Run `npx astro add mdx`, or name the file .deck.md if it has no imports, components or expressions.';
    if (file.endsWith('.mdx')) fail({ file, line: 1 }, 'A .deck.mdx deck needs the @astrojs/mdx integration.', hint);
    fail({ file, line: 1 }, 'Astro reads MDX only from files that end in .mdx.', 'Write the extension in lower case.');
  }
  let reached: number | undefined;
  try {
    const holders = holdersIn(module.Content({ components, reach: (piece: number) => (reached = piece) }));
    const values = new Map(holders.map(({ number, children }) => [number, children]));
    return scan.pieces.map((span) => ({ span, value: values.get(span.piece) }));
  } catch (error) {
    const missing = /component `([^`]+)` to be defined/.exec(messageOf(error))?.[1];
    const user = missing && scan.pieces.find(({ start, end }) => scan.body.slice(start, end).includes(`<${missing}`));
    throw problemAt(file, user || scan.pieces[reached ?? -1], error);
  }
}
