// What holds whichever tool a deck was written for.
import { describe, expect, test } from 'vitest';
import { renderDeck, textsOf } from '../../support/deck.ts';

const DIALECTS = ['slidify', 'pandoc', 'quarto', 'xaringan', 'marp', 'reveal-md', 'rstudio'];

describe.each(DIALECTS)('%s', (dialect) => {
  /** Each text is a slide. */
  function render(slides: string[], files = {}, notes = false) {
    const body =
      dialect === 'rstudio' ? slides.map((text) => `Slide\n===\n\n${text}`).join('\n\n') : slides.join('\n\n---\n\n');
    return renderDeck(`---\ndialect: ${dialect}\ntitle: Tides\n---\n\n${body}\n`, files, { notes });
  }

  test('an image that names a video plays it', async () => {
    const { document, messages } = await render(['![](clip.webm)'], { 'clip.webm': 'frames' });
    expect(document.querySelector('video[controls]').getAttribute('src')).toMatch(/clip\.\w+\.webm$/);
    expect(messages).toEqual([]);
  });

  test.each(['aside', 'div'])('notes in <%s> stay private past a separator, which is reported', async (tag) => {
    const { html, slides, messages } = await render([`<${tag} class="notes">\nhush`, `hush\n</${tag}>`, 'Last']);
    expect(html).not.toContain('hush');
    expect(slides.at(-1).textContent).toContain('Last');
    expect(messages).toEqual([expect.stringContaining('starts no slide')]);
  });

  test('\\note is private', async () => {
    const { html, messages } = await render(['Shown \\note{hush}\n\n\\note{\nhush\n}']);
    expect(html).toContain('Shown');
    expect(html).not.toContain('hush');
    expect(messages).toEqual([]);
  });

  test.each([
    ['Shown <!-- ', 'hush\n-->'],
    ['Shown。<!-- hush', 'hush\n\n-->'],
    ['Shown. <!-- hush for now', 'hush -->'],
  ])('%j comments out the slides down to %j', async (opening, closing) => {
    const { html, diagnostics } = await render([opening, 'hush', closing, 'Last']);
    expect(html).toMatch(/Shown[^]*Last/);
    expect(html).not.toContain('hush');
    expect(diagnostics.filter(({ severity }) => severity !== 'notice')).toEqual([]);
  });

  test.each([
    ['Type <!-- to open', '-->'],
    ['Mind <!-- here', 'and --> there'],
    ['Mind <!-- here', 'Close it with -->'],
    ['Tippe <!-- zum Öffnen', 'und zum Schließen -->'],
  ])('%j and then %j hide nothing, unless comments are private', async (opening, closing) => {
    const hidden = await render([opening, 'Middle', closing]);
    expect(hidden.html).not.toContain('Middle');
    expect(hidden.diagnostics).toMatchObject([{ severity: 'warning', message: expect.stringContaining('left out') }]);
    const { slides, messages } = await render([opening, 'Middle', closing], {}, true);
    expect(slides).toHaveLength(3);
    expect(slides[1].textContent).toContain('Middle');
    expect(messages).toEqual([expect.stringContaining('is not closed on its slide')]);
  });

  test("a later comment's end closes no earlier <!--", async () => {
    const { slides, messages } = await render(['Mind <!-- here', 'Middle', 'Last <!-- a real comment -->']);
    expect(slides).toHaveLength(3);
    expect(messages).toEqual([expect.stringContaining('is not closed on its slide')]);
  });

  test.each([
    '::: speaker-notes\nhush\n:::',
    '::: {.small .Presenter_Note}\nhush\n:::',
    '<div class="a speakernotes">hush</div>',
  ])('%j may be notes', async (notes) => {
    const slides = [`Shown speaker-notes \`{.speaker-notes}\`\n\n${notes}`];
    const hidden = await render(slides);
    expect(hidden.html).toMatch(/Shown speaker-notes <code>\{.speaker-notes/);
    expect(hidden.html).not.toContain('hush');
    expect(hidden.messages).toEqual([expect.stringContaining('may mean notes, so this is left out')]);
    expect((await render(slides, {}, true)).messages).toEqual([expect.stringContaining('the audience sees this')]);
  });
});

test.each([
  ['title: A', '::: notes\na\n\n--- .wide\n\nhush\n:::'],
  ['marp: true', '::: notes\na\n\n---\n\nhush\n:::'],
  ['marp: true\nheadingDivider: 1', '<aside class="notes">\n\n# hush\n\n</aside>'],
  ['dialect: reveal-md\nseparator: <!--s-->', '<aside class="notes">\n\n<!--s-->\n\nhush\n\n</aside>'],
])('with %j, the notes %j are private to their end', async (frontMatter, notes) => {
  const { html } = await renderDeck(`---\n${frontMatter}\n---\n\n# A\n\n${notes}\n\nShown`, {}, { notes: false });
  expect(html).toContain('Shown');
  expect(html).not.toContain('hush');
});

test.each([
  ['lectern', /<div class="slide-header"><a href="https:\/\/example.org">Bay<\/a>/],
  ['revealjs', /<div class="deck-header"><a href="https:\/\/example.org">Bay<\/a>/],
])('the framework %s has the header', async (framework, header) => {
  const { html } = await renderDeck(`---\nframework: ${framework}\nheader: "[Bay](https://example.org)"\n---\n\n## A`);
  expect(html).toMatch(header);
});

test("xaringan keeps the words after a line's second {{content}}", async () => {
  const { slides } = await renderDeck('---\ndialect: xaringan\n---\nEbb {{content}} {{content}} Neap\n--\nFlow');
  expect(slides[0].textContent).toMatch(/Ebb\s+Flow\s+Neap/);
});

describe('the pandoc family', () => {
  const render = (body: string, frontMatter = '', files = {}) =>
    renderDeck(`---\ndialect: quarto\n${frontMatter}\n---\n\n## High water\n\n${body}\n`, files);

  test('a link may hold a span', async () => {
    const { slides } = await render('[[Proof]{.button}](#end)');
    expect(textsOf(slides[0], 'a[href="#end"] > .button')).toEqual(['Proof']);
  });

  test("a grid table's cells span columns and rows", async () => {
    const { slides } = await render('+---+---+\n| wide  |\n+---+---+\n| c | d |\n|   +---+\n|   | e |\n+---+---+');
    expect(textsOf(slides[0], 'td')).toEqual(['wide', 'c', 'd', 'e']);
    expect(textsOf(slides[0], '[colspan="2"], [rowspan="2"]')).toEqual(['wide', 'c']);
  });

  test("a table's own tbl-colwidths outrank the deck's", async () => {
    const table = '| a | b |\n|---|---|\n| 1 | 2 |';
    const { slides } = await render(`${table}\n\n: A {tbl-colwidths="[30,70]"}\n\n${table}`, 'tbl-colwidths: [20, 80]');
    const widths = [...slides[0].querySelectorAll('col')].map((column) => column.getAttribute('style'));
    expect(widths).toEqual(['width:30%', 'width:70%', 'width:20%', 'width:80%']);
  });

  test("bookdown's \\@ref finds a figure, and a section by its words", async () => {
    const body = '## Ebb\n\n![Wave](https://example.org/a.png){#fig:a}\n\n\\@ref(fig:a) and \\@ref(ebb)';
    const { slides, messages } = await render(body);
    expect(textsOf(slides[1], 'a.cross-reference')).toEqual(['1', '2']);
    expect(messages).toEqual([]);
  });

  test("Markdown's emphasis works in a LaTeX argument, but not in its formulas, addresses and numbers", async () => {
    const { slides } = await render(String.raw`\textcolor{red}{**a $x_1$** _b_ 0.1** 0.2**} \alert{\url{_c_}}`);
    expect(textsOf(slides[0], 'strong')).toEqual([expect.stringMatching(/^a /)]);
    expect(textsOf(slides[0], 'em')).toEqual(['b']);
    expect(slides[0].textContent).toContain('0.1** 0.2** _c_');
  });

  test("references and LaTeX's theorems are in the deck's language", async () => {
    const body = '![Welle](https://example.org/a.png){#fig-a}\n\n@fig-a\n\n\\begin{proof}\nKlar\n\\end{proof}';
    const { slides } = await render(body, 'lang: de');
    expect(textsOf(slides[0], '.cross-reference, .latex-block-title')).toEqual(['Abbildung 1', 'Beweis']);
  });

  test('macros that use themselves leave the budget to the others', async () => {
    const macros = String.raw`header-includes: \def\ping#1{\pong{#1#1}} \def\pong#1{\ping{#1}} \def\fine{Fine}`;
    const { slides, messages } = await render(`${'\\ping{x}\n\n'.repeat(30)}\\fine`, macros);
    expect(textsOf(slides[0], 'p').at(-1)).toBe('Fine');
    expect(messages[0]).toContain('talk.deck.md:8: This LaTeX cannot be read');
  });

  test("each of Quarto's options that does nothing has a notice where it is written", async () => {
    const files = {
      '_quarto.yml': 'lang: en\ncode-fold: true\nfilters: [a.lua]',
      '_brand.yml': 'color: {primary: red}',
    };
    const frontMatter = 'code-fold: false\nformat:\n  revealjs:\n    chalkboard: true';
    const { diagnostics } = await render('```{r}\n#| eval: false\n#| code-fold: true\n1\n```', frontMatter, files);
    const told = diagnostics.map(
      ({ severity, file, line, message }) => `${severity} ${file}:${line} ${message.split('"')[1]}`,
    );
    expect(told.sort()).toEqual([
      'notice _brand.yml:1 brand',
      'notice _quarto.yml:3 filters',
      'notice talk.deck.md:13 code-fold',
      'notice talk.deck.md:6 chalkboard',
    ]);
  });
});
