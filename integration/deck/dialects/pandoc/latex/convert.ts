// Turns LaTeX into tokens: text, formulas and groups here, and commands by their tables.
import type { Token } from 'markdown-it';
import { Problem, type LinePlace } from '../../../../base/diagnostics.ts';
import { LIMITS } from '../../../../base/limits.ts';
import type { DeckEnv } from '../../../source/model.ts';
import { COMMANDS } from './commands.ts';
import { beginEnvironment } from './environments.ts';
import { Output, setOverlay, type Read } from './output.ts';
import { readDefinition, type Macro } from './preamble.ts';
import { Reader, type Piece } from './reader.ts';
import { ACCENTS, DECLARATIONS, IGNORED, SHORTHANDS, SYMBOLS, WRAPPERS } from './vocabulary.ts';

/** What each expansion costs of the deck's budget, beside its length. */
const EXPANSION_COST = 50;
const MAX_EXPANSIONS = 1000;
/** How much LaTeX the macros in one stretch of it may produce. */
const MAX_EXPANDED_LENGTH = 30_000;
const MAX_MACROS_FOLLOWED = 50;

/** Nothing here reads `\if`, so a macro that comes back to itself would never end. */
function callsItself(macro: Macro, macros: Map<string, Macro>): boolean {
  const reached = new Set([macro]);
  for (const { body } of reached) {
    for (const [, name = ''] of body.matchAll(/\\([a-zA-Z]+|.)/g)) {
      const called = macros.get(name);
      if (called === macro) return true;
      if (called && reached.size < MAX_MACROS_FOLLOWED) reached.add(called);
    }
  }
  return false;
}

function expand({ body, count, fallback }: Macro, reader: Reader, out: Output): void {
  const values = Array.from({ length: count }, (_, index) =>
    index === 0 && fallback !== undefined ? (reader.optional() ?? fallback) : reader.argument(),
  );
  const latex = body.replace(/(?<!\\)#(\d)/g, (_, number: string) => values[Number(number) - 1] ?? '');
  out.preamble.budget -= latex.length + EXPANSION_COST;
  out.expandedLength += latex.length;
  const isTooMuch = ++out.expansions > MAX_EXPANSIONS || out.expandedLength > MAX_EXPANDED_LENGTH;
  if (out.preamble.budget < 0 || isTooMuch) throw new RangeError('Its macros never end');
  reader.putBack(latex);
}

function shorthand(name: string, reader: Reader): Macro | undefined {
  const written = SHORTHANDS.get(name);
  if (!written) return undefined;
  const count = Number(written[0]);
  if (count) reader.take(/^\*/);
  if (count) reader.optional();
  return { count, body: written.slice(2) };
}

function environment(side: string, reader: Reader, out: Output, read: Read): void {
  const name = reader.argument().trim().replace(/\*$/, '');
  const macro = out.preamble.macros.get(`${side}:${name}`);
  if (macro && side === 'begin') out.open('div', reader, name);
  if (macro) {
    // The environment is a group around what its two macros open and close.
    expand(side === 'begin' ? macro : { count: 0, body: `${macro.body}\\closeenvironment{${name}}` }, reader, out);
  } else if (side === 'begin') beginEnvironment(name, reader, out, read);
  else {
    out.itemOverlays.pop();
    out.close(reader, name);
  }
}

/** As in pandoc's HTML, the command is left out. The words of its arguments are kept. */
function unknownCommand(name: string, reader: Reader, out: Output): void {
  const hint =
    'Write it in Markdown, define it with \\newcommand in header-includes, or put it in backticks to show it.';
  out.warn(reader, `The LaTeX command \\${name} is not supported, so it is left out.`, hint);
  reader.take(/^\*/);
  reader.optional();
}

function command(name: string, reader: Reader, out: Output, read: Read): void {
  const macro = out.preamble.macros.get(name) ?? shorthand(name, reader);
  const [wrapper, ignored, accent] = [WRAPPERS.get(name), IGNORED.get(name), ACCENTS.get(name)];
  if (macro && (macro.isEndless ??= callsItself(macro, out.preamble.macros))) throw new RangeError('It uses itself');
  if (macro) expand(macro, reader, out);
  else if (name === 'begin' || name === 'end') environment(name, reader, out, read);
  else if (COMMANDS.has(name)) COMMANDS.get(name)?.(reader, out, read);
  else if (DECLARATIONS.has(name)) out.mark(DECLARATIONS.get(name));
  else if (SYMBOLS.has(name)) out.text(SYMBOLS.get(name) ?? '');
  else if (accent) out.text((reader.argument().replace('\\', '') + accent).normalize());
  else if (wrapper) {
    reader.take(/^\*/);
    const overlay = reader.optional('<>');
    while (reader.optional() !== undefined);
    const open = read(reader.argument(), wrapper);
    if (open && name === 'invisible') setOverlay(open, overlay);
  } else if (ignored !== undefined) {
    if (ignored) reader.optional('<>');
    if (ignored || /rule|space/.test(name)) reader.optional();
    for (let count = 0; count < ignored; count++) reader.argument();
  } else if (!/^[a-z]/i.test(name)) out.text(name);
  else if (!readDefinition(name, reader, out.preamble)) unknownCommand(name, reader, out);
}

function verbatim({ value, source }: Piece, reader: Reader, out: Output): void {
  if (!source.startsWith('\\begin')) out.add('code_inline', 'code', { content: value });
  else {
    const content = value.replace(/^(?:\[.*\])?[ \t]*\n/, '');
    out.add('fence', 'code', { content, meta: { isBlock: true } }, reader);
  }
}

function readAll(reader: Reader, out: Output): void {
  const read: Read = (latex, element) => {
    if (++out.depth > LIMITS.nesting) throw new RangeError('It nests too deeply');
    const open = element ? out.open(element, reader) : undefined;
    readAll(new Reader(latex, reader.line), out);
    if (open) out.close(reader);
    out.depth--;
    return open;
  };
  for (let piece; (piece = reader.next());) {
    const { kind, value } = piece;
    if (kind === 'command') command(value, reader, out, read);
    else if (kind === 'group') read(value, 'span');
    else if (kind === 'verbatim') verbatim(piece, reader, out);
    else if (kind === 'paragraph') out.empty('div.latex-break', reader);
    else if (kind === 'math' || kind === 'display') {
      out.add('math', 'math', { content: value, meta: { display: kind === 'display' } }, reader);
    } else out.text(value === '~' ? '\u00a0' : value);
  }
}

/** LaTeX that starts at `place`, as inline tokens. What cannot be read is shown as code, with a warning. */
export function convertLatex(latex: string, env: DeckEnv, place: LinePlace): Token[] {
  const out = new Output(env, place);
  try {
    readAll(new Reader(latex), out);
  } catch (error) {
    if (error instanceof Problem) throw error;
    const hint = 'Check that its braces are closed, and that no macro uses itself.';
    out.warn({ line: 0 }, 'This LaTeX cannot be read, so it is shown as its source.', hint);
    out.tokens.length = 0;
    out.add('code_inline', 'code', { content: latex });
  }
  for (const token of out.tokens) {
    if (token.type !== 'text') continue;
    token.content = token.content.replaceAll('``', '“').replaceAll("''", '”').replaceAll('`', '‘');
  }
  return out.tokens;
}
