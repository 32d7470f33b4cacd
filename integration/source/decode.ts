import type { Report } from '../diagnostics.ts';

/** The text of a file, with `\n` line ends and no byte-order mark. */
export function decodeText(bytes: Uint8Array, _file: string, _report: Report): string {
  return new TextDecoder().decode(bytes).replace(/\r\n?/g, '\n');
}
