import { lastKeyAt } from '../key-owner.ts';

const PAUSE_MS = 1000;

/** Resolves when the browser has nothing to do, and nobody is going quickly through the slides. */
export async function idle(): Promise<void> {
  // Safari has no idle callback.
  await new Promise((resolve) => (window.requestIdleCallback ?? setTimeout)(resolve));
  while (performance.now() - lastKeyAt < PAUSE_MS) await new Promise((resolve) => setTimeout(resolve, PAUSE_MS));
}
