import { expect, test } from 'vitest';
import { renderDeck, textOf, textsOf } from '../../support/deck.ts';
import { PNG } from '../../support/files.ts';
import { BIB, renderCiting } from './support.ts';

test('addresses, handles, code and escapes stay text', async () => {
  const body = 'me@student.org, @rstats, \\@student, `@student`, $a@student$, [@student](https://example.org/@student)';
  const { cites, entries, messages, slides } = await renderCiting(`${body}\n\n\`\`\`\n[@student]\n\`\`\``);
  expect({ cites, entries, messages }).toEqual({ cites: [], entries: [], messages: [] });
  expect(textOf(slides[0])).toContain('me@student.org, @rstats, @student, @student,');
});

test('a citation after a handle is its own', async () => {
  expect(textOf((await renderCiting('Ask @rstats [@student]')).slides[0])).toBe('Ask @rstats (Student 1908)');
});

test('an escape holds for that mention only', async () => {
  const { slides } = await renderCiting('Write `@student` or \\@student to get @student.');
  expect(textOf(slides[0])).toBe('Write @student or @student to get Student (1908).');
});

test('an unknown key warns at its line and stays as written', async () => {
  const { diagnostics, slides } = await renderCiting('One\ntwo [@nope, p. 3]\n\n- @boxcoks and\n  @smith2020');
  expect(diagnostics).toMatchObject([
    { line: 6, message: 'The bibliography has no work with the key "nope".' },
    { line: 8, hint: expect.stringContaining('Did you mean "boxcox"?') },
    { line: 9 },
  ]);
  expect(textOf(slides[0])).toBe('One two [@nope, p. 3] @boxcoks and @smith2020');
});

test('citations work wherever Markdown does', async () => {
  const body = `## After @student

a[^n] b^[Inline [@r].]

| Work |
|---|
| [@lars] |

<center>[@nash]</center>

![From @kohavi](a.png)

::: notes
[@vdv]
:::

[^n]: See [@tukey].
[^unused]: [@esl]`;
  const { titles, document, entries } = await renderCiting(body, 'dialect: pandoc', { 'a.png': PNG });
  expect(titles).toEqual(['After Student (1908)']);
  const places = ['.footnotes', 'td', 'center', 'figcaption', '.notes'];
  expect(places.map((place) => textsOf(document, `${place} .citation`).join())).toEqual([
    '(Tukey 1977),(R Core Team 2023)',
    '(Efron et al. 2004)',
    '(Nash 1950)',
    'Kohavi (1995)',
    '(Vaart 1998)',
  ]);
  expect(entries).toHaveLength(7);
});

test('a work cited only in notes leaves with them', async () => {
  const { html } = await renderCiting('Text\n\n::: notes\n[@vdv] a[^n]\n:::\n\n[^n]: @tukey', '', {}, { notes: false });
  expect(html).not.toMatch(/Vaart|Tukey/);
});

test('several files, inline references and nocite', async () => {
  const settings = `bibliography: [works.bib, more.bib]
nocite: |
  @lars, @gone
references:
- id: notes
  title: Course notes
  author: [{literal: Statistics staff}]
  issued: {year: 2021}`;
  const more = Buffer.from('@book{more, author={Gödel, Kurt}, title={Works}, year=1986}', 'latin1');
  const { cites, entries, messages } = await renderCiting('[@notes; @more]', settings, { 'more.bib': more });
  expect(cites).toEqual(['(Statistics staff 2021; Gödel 1986)']);
  expect(entries.map((entry) => entry.split(/[,.]/)[0])).toEqual(['Efron', 'Gödel', 'Statistics staff']);
  expect(messages.at(-1)).toBe('talk.deck.md:4: The bibliography has no work with the key "gone".');
});

test('a deck with no bibliography is left alone', async () => {
  const { slides, messages } = await renderDeck('[@student]');
  expect([textOf(slides[0]), messages]).toEqual(['[@student]', []]);
});

test('a missing bibliography warns once', async () => {
  const { messages } = await renderDeck('---\nbibliography: gone.bib\n---\n[@a] [@b]');
  expect(messages).toEqual([
    'talk.deck.md:2: The bibliography "gone.bib" is missing, so its citations stay as written.',
  ]);
});

test('a broken entry is reported at its line, to the decks that cite it', async () => {
  const files = { 'works.bib': `\n@book{bad, title={A} year=1}\n${BIB}` };
  expect((await renderCiting('[@student]', '', files)).messages).toEqual([]);
  expect((await renderCiting('[@bad]', '', files)).messages).toEqual([
    expect.stringMatching(/^works.bib:2: The entry "bad"/),
  ]);
});

test('broken JSON is an error at its line', async () => {
  const { diagnostics } = await renderDeck('---\nbibliography: a.json\n---\n[@a]', { 'a.json': '[\n{"id": "a",}\n]' });
  expect(diagnostics).toMatchObject([{ severity: 'error', file: 'a.json', line: 2 }]);
});

const referenceSlides = ({ document }) => [...document.querySelectorAll('[data-slide-num].references')];

test('references continue over generated slides', async () => {
  const deck = await renderCiting('## One\n\n---\n\n## Thanks', 'nocite: "@*"');
  const pages = referenceSlides(deck);
  expect(deck.titles).toEqual(['One', 'Thanks']);
  expect(pages.length).toBeGreaterThan(1);
  expect(pages.map((page) => [page.dataset.generated, textsOf(page, 'h2')])).toEqual(
    pages.map(() => ['references', ['References']]),
  );
  expect(deck.entries).toHaveLength(17);
});

test.each([
  ['# Part\n\n## One\n\nText\n\n# References', 'References'],
  ['## One\n\nText\n\n## Literatur {.allowframebreaks}\n\n<!-- none -->', 'Literatur'],
  ['## One\n\nText\n\n## To read\n\n::: {#refs}\n:::', 'To read'],
  ['## One\n\nText\n\n## To read\n\n<div id="refs"></div>\n\n## Appendix\n\nMore', 'To read'],
])("references start on the author's own slide: %j", async (body, title) => {
  const deck = await renderCiting(body, 'nocite: "@*"');
  const pages = referenceSlides(deck);
  const titles = deck.outline.map((slide) => slide.title);
  expect(titles.slice(titles.indexOf('One') + 1).filter((name) => name !== 'Appendix')).toEqual(pages.map(() => title));
  expect(pages.filter((page) => !page.querySelector('.csl-entry') || page.matches('.segue'))).toEqual([]);
  expect(titles.at(-1)).toBe(body.includes('Appendix') ? 'Appendix' : title);
  expect(deck.entries).toHaveLength(17);
});

test('suppress-bibliography leaves the list out', async () => {
  expect(await renderCiting('[@student]', 'suppress-bibliography: true')).toMatchObject({
    cites: ['(Student 1908)'],
    entries: [],
  });
});
