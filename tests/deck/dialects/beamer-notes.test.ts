import { expect, test } from 'vitest';
import { renderDeck } from '../../support/deck.ts';

const DIALECTS = ['slidify', 'beamer', 'xaringan', 'marp', 'reveal-md'];
const render = (dialect: string, body: string) =>
  renderDeck(`---\ndialect: ${dialect}\n---\n\n${body}`, {}, { notes: false });

test.each(DIALECTS)('a note that holds a separator stays private in %s', async (dialect) => {
  const { html } = await render(dialect, '## One\n\n\\note{Ask\n\n---\n\nAnswer: ebb}\n\n---\n\n## Two\n\nFlood');
  expect(html).not.toMatch(/Ask|Answer/);
  expect(html).toContain('Flood');
});

test.each(DIALECTS)('a note that is never closed ends with its slide in %s', async (dialect) => {
  const { html } = await render(dialect, '## One\n\n\\note{Ask\n\n---\n\n## Two\n\nFlood {a}\n\n\\note{Answer}');
  expect(html).not.toMatch(/Ask|Answer/);
  expect(html).toContain('Flood');
});
