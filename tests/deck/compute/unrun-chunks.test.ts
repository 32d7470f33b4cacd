import { expect, test } from 'vitest';
import { renderDeck, textsOf } from '../../support/deck.ts';
import { PNG } from '../../support/files.ts';

const chunk = (header: string, code: string) => `\`\`\`{${header}}\n${code}\n\`\`\`\n\n`;

test.each(['slidify', 'pandoc', 'quarto', 'xaringan'])(
  'in %s, chunks that are not run obey their options',
  async (dialect) => {
    const { slides, html, messages } = await renderDeck(
      `---\ndialect: ${dialect}\n---\n` +
        chunk('r setup, include=FALSE', 'knitr::opts_chunk$set(echo = TRUE, eval = FALSE); secret') +
        '## A\n\n' +
        chunk('r', '#| label: a\n#| fig-cap: "Tides"\nshown') +
        chunk('r, echo=F, eval=T', 'secret') +
        chunk('r, include=params$answers', 'secret') +
        chunk('r ref.label="a"', '') +
        chunk('r, echo=FALSE, eval=TRUE, out.width="50%"', 'knitr::include_graphics("a.png")') +
        chunk('css, echo=FALSE, eval=TRUE', 'p { color: teal }'),
      { 'a.png': PNG },
    );
    expect(slides).toHaveLength(1);
    expect(textsOf(slides[0], 'pre')).toEqual(['shown', 'shown']);
    expect(slides[0].querySelector('img').getAttribute('style')).toContain('width:50%');
    expect(textsOf(slides[0], 'style')).toEqual(['p { color: teal }']);
    expect(html).not.toContain('secret');
    expect(messages).toEqual([
      'talk.deck.md:16: This R chunk was not run, so its results are missing.',
      'talk.deck.md:20: Only R can tell whether this chunk is to be seen, so its code is left out.',
    ]);
  },
);

test("Quarto hides a chunk's code unless it is asked to show it", async () => {
  const shown = async (settings: string) =>
    textsOf(
      (await renderDeck(`---\nformat: revealjs\n${settings}\n---\n## A\n\n${chunk('python', 'x')}`)).slides[0],
      'pre',
    );
  expect([await shown(''), await shown('execute:\n  echo: true')]).toEqual([[], ['x']]);
});
