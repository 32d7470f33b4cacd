/**
 * Stands for a line break inside display math, a comment or a script, so that the block parser sees one line.
 * It is a Unicode noncharacter, and those are taken out of the input first.
 */
export const JOINED = '\uFDD2';

export function unjoin(text: string): string {
  return text.includes(JOINED) ? text.replaceAll(JOINED, '\n') : text;
}
