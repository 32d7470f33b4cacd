import { deckKey, storedInk } from '../player/peers.ts';

/** Drawings outlast a lecture, but are not there to surprise the next class. */
const KEPT_MS = 12 * 3_600_000;

interface Stored {
  time: number;
  /** Each slide's id and path. */
  paths: [string, string][];
}

export function saveDrawings(drawings: Map<string, string>): void {
  try {
    const stored: Stored = { time: Date.now(), paths: [...drawings] };
    if (drawings.size) localStorage.setItem(deckKey, JSON.stringify(stored));
    else localStorage.removeItem(deckKey);
  } catch {
    // Storage may be forbidden or full. The drawings then last until the page is left.
  }
}

export function loadDrawings(): Map<string, string> {
  try {
    const { time, paths } = JSON.parse(storedInk() ?? '{}') as Stored;
    if (Date.now() - time < KEPT_MS) return new Map(paths);
  } catch {
    // What cannot be read is removed, like what is too old.
  }
  saveDrawings(new Map());
  return new Map();
}
