import { relative } from 'node:path';

export interface Place {
  /** An absolute path. */
  file: string;
  /** Counted from 1, in the file as the author saved it. */
  line?: number;
}

/** A place whose line is known. */
export type LinePlace = Required<Place>;

/** The place some lines further down the same file. */
export function linesBelow<Given extends Place>(place: Given, count: number): Given {
  return place.line === undefined || count === 0 ? place : { ...place, line: place.line + count };
}

export interface Diagnostic extends Place {
  /** A notice tells of a choice that is probably right. It fails neither `strict` nor `lectern check`. */
  severity: 'notice' | 'warning' | 'error';
  message: string;
  /** What to do about it. */
  hint: string;
  /** Set on the warnings that `lectern check` lists under their own heading. */
  kind?: 'missing-file' | 'broken-link';
}

/** A user's mistake that stops the work in hand. It is shown without a stack trace. */
export class Problem extends Error {
  readonly diagnostic: Diagnostic;

  constructor({ file, line }: Place, message: string, hint: string) {
    super(message);
    this.diagnostic = { severity: 'error', file, line, message, hint };
  }
}

export function fail(place: Place, message: string, hint: string): never {
  throw new Problem(place, message, hint);
}

/** Collects diagnostics, each once, in the order of their first report. */
export class Report {
  readonly #found = new Map<string, Diagnostic>();
  #keepsOnlyErrors = false;
  #relocate = (found: Diagnostic): Diagnostic => found;

  get diagnostics(): Diagnostic[] {
    return [...this.#found.values()].map(this.#relocate);
  }

  /** For a file that is read as another text, as a notebook is: moves each message to where the author wrote. */
  relocate(move: (found: Diagnostic) => Diagnostic): void {
    this.#relocate = move;
  }

  /** The line of the saved file that a message at this place would name. */
  savedLine({ file, line }: LinePlace): number {
    return this.#relocate({ severity: 'notice', file, line, message: '', hint: '' }).line ?? line;
  }

  get errors(): Diagnostic[] {
    return this.diagnostics.filter(({ severity }) => severity === 'error');
  }

  /** From now on only errors are recorded, where one warning has explained all that would follow. */
  keepOnlyErrors(): void {
    this.#keepsOnlyErrors = true;
  }

  add(...diagnostics: Diagnostic[]): void {
    const kept = this.#keepsOnlyErrors ? diagnostics.filter(({ severity }) => severity === 'error') : diagnostics;
    for (const found of kept) this.#found.set(`${found.file}:${found.line}:${found.message}`, found);
  }

  warn({ file, line }: Place, message: string, hint: string, kind?: Diagnostic['kind']): void {
    this.add({ severity: 'warning', file, line, message, hint, kind });
  }

  notice({ file, line }: Place, message: string, hint: string): void {
    this.add({ severity: 'notice', file, line, message, hint });
  }

  /** Records a caught `Problem`, so that work can go on to find the next. Anything else is a bug, and is thrown on. */
  record(error: unknown): void {
    if (!(error instanceof Problem)) throw error;
    this.add(error.diagnostic);
  }
}

export function displayPath(file: string, root: string): string {
  return relative(root, file).replaceAll('\\', '/') || './';
}

export function formatDiagnostic({ file, line, message, hint }: Diagnostic, root: string): string {
  return `${displayPath(file, root)}${line ? `:${line}` : ''}: ${message}\n  ${hint}`;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
