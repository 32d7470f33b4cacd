// Reads LaTeX piece by piece, as TeX does: a command takes its arguments from what follows, and a macro puts its body back.
import { createRequire } from 'node:module';
import { countNewlines } from '../../../../base/text.ts';

export interface Piece {
  kind: 'command' | 'group' | 'math' | 'display' | 'verbatim' | 'text' | 'space' | 'paragraph';
  /** A command's name, or the inside of a group, a formula or verbatim text. */
  value: string;
  source: string;
  /** How many lines below the start of the LaTeX it is. */
  line: number;
}

interface ParsedNode {
  type: string;
  content?: unknown;
  position: Record<'start' | 'end', { offset: number }>;
}

let parser: { parse(source: string): { content: ParsedNode[] } } | undefined;

/** Environments open and close across macros and Markdown, so the parser is shown all but these as plain commands. */
const FLAT_ENVIRONMENT =
  /\\(?:begin|end)(?![a-zA-Z])(?!\{(?:verbatim|lstlisting|minted|comment|equation|align|alignat|flalign|gather|multline|displaymath)\*?\})/g;
/** The address in `\url{a%20b}`, where `%` starts no comment. */
const ADDRESS = /(?<=\\(?:url|href)\{)[^{}]*/g;
/** The dollars or brackets around a formula. */
const MATH_DELIMITERS = /^(?:\$\$?|\\[([])|(?:\$\$?|\\[)\]])$/g;

function pieceOf({ type, content }: ParsedNode, source: string): Pick<Piece, 'kind' | 'value'> {
  if (type === 'macro') return { kind: 'command', value: source.slice(1) };
  if (type === 'group') return { kind: 'group', value: source.slice(1, -1) };
  if (type === 'inlinemath') return { kind: 'math', value: source.replace(MATH_DELIMITERS, '') };
  if (type === 'displaymath' || type === 'mathenv')
    return { kind: 'display', value: source.replace(MATH_DELIMITERS, '') };
  if (type === 'verb' || type === 'verbatim')
    return { kind: 'verbatim', value: typeof content === 'string' ? content : '' };
  if (type === 'parbreak') return { kind: 'paragraph', value: '' };
  return type === 'whitespace' ? { kind: 'space', value: ' ' } : { kind: 'text', value: source };
}

/** Throws if braces nest too deeply for the parser. */
function parse(latex: string, firstLine: number): Piece[] {
  // Loaded by the first deck that has LaTeX. markdown-it's rules cannot wait for an import().
  parser ??= createRequire(import.meta.url)('@unified-latex/unified-latex-util-pegjs').LatexPegParser;
  const shown = latex
    .replace(FLAT_ENVIRONMENT, (command) => command.toUpperCase())
    .replace(ADDRESS, (address) => 'x'.repeat(address.length));
  let [line, counted] = [firstLine, 0];
  return (parser?.parse(shown).content ?? []).flatMap((node) => {
    const { start, end } = node.position;
    line += countNewlines(latex, counted, start.offset);
    counted = start.offset;
    const source = latex.slice(start.offset, end.offset);
    const isComment = node.type === 'comment' || source.startsWith('\\begin{comment}');
    if (isComment) return /^\s/.test(source) ? { kind: 'space', value: ' ', source: ' ', line } : [];
    return { ...pieceOf(node, source), source, line };
  });
}

const MAX_BRACKETED_PIECES = 300;

export class Reader {
  /** The line of the piece that was taken last. */
  line: number;
  /** In reverse order. */
  readonly #pieces: Piece[];

  constructor(latex: string, line = 0) {
    this.#pieces = parse(latex, line).reverse();
    this.line = line;
  }

  next(): Piece | undefined {
    const piece = this.#pieces.pop();
    this.line = piece?.line ?? this.line;
    return piece;
  }

  /** The next piece that is no space. */
  peek(): Piece | undefined {
    return this.#pieces.findLast(({ kind }) => kind !== 'space');
  }

  putBack(latex: string): void {
    for (const piece of parse(latex, 0).reverse()) this.#pieces.push({ ...piece, line: this.line });
  }

  skipSpaces(): void {
    while (this.#pieces.at(-1)?.kind === 'space') this.next();
  }

  /** Takes the text that a pattern matches from here on, such as a star or a length. */
  take(pattern: RegExp): string {
    const ahead = this.#pieces.slice(-16).reverse();
    const text = ahead.map(({ source }) => source).join('');
    const found = pattern.exec(text)?.[0] ?? '';
    let taken = '';
    while (taken.length < found.length) taken += this.next()?.source;
    if (taken !== found) this.putBack(taken.slice(found.length));
    return found;
  }

  /** `[optional]`, or with other brackets an overlay's `<2->`. */
  optional([open, close]: string = '[]'): string | undefined {
    if (this.peek()?.source !== open) return undefined;
    const ahead = this.#pieces.slice(-MAX_BRACKETED_PIECES).reverse();
    const end = ahead.findIndex(({ source }) => source === close);
    if (end < 0) return undefined;
    const taken = ahead.slice(0, end + 1).map(() => this.next()?.source);
    return taken.join('').trim().slice(1, -1);
  }

  /** A group's inside, or else one command or one character. */
  argument(): string {
    this.skipSpaces();
    const piece = this.next();
    if (piece?.kind === 'group') return piece.value;
    if (piece?.kind !== 'text' || piece.source.length === 1) return piece?.source ?? '';
    this.putBack(piece.source.slice(1));
    return piece.source.charAt(0);
  }

  /** The next argument, if it is in braces. */
  group(): string | undefined {
    return this.peek()?.kind === 'group' ? this.argument() : undefined;
  }

  /** The pieces up to the end of the environment that has just begun. */
  body(name: string): Piece[] {
    const body: Piece[] = [];
    for (let depth = 1, piece; (piece = this.next()); body.push(piece)) {
      if (piece.kind !== 'command' || this.peek()?.value.replace(/\*$/, '') !== name) continue;
      depth += Number(piece.value === 'begin') - Number(piece.value === 'end');
      if (depth === 0 && this.group()) break;
    }
    return body;
  }
}

export const sourceOf = (pieces: Piece[]): string => pieces.map(({ source }) => source).join('');
