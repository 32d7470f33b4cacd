import { describe, expect, it } from 'vitest';
import { slideTexts } from '../../../integration/course/search/slide-text.ts';
import { renderDeck } from '../../support/deck.ts';
import { PNG } from '../../support/files.ts';

async function textsIn(source: string) {
  const { html, outline } = await renderDeck(source, { 'a.png': PNG });
  return slideTexts(html, outline).map(({ id, title, text }) => [id, title, text]);
}

describe('the text that is searched', () => {
  it('is what each slide shows, and nothing from around the slides', async () => {
    expect(
      await textsIn(
        '## A & *B*\n\n- un**believ**able\n- two\n\n--- #plain\n\n| x | y |\n|---|---|\n| 1 | 2 |\n\n![a <b> plot](a.png)',
      ),
    ).toEqual([
      ['slide-1', 'A & B', 'unbelievable two'],
      ['plain', '', expect.stringMatching(/^x y 1 2 a .*plot/)],
    ]);
  });

  it('has code as written', async () => {
    expect(await textsIn('```r\nx <- read.csv("a")\nplot(x)\n```')).toEqual([
      ['slide-1', '', 'x <- read.csv("a") plot(x)'],
    ]);
  });

  it.each([
    ['a formula', '$\\frac{a}{b}$', 'before […] after'],
    ['the markup of a flat formula', '$\\mu = 2.5$', 'before μ=2.5 after'],
    ['a script', '<script>if (a<b) "<script>"</script>', 'before after'],
    ['a style', '<style>p { color: red }</style>', 'before after'],
    ['a drawing', '<svg><svg><text>1</text></svg><text>2</text></svg>', 'before after'],
    ['a comment', '<!-- <div class="notes"> -->', 'before after'],
    ['an ignored part', '<div title="a > b" data-pagefind-ignore><div>1</div>2</div>', 'before after'],
    ['an ignored image', '<img src="a.png" alt="1" data-pagefind-ignore>', 'before after'],
    ['notes', '<div class="big notes"><div>1</div>2</div>', 'before after'],
    ['nothing that only sounds like notes', '<div class="footnotes-like">1</div>', 'before 1 after'],
  ])('leaves out %s', async (_, source, text) => {
    expect(await textsIn(`before\n\n${source}\n\nafter`)).toEqual([['slide-1', '', text]]);
  });
});
