import { describe, expect, test } from 'vitest';
import { renderDeck, textOf, textsOf } from '../support/deck.ts';

const deck = (settings: string) => `---\n${settings}\n---\n\n## One\n\n{{page.title}}\n`;

describe.each(['lectern', 'revealjs'])('in the framework %s', (framework) => {
  test("Quarto's title is Markdown on its slide, and plain words elsewhere", async () => {
    const { document, slides, site, messages } = await renderDeck(
      deck(`format: revealjs\nframework: ${framework}\ntitle: "_Tides_ and $x^2$"\nsubtitle: "**Week** 1"`),
    );
    expect(messages).toEqual([]);
    expect(textsOf(document, '.title-slide h1 em, .title-slide .subtitle strong')).toEqual(['Tides', 'Week']);
    expect(document.querySelector('.title-slide h1 math')).not.toBeNull();
    expect([document.title, site.decks[0].title]).toEqual(['Tides and x^2', 'Tides and x^2']);
    expect(textOf(slides[0])).toContain('_Tides_ and $x^2$');
  });

  test('numbers tie authors to affiliations that differ', async () => {
    const authors = '[{name: Staff, affiliations: Bay College}, {name: Tutors, affiliation: [{name: Port School}]}]';
    const { document } = await renderDeck(
      deck(`format: revealjs\nframework: ${framework}\ntitle: T\nauthor: ${authors}`),
    );
    expect(textsOf(document, '.title-slide :is(.author, .job, .detail)')).toEqual([
      'Staff1',
      'Tutors2',
      '1Bay College',
      '2Port School',
    ]);
  });
});

test('a footer has links and math', async () => {
  const { document } = await renderDeck(deck('framework: revealjs\nfooter: "[Home](/) $y$"'));
  expect(document.querySelector('.deck-footer a').getAttribute('href')).toBe('/');
  expect(document.querySelector('.deck-footer math')).not.toBeNull();
});

test('a native title has math, code, links and breaks, and the rest is text', async () => {
  const { document } = await renderDeck(deck("title: '`lm` [of](/a) $x$<br>*a* <b>_b_</b> &amp; ![c](d) $5 or $6'"));
  const heading = document.querySelector('.title-slide h1');
  expect([...heading.children].map(({ localName }) => localName)).toEqual(['code', 'a', 'span', 'br']);
  expect(document.querySelector('meta[property="og:title"]').getAttribute('content')).toBe(
    'lm of x *a* <b>_b_</b> &amp; ![c](d) $5 or $6',
  );
});

test('a line block breaks a title, and a footnote stays on the title slide', async () => {
  const { document } = await renderDeck(deck('format: revealjs\ntitle: |\n  | Tides\n  | and seas^[With thanks]'));
  expect(document.querySelectorAll('.title-slide h1 br')).toHaveLength(1);
  expect(textsOf(document, '.title-slide .footnotes')).toEqual(['With thanks']);
  expect(document.title).toBe('Tides and seas');
});

test.each([
  ['---\ntitle: The $\\chi^2$ test of $\\Sigma$\n---\n\n## One', 'The χ^2 test of Σ'],
  ['## The _exact_ $\\chi^2$ [test](#1)', 'The exact χ^2 test'],
  ['---\nmarp: true\n---\n# Tides :ocean:', 'Tides 🌊'],
])('the index and the window have the plain words of %j', async (source, title) => {
  const { document, site } = await renderDeck(source);
  expect([document.title, site.decks[0].title]).toEqual([title, title]);
});
