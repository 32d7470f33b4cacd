// For markdown-it's block rules.
import type { StateBlock } from 'markdown-it';
import type { Place } from '../../base/diagnostics.ts';
import type { DeckEnv } from './model.ts';

export function lineAt(state: StateBlock, index: number): string {
  return state.src.slice(state.bMarks[index], state.eMarks[index]);
}

/** The first character of a line after its indent. */
export function firstCharacterAt(state: StateBlock, index: number): string {
  return state.src.charAt((state.bMarks[index] ?? 0) + (state.tShift[index] ?? 0));
}

export function placeAt(state: StateBlock, index: number): Place {
  const { file, lines } = state.env as DeckEnv;
  return lines[index]?.place ?? { file };
}
