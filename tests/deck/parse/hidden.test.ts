import { expect, test } from 'vitest';
import { renderDeck } from '../../support/deck.ts';

const render = (frontMatter: string, opening: string) =>
  renderDeck(`---\n${frontMatter}\n---\n\n## Question\n\nWhy?\n\n${opening}\n\nBecause.`);

test.each(['## Answer {visibility="hidden"}', '--- visibility:hidden\n\n## Answer'])(
  'a native deck that shows the hidden slide %j says so',
  async (opening) => {
    const { html, diagnostics } = await render('lang: en', opening);
    expect(html).toContain('Because.');
    expect(diagnostics).toMatchObject([
      { line: 9, severity: 'notice', message: expect.stringContaining('marked hidden') },
    ]);
  },
);

test.each(['dialect: quarto', 'framework: revealjs'])('with %s the property needs no message', async (frontMatter) => {
  const { messages } = await render(frontMatter, '## Answer {visibility="hidden"}');
  expect(messages).toEqual([]);
});
