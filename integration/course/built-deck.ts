import type { Diagnostic } from '../base/diagnostics.ts';
import type { OutlineItem } from '../deck/summary.ts';
import type { DeckEntry } from './catalog.ts';

/** What is kept of a deck once its page is written. */
export interface BuiltDeck {
  entry: DeckEntry;
  outline: OutlineItem[];
  diagnostics: Diagnostic[];
}
