import { expect, test } from 'vitest';
import { renderDeck } from '../support/deck.ts';

const LEFTOVERS = [
  ['{{< video a.mp4 >}}', 'quarto'],
  ['See @fig-tides', 'quarto'],
  ['::: two words', 'pandoc'],
  ['Text {.smaller}', 'pandoc'],
  ['A .red[word]', 'xaringan'],
  ['+---+---+', 'pandoc'],
  ['A \\textbf{word}', 'beamer'],
];

test.each(LEFTOVERS)('in a native deck, %s gets a notice that names %s', async (text, dialect) => {
  const { diagnostics } = await renderDeck(`## A\n\nFirst\n${text}\n\n${text}`);
  expect(diagnostics).toEqual([
    expect.objectContaining({ severity: 'notice', line: 4, hint: expect.stringContaining(`dialect: ${dialect}`) }),
  ]);
});

test('in another dialect, each is a warning with its line, also in a title and in raw HTML', async () => {
  const { diagnostics } = await renderDeck(
    '---\nformat: revealjs\ntitle: "A .red[word]"\n---\n## A\n\nFirst\nText {.a}\n\n<div>\n{{< qrcode a >}}\n</div>',
  );
  expect(diagnostics.map(({ severity, line }) => `${severity} ${line}`)).toEqual([
    'warning 3',
    'warning 8',
    'warning 11',
  ]);
});

test('code, math, escapes and lookalikes are not markup', async () => {
  const { messages } = await renderDeck(
    '## A\n\n`{.a}` $\\textbf{a}$ \\{.a} <code>.a[b]</code> C:\\small\\Users stats:::lm df.iloc[0] {x=1} a@fig-tree.org <!-- {.a} -->',
  );
  expect(messages).toEqual([]);
});
