import { AstroError } from 'astro/errors';
import { formatDiagnostic, type Diagnostic } from '../diagnostics.ts';

/** Astro's overlay highlights a file by its extension, and fails to open for one that it does not know. */
const HIGHLIGHTED = /\.(mdx?|ya?ml|html|css|[cm]?js|ts|astro)$/;

/** An error that Astro shows with its hint and no stack trace. */
export function plainError(message: string, hint?: string): Error {
  return Object.assign(new AstroError(message, hint), { name: 'Lectern', stack: '' });
}

/** Lists a user's mistakes as one error. The overlay of `astro dev` shows the source around the first. */
export function userError(diagnostics: Diagnostic[], root: string): Error {
  const list = diagnostics.map((diagnostic) => formatDiagnostic(diagnostic, root)).join('\n\n');
  const [first] = diagnostics;
  const loc =
    first && HIGHLIGHTED.test(first.file) ? { file: first.file, line: first.line ?? 1, column: 1 } : undefined;
  return Object.assign(plainError(diagnostics.length > 1 ? `${diagnostics.length} problems:\n\n${list}` : list), {
    loc,
  });
}
