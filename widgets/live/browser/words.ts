import type { PHRASES } from '../phrases.ts';

export function say(word: keyof typeof PHRASES, values: Record<string, string | number> = {}): string {
  const words: typeof PHRASES = JSON.parse(document.querySelector('script[data-live-words]')?.textContent ?? '{}');
  return words[word].replace(/\{(\w+)\}/g, (_, name: string) => String(values[name]));
}
