import { afterEach, describe, expect, test, vi } from 'vitest';
import { renderDeck, textOf, textsOf } from '../../../support/deck.ts';
import { listFiles, makeFolder, PNG } from '../../../support/files.ts';
import { renderQuarto } from './support.ts';

afterEach(() => void vi.unstubAllEnvs());

describe('a project', () => {
  test('gives its settings, the nearest first, with paths that start at each file', async () => {
    const { document, slides, messages } = await renderQuarto(
      '---\ntitle: "{{< var course.name >}}"\nformat: revealjs\n---\n\n## A\n\n- {{< meta author >}}\n\n![](/img/a.png)',
      {
        '_quarto.yml':
          'author: Nobody\ninstitute: Bay College\nformat:\n  html:\n    theme: cosmo\n  revealjs:\n    logo: img/a.png',
        '_variables.yml': 'course:\n  name: Tides',
        'slides/_metadata.yml': 'author: Staff\nformat:\n  revealjs:\n    incremental: true',
        'img/a.png': PNG,
      },
    );
    expect(messages).toEqual([]);
    expect(textsOf(document, '.title-slide :is(h1, .author, .job)')).toEqual(['Tides', 'Staff', 'Bay College']);
    expect(textsOf(slides[0], 'li.fragment')).toEqual(['Staff']);
    for (const picture of document.querySelectorAll('.title-logo, article img'))
      expect(picture.getAttribute('src')).toMatch(/a\.\w{10}\./);
  });

  test('does not touch a native deck', async () => {
    const { document } = await renderDeck('---\ntitle: T\n---\n\nText', { '_metadata.yml': 'author: Staff' });
    expect(textsOf(document, '.author')).toEqual([]);
  });

  test.each([
    ['date: today', '2024-03-02'],
    ['date: today\ndate-format: long\nlang: de', '2. März 2024'],
    ['date: 3/1/2025\ndate-format: "dddd [the] Do, MMM YY"', 'Saturday the 1st, Mar 25'],
    ['date: Spring 2025\ndate-format: long', 'Spring 2025'],
    ['date: 2025-02-30\ndate-format: long', '2025-02-30'],
  ])('shows %j as %s', async (settings, shown) => {
    vi.stubEnv('SOURCE_DATE_EPOCH', String(Date.UTC(2024, 2, 2) / 1000));
    const { document } = await renderQuarto(`---\ntitle: T\n${settings}\n---\n`);
    expect(textsOf(document, '.date')).toEqual([shown]);
  });
});

describe('includes', () => {
  test('bring slides and code, and report their own lines', async () => {
    const { titles, slides, messages } = await renderQuarto(
      '## A\n\n```r\n{{< include a.R >}}\n```\n\n{{< include _b.qmd >}}',
      {
        'slides/a.R': 'x <- 1\n',
        'slides/_b.qmd': '## B\n\n![](lost.png)\n\n{{< include /_c.qmd >}}',
        '_c.qmd': '## C',
      },
    );
    expect(titles).toEqual(['A', 'B', 'C']);
    expect(textsOf(slides[0], 'code')).toEqual(['x <- 1']);
    expect(messages).toEqual(['_b.qmd:3: There is no image "lost.png".']);
  });

  const chain = (length: number, times: number) =>
    Object.fromEntries(
      Array.from({ length }, (_, index) => [`slides/${index}.md`, `{{< include ${index + 1}.md >}}\n`.repeat(times)]),
    );
  test.each([
    [
      { 'slides/0.md': '{{< include 1.md >}}', 'slides/1.md': '\n{{< include 0.md >}}' },
      /^1.md:2: .*0.md → .*1.md → .*0.md/,
    ],
    [chain(30, 1), /deeper than the limit of 20/],
    [{ ...chain(15, 3), 'slides/15.md': 'a' }, /more than the limit of 2000 files/],
    [{ 'slides/0.md': '{{< include ../../../../../../../package.json >}}' }, /outside the project/],
    [{ 'slides/0.md': '{{< include .private >}}', 'slides/.private': 'a' }, /dotfile/],
    [{}, /^talk.deck.qmd:1: There is no file "0.md" to include/],
  ])('are bounded (%#)', async (files, message) => {
    expect((await renderQuarto('{{< include 0.md >}}', files)).messages).toEqual([expect.stringMatching(message)]);
  });

  test('bring macros from a hidden formula, which makes no slide', async () => {
    const { slides, messages, html } = await renderQuarto(
      '::: {.content-hidden}\n$$\n{{< include m.tex >}}\n$$\n\nSecret\n:::\n\n## A\n\n$\\sea$',
      { 'slides/m.tex': '\\newcommand{\\sea}{\n  z}\n' },
    );
    expect([slides.length, messages, textsOf(slides[0], 'mi')]).toEqual([1, [], ['z']]);
    expect(html).not.toContain('Secret');
  });
});

test('shortcodes make videos, can be shown, and are reported when unknown', async () => {
  const { slides, messages } = await renderQuarto(
    '## A\n{{< video a.mp4 width=300 >}}\n{{< video https://youtu.be/abc start=5 >}}\n`{{{< var a >}}}` {{{< var a >}}}\n{{< qrcode a >}}\n{{< var a >}} {{< fa dog >}}',
    { 'slides/a.mp4': 'film' },
  );
  expect(slides[0].querySelector('video[controls][width="300"]').getAttribute('src')).toMatch(/a\.\w{10}\.mp4/);
  expect(slides[0].querySelector('iframe').getAttribute('src')).toBe('https://www.youtube.com/embed/abc?start=5');
  expect(textOf(slides[0])).toBe('A {{< var a >}} {{< var a >}} {{< qrcode a >}} ??');
  expect(messages.map((message) => message.slice(14, 40)).sort()).toEqual([
    '5: The shortcode "{{< qrco',
    '6: The icon "fa dog" needs',
    '6: There is no "a" in _var',
  ]);
});

test('what is hidden reaches no published file', async () => {
  const { html, titles, assets, site, messages } = await renderQuarto(
    `## Secret {visibility="hidden"}\n\n![](secret.png)[^a]\n\n[^a]: Secret\n
::: {.content-visible when-format="html"}\n## Seen\n\n::: {.content-visible when-profile="answers"}\n::: inner\nSecret\n:::\nSecret\n:::\n:::\n
[Secret]{.content-hidden unless-format="pdf"} [Too]{.content-visible unless-meta="a.b"}\n
\`\`\`{.r .content-hidden}\nSecret\n\`\`\`\n
## Secret {.content-hidden}`,
    { 'slides/secret.png': PNG },
  );
  expect([titles, messages]).toEqual([['Seen'], []]);
  expect(html).toContain('Too');
  expect(html + site.decks[0].title).not.toMatch(/secret/i);
  const published = makeFolder();
  assets.writeTo(published);
  expect(listFiles(published).join()).not.toContain('secret');
});

describe('cross-references', () => {
  test('number each kind, look ahead, and lead to the slide', async () => {
    const { slides, messages } = await renderQuarto(
      `## A\n\n@fig-b, [-@fig-a], [@tbl-a; @eq-a], @thm-a, @sec-b. \\@fig-a\n@fig-lost
\n## B {#sec-b}\n\n![Wave](a.png){#fig-a}\n\n::: {#fig-two layout-ncol=2}\n![Ebb](a.png){#fig-c}\n\n![Flow](a.png){#fig-b}\n\nBoth\n:::
\n::: {#tbl-a}\n| a |\n|---|\n| 1 |\n\nDepths\n:::\n\n$$\nx\n$$ {#eq-a}\n\n::: {#thm-a}\nTrue\n:::`,
      { 'slides/a.png': PNG },
    );
    expect(textsOf(slides[0], 'p')).toEqual([
      'Figure 2 (b), 1, Table 1, Equation 1, Theorem 1, Section 2. @fig-a Figure ??',
    ]);
    expect(slides[0].querySelector('a').getAttribute('href')).toBe('#sec-b');
    expect(textsOf(slides[1], 'figcaption')).toEqual([
      'Figure 1: Wave',
      '(a) Ebb',
      '(b) Flow',
      'Figure 2: Both',
      'Table 1: Depths',
    ]);
    expect(textOf(slides[1].querySelector('math'))).toContain('(1)');
    expect(messages).toEqual([
      expect.stringMatching(/^talk.deck.qmd:4: Nothing in this deck has the label "fig-lost"/),
    ]);
  });

  test("read bookdown's labels", async () => {
    const { slides, messages } = await renderQuarto(
      '## A\n\n\\@ref(fig:a) \\@ref(thm:b) \\@ref(eq:c)\n\n![(\\#fig:a) Wave](a.png)\n\n::: {.theorem #b}\nTrue\n:::\n\n\\begin{equation}x (\\#eq:c)\\end{equation}',
      { 'slides/a.png': PNG },
    );
    expect([textsOf(slides[0], 'a, figcaption'), messages]).toEqual([['1', '1', '(1)', 'Figure 1: Wave'], []]);
  });

  test("a link finds a slide by its heading's words", async () => {
    const { slides } = await renderQuarto('## A\n\n[Go](#/high-water)\n\n## High water!');
    expect([slides[0].querySelector('a').getAttribute('href'), slides[1].id]).toEqual(['#high-water', 'high-water']);
  });
});

test('pictures have their alternative text, alignment and layout', async () => {
  const { slides } = await renderQuarto(
    '## A\n\n![Cap](a.png){fig-alt="A \\"calm\\" sea" fig-align="right"}\n\n## B\n\n::: {layout="[[3,-1,1],[1]]"}\n![](a.png)\n![](a.png)\n\nText\n:::',
    { 'slides/a.png': PNG },
  );
  expect(slides[0].querySelector('.quarto-stretch[data-align="right"] img').getAttribute('alt')).toBe('A "calm" sea');
  expect(textsOf(slides[0], 'figcaption')).toEqual(['Cap']);
  expect([...slides[1].querySelectorAll('.quarto-layout-row')].map(({ children }) => children.length)).toEqual([3, 1]);
  expect(slides[1].querySelector('.quarto-stretch')).toBeNull();
});

describe('a theme', () => {
  const deck = '---\nformat:\n  revealjs:\n    theme: [default, ../sea.scss]\n---\n\n## A';

  test('sets variables, and its rules find the slides', async () => {
    const { css, messages } = await renderQuarto(deck, {
      'sea.scss':
        '/*-- scss:rules --*/\n.reveal .slide h2 { color: $link-color; background: url(../../a.png) }\n/*-- scss:defaults --*/\n@import "colours";\n$body-bg: $navy !default;',
      '_colours.scss': '$navy: #001122;',
      'a.png': PNG,
    });
    expect(messages).toEqual([]);
    expect(css()).toContain('--lectern-bg:#001122');
    expect(css()).toContain(':root{color-scheme:dark}');
    expect(css()).toMatch(/\[data-slide-num\] h2 \{\s*color: #2a76dd;\s*background: url\("\/_astro\/lectern\/a\./);
  });

  test('with a fault is reported at its line', async () => {
    const { messages, titles } = await renderQuarto(deck, { 'sea.scss': '/*-- scss:rules --*/\n\na { color: $lost }' });
    expect([titles, messages]).toEqual([['A'], [expect.stringMatching(/sea.scss:3: .*Undefined variable/)]]);
  });

  test('comes with an extension', async () => {
    const { css } = await renderQuarto('---\nformat: sea-revealjs\n---\n\n## A', {
      '_extensions/staff/sea/_extension.yml':
        'contributes:\n  formats:\n    revealjs:\n      theme: [default, sea.scss]',
      '_extensions/staff/sea/sea.scss': '/*-- scss:defaults --*/\n$link-color: teal;',
    });
    expect(css()).toContain('--lectern-accent:teal');
  });
});
