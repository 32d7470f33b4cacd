import type { AstroIntegrationLogger } from 'astro';
import { AstroError } from 'astro/errors';
import { formatDiagnostic, type Diagnostic } from '../base/diagnostics.ts';

/** An error that Astro shows with its hint and no stack trace. */
export function plainError(message: string, hint?: string): Error {
  return Object.assign(new AstroError(message, hint), { name: 'Lectern', stack: '' });
}

/** Lists a user's mistakes as one error. */
export function userError(diagnostics: Diagnostic[], root: string): Error & { diagnostics: Diagnostic[] } {
  const list = diagnostics.map((diagnostic) => formatDiagnostic(diagnostic, root)).join('\n\n');
  return Object.assign(plainError(diagnostics.length > 1 ? `${diagnostics.length} problems:\n\n${list}` : list), {
    diagnostics,
  });
}

const LOG_LEVELS = { notice: 'info', warning: 'warn', error: 'error' } as const;

export function logDiagnostics(diagnostics: Diagnostic[], logger: AstroIntegrationLogger, root: string): void {
  for (const found of diagnostics) logger[LOG_LEVELS[found.severity]](formatDiagnostic(found, root));
}
