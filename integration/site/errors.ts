import { AstroError } from 'astro/errors';
import { formatDiagnostic, type Diagnostic } from '../diagnostics.ts';

/** An error that Astro shows with its hint and no stack trace. */
export function plainError(message: string, hint?: string): Error {
  return Object.assign(new AstroError(message, hint), { stack: '' });
}

/** Lists a user's mistakes as one error. The overlay of `astro dev` shows the source around the first. */
export function userError(diagnostics: Diagnostic[], root: string): Error {
  const list = diagnostics.map((diagnostic) => formatDiagnostic(diagnostic, root)).join('\n\n');
  const [first] = diagnostics;
  const error = plainError(diagnostics.length > 1 ? `${diagnostics.length} problems:\n\n${list}` : list);
  return Object.assign(error, {
    name: 'Lectern',
    loc: first && { file: first.file, line: first.line ?? 1, column: 1 },
  });
}
