import { renderDeck } from './deck.ts';
import type { Files } from './files.ts';

/** A widget's fence. Each parameter takes a line, so the first is on the line after the fence's. */
export function fence(name: string, params: object) {
  const lines = Object.entries(params).map(([key, value]) => `${key}: ${JSON.stringify(value)}`);
  return ['```' + name, ...lines, '```'].join('\n');
}

/** Renders a deck whose only content, from line 1, is one widget. `island` is what its module is given. */
export async function renderWidget(name: string, params: object, files: Files = {}) {
  const deck = await renderDeck(fence(name, params), files);
  const widget = deck.document.querySelector(`[data-widget="${name}"]`);
  return {
    ...deck,
    widget,
    island: JSON.parse(widget?.querySelector('[data-params]')?.textContent ?? 'null'),
    description: widget?.querySelector('[role="img"]')?.getAttribute('aria-label'),
  };
}
