import { describe, expect, test } from 'vitest';
import { renderDeck, textOf, textsOf } from '../../support/deck.ts';
import { PNG } from '../../support/files.ts';
import { convert } from '../../support/markdown.ts';

const widths = (slide) =>
  [...slide.querySelectorAll('.columns > .column')].map((column) => column.getAttribute('style'));
const steps = (slide) =>
  [...slide.querySelectorAll('.fragment')].map((step) => [step.dataset.fragmentIndex, textOf(step)]);

describe("Slidify's Markdown", () => {
  test.each([
    ['<center>![](a.png)</center>', '<center><img src="a.png" alt=""></center>'],
    ['<div>\n**Tall** and $x_1$\n</div>', '<div>\n<strong>Tall</strong> and <tex>x_1</tex>\n</div>'],
    ['<div>\n## Oak\n- tall\n</div>', '<div>\n<h2>Oak</h2>\n<ul>\n<li>tall</li>\n</ul>\n</div>'],
    [
      '<div>*a*<script>f(*b*, `c`)</script><code>*d*</code></div>',
      '<div><em>a</em><script>f(*b*, `c`)</script><code>*d*</code></div>',
    ],
    ['<div>\n\n    <p>Indented</p>\n\n</div>', '<div>\n<p>Indented</p>\n</div>'],
    ['See <img src=assets/a.png?w=1 width=50%>', '<p>See <img src="assets/a.png?w=1" width="50%"></p>'],
    ['[Oak] (http://example.org/oak)', '<p><a href="http://example.org/oak">Oak</a></p>'],
    ['[1] (see below)', '<p>[1] (see below)</p>'],
    ['![Oak](my oak.png)', '<p><img src="my%20oak.png" alt="Oak"></p>'],
    ['1. Oak\n  - tall\n2. Elm', '<ol>\n<li>Oak\n<ul>\n<li>tall</li>\n</ul>\n</li>\n<li>Elm</li>\n</ol>'],
    ['>- Oak\n    - tall', '<ul class="build">\n<li>Oak\n<ul>\n<li>tall</li>\n</ul>\n</li>\n</ul>'],
    ['##Oak\n#hashtag', '<h2>Oak</h2>\n<p>#hashtag</p>'],
    ['##\u00A0Oak\n-\u00A0tall\u00A0tree', '<h2>Oak</h2>\n<ul>\n<li>tall\u00A0tree</li>\n</ul>'],
  ])('%j', (markdown, html) => {
    expect(convert(markdown).html).toBe(html);
  });

  test.each([
    ['a | b | c\n---|---\n1 | 2 | 3', ['a', 'b', 'c'], ['1', '2', '3']],
    ['a | b\n---|---|---|\n1 | 2', ['a', 'b'], ['1', '2']],
    ['      | b | c\n------|---|---\n1 | 2 | 3', ['', 'b', 'c'], ['1', '2', '3']],
    ['a | b\n--|--\n | 2', ['a', 'b'], ['', '2']],
    ['| a | b |\n|---+---|\n| 1 | 2 |', ['a', 'b'], ['1', '2']],
  ])('the table %j', async (markdown, head, row) => {
    const [slide] = (await renderDeck(markdown)).slides;
    expect([textsOf(slide, 'th'), textsOf(slide, 'td')]).toEqual([head, row]);
  });

  test('a bar in a formula does not end its cell', () => {
    expect(convert('a | b\n--|--\n$P(A|B)$ | $\\|x\\|$').html).toContain(
      '<td><tex>P(A|B)</tex></td>\n<td><tex>\\|x\\|</tex></td>',
    );
  });
});

describe('pandoc', () => {
  test('a deck with no separator splits on headings, and not on comments in code', async () => {
    const { titles, slides } = await renderDeck(
      '<style>p{}</style>\n\n# Part\n\n## Oak\n\n```r\n## no\n```\n\n### Bark\n\nElm\n---\ntext',
    );
    expect(titles).toEqual(['Part', 'Oak', 'Elm']);
    expect(slides.map((slide) => slide.className)).toEqual(['segue', '', '']);
  });

  test.each([
    'slideLevel: 2',
    'slide-level: 2',
    'slide_level: auto',
    'output: beamer_presentation',
    'format: revealjs',
    'dialect: pandoc',
  ])('%s splits on headings and on ---', async (key) => {
    expect((await renderDeck(`---\n${key}\n---\n## A\na\n\n---\n\nmore\n\n## B\nb`)).titles).toEqual(['A', '', 'B']);
  });

  test('with a separator and no such key, headings do not split', async () => {
    expect((await renderDeck('---\noutput: html_document\n---\n## A\na\n\n## B\nb\n\n---\n## C')).titles).toEqual([
      'A',
      'C',
    ]);
  });

  test("a heading's attributes belong to its slide", async () => {
    const { slides, titles } = await renderDeck(
      '## Oak {.wide #oak background-color="navy"}\n\n### Bark {.thin}\n\n## Sets {a, b}\n\nx',
    );
    expect(titles).toEqual(['Oak', 'Sets {a, b}']);
    expect([slides[0].id, slides[0].className, slides[0].dataset.backgroundColor, slides[0].dataset.tone]).toEqual([
      'oak',
      'wide',
      'navy',
      'dark',
    ]);
    expect(slides[0].querySelector('h3').className).toBe('thin');
  });

  test('headings in columns do not start slides', async () => {
    const { slides } = await renderDeck(
      '## Choice\n\n::: columns\n:::: {.column width="40%"}\n## Pros\n- a\n::::\n:::: column\n## Cons\n- b\n::::\n:::',
    );
    expect(slides).toHaveLength(1);
    expect(widths(slides[0])).toEqual(['width:40%;', null]);
  });

  test("nor do a block's title and a heading in raw HTML", async () => {
    expect((await renderDeck('## A\na\n*** =left\n## Pros\n\n<div>\n\n## Cons\n\n</div>\n\n## B\nb')).titles).toEqual([
      'A',
      'B',
    ]);
  });

  test('pauses, incremental lists and notes', async () => {
    const [slide] = (
      await renderDeck(
        '## A\n\none\n\n. . .\n\n::: incremental\n- two\n:::\n\n. . .\n\nthree\n\n::: notes\nSay it.\n:::',
      )
    ).slides;
    expect(steps(slide)).toEqual([
      ['0', 'two'],
      ['1', 'two'],
      ['2', 'three'],
    ]);
    expect(textsOf(slide, 'aside.notes')).toEqual(['Say it.']);
  });

  test('`incremental` reveals every list but those marked otherwise', async () => {
    const [slide] = (await renderDeck('---\nincremental: true\n---\n- a\n\n::: nonincremental\n- b\n:::\n\n> - c'))
      .slides;
    expect(steps(slide)).toEqual([['0', 'a']]);
  });

  test.each([
    ['[tall *oak*]{.big lang=la}', '<p><span class="big" lang="la">tall <em>oak</em></span></p>'],
    ['![](a.png){width=65% height=20}', '<p><img src="a.png" alt="" style="width:65%; height:20px;"></p>'],
    ['[a](b){target=_blank}', '<p><a href="b" target="_blank">a</a></p>'],
    ['```{=html}\n<b>a</b>\n```\n\n```{=latex}\n\\vfill\n```', '<b>a</b>'],
    ['```{=tex}\n\\begin{align}a\\end{align}\n```', '<p><tex display>\\begin{align}a\\end{align}\n</tex></p>'],
    ['```{=tex}\n\\begin{align}a\\end{align}\\vfill\n```\n\n```{=latex}\n\\begin{center}a\\end{center}\n```', ''],
    [
      '![](a.png){height=25%}',
      '<p><img src="a.png" alt="" style="height:calc(var(--lectern-height, 720px) * 25 / 100);"></p>',
    ],
    ['[a]{.absolute top=5 left="-2em"}', '<p><span class="absolute" style="top:5px; left:-2em;">a</span></p>'],
    ['::: {layout-ncol=2}\n:::', '<div style="--layout-ncol:2;"></div>'],
    ['`<b>`{=html}a`</b>`{=html}`\\quad`{=latex}', '<p><b>a</b></p>'],
    ['::: {#a .b key=c}\nAt 10:30, a:b\n:::', '<div id="a" class="b" data-key="c">\n<p>At 10:30, a:b</p>\n</div>'],
  ])('%j', (markdown, html) => {
    expect(convert(markdown).html).toBe(html);
  });

  test('superscripts, subscripts and hard spaces are read in its dialects only', () => {
    const markdown = 'x^2^ H~2~O ~~no~~ y ~ a^b c^d 1\\ km';
    expect(convert(markdown, { format: 'revealjs' }).html).toBe(
      '<p>x<sup>2</sup> H<sub>2</sub>O <s>no</s> y ~ a^b c^d 1\u00a0km</p>',
    );
    expect(convert(markdown).html).toMatch(/x\^2\^ H~2~O.* 1\\ km/);
  });

  test('an image alone is a figure with its caption', async () => {
    const { slides } = await renderDeck('---\ndialect: pandoc\n---\n![An *old* oak](a.png)', { 'a.png': PNG });
    expect(textsOf(slides[0], 'figure > figcaption')).toEqual(['An old oak']);
  });
});

describe('ioslides, Quarto and bookdown', () => {
  test('a bar gives a subtitle in ioslides only', async () => {
    const { titles, slides } = await renderDeck(
      '---\noutput: ioslides_presentation\n---\n## Oak | A *tall* tree {.smaller}\n\ntext',
    );
    expect([titles, textsOf(slides[0], 'hgroup .subtitle'), slides[0].className]).toEqual([
      ['Oak'],
      ['A tall tree'],
      'smaller',
    ]);
    expect((await renderDeck('## 1 | Oak\n\ntext')).titles).toEqual(['1 | Oak']);
  });

  test('{.build} reveals a slide piece by piece', async () => {
    const [slide] = (await renderDeck('## A {.build}\n\none\n\n- two\n- three')).slides;
    expect(steps(slide)).toEqual([
      ['0', 'one'],
      ['1', 'two'],
      ['2', 'three'],
    ]);
  });

  test('<div class="notes"> holds Markdown and nested divs', async () => {
    const [slide] = (await renderDeck('## A\n\n<div class="notes">\n- **one**\n<div>two</div>\n</div>\n\nShown'))
      .slides;
    expect([textsOf(slide, 'aside.notes'), textsOf(slide, 'article')]).toEqual([['one two'], ['Shown']]);
  });

  test('a tab set has a tab for each heading', () => {
    expect(convert('::: {.panel-tabset}\n### R\nr\n#### More\n### Python\np\n:::').html.replaceAll('\n', '')).toBe(
      '<div class="panel-tabset tabs"><div class="tab"><h3>R</h3><p>r</p><h4>More</h4></div><div class="tab"><h3>Python</h3><p>p</p></div></div>',
    );
  });

  test('callouts have a title', async () => {
    const [slide] = (
      await renderDeck(
        '::: {.callout-tip}\na\n:::\n\n::: callout-warning\n## Mind\nb\n:::\n\n::: {.callout-note title="See"}\nc\n:::',
      )
    ).slides;
    expect(textsOf(slide, '.callout > .box-title')).toEqual(['Tip', 'Mind', 'See']);
  });

  test('statements are numbered by kind across the deck', async () => {
    const { document } = await renderDeck(
      '::: {.theorem name="Bayes"}\n*If* $p$\n:::\n\n::: {.proof}\nx\n:::\n\n---\n\n::: {.lemma}\ny\n:::\n\n::: {#thm-b}\nz\n:::',
    );
    expect(textsOf(document, '.box-title')).toEqual(['Theorem 1 (Bayes)', 'Proof', 'Lemma 1', 'Theorem 2']);
    expect(document.querySelectorAll('.theorem em, .theorem math')).toHaveLength(2);
  });
});

describe('RStudio presentations', () => {
  const source =
    'Trees\n=====\nauthor: Botany staff\n\nOak\n===\nleft: 30%\n\nTall\n***\n![](gone.png)\n\nPart two\n===\ntype: section\n\n===\nNo title';

  test('titles, fields and columns', async () => {
    const { document, slides, titles, messages } = await renderDeck(source);
    expect(textOf(document.querySelector('[data-generated]'))).toMatch(/Trees.*Botany staff/);
    expect(titles).toEqual(['Oak', 'Part two', '']);
    expect(widths(slides[0])).toEqual(['width:30%;', null]);
    expect(slides[1].className).toContain('segue');
    expect(messages).toEqual(['talk.deck.md:11: There is no image "gone.png".']);
  });

  test('a title between two rules', async () => {
    const { titles, slides } = await renderDeck('===\nTwo\n===\nLeft\n***\nRight');
    expect([titles, textsOf(slides[0], '.column')]).toEqual([['Two'], ['Left', 'Right']]);
  });
});

describe('xaringan', () => {
  const render = (body: string) => renderDeck(`---\noutput:\n  xaringan::moon_reader:\n    css: default\n---\n${body}`);

  test('slides, properties, pauses and notes', async () => {
    const { slides, messages } = await render(
      'class: center, middle\nname: oak\n# Oak\none\n--\ntwo\n???\nSay it.\n---\n# Elm\n![](gone.png)',
    );
    expect(slides.map(({ id, className }) => [id, className])).toEqual([
      ['oak', 'center middle'],
      ['slide-2', ''],
    ]);
    expect([steps(slides[0]), textsOf(slides[0], '.notes')]).toEqual([[['0', 'two']], ['Say it.']]);
    expect(messages).toEqual(['talk.deck.md:16: There is no image "gone.png".']);
  });

  test('content classes nest, and pass over brackets in math, code and links', async () => {
    const { slides } = await render(
      '.pull-left[$(2, 5]$]\n\n.pull-right[\n- .red[`a]` [b](http://b.example)]\n- x.y[1]\n]',
    );
    expect(textsOf(slides[0], 'div.pull-left math')).toEqual(['(2,5]']);
    expect(textsOf(slides[0], '.pull-right li')).toEqual(['a] b', 'x.y[1]']);
    expect(textsOf(slides[0], 'span.red')).toEqual(['a] b']);
  });

  test('a layout slide is put on those after it, and an excluded one is left out', async () => {
    const { slides } = await render(
      'layout: true\nclass: inverse\n# Trees\n---\nOak\n---\nexclude: true\nAsh\n---\nlayout: false\nElm',
    );
    expect(slides.map((slide) => [slide.className, textOf(slide)])).toEqual([
      ['inverse', 'Trees Oak'],
      ['', 'Elm'],
    ]);
  });

  test('is read only where front matter names it', async () => {
    expect((await renderDeck('.red[a]\n\n???')).slides.map(textOf)).toEqual(['.red[a] ???']);
  });
});

describe('beamer', () => {
  test.each([
    '\\begin{columns}[T]\n\\begin{column}{0.48\\textwidth}\n**Left**\n\\end{column}\n\\begin{column}{.5\\linewidth}\n- Right\n\\end{column}\n\\end{columns}',
    '\\begincols\n  \\begincol{.48\\textwidth}\n    **Left**\n  \\endcol\n  \\begincol{.5\\textwidth}\n\n    - Right\n\n  \\endcol\n\\endcols',
    '\\begin{columns}\n\\column{.48\\textwidth}\n**Left**\n\\column{.5\\textwidth}\n- Right\n\\end{columns}',
  ])('columns in %j', async (columns) => {
    const { slides, messages } = await renderDeck(`Two\n-------\n${columns}`);
    expect(widths(slides[0])).toEqual(['width:48%;', 'width:50%;']);
    expect([textsOf(slides[0], '.column strong, .column li'), messages]).toEqual([['Left', 'Right'], []]);
  });

  test('\\note holds speaker notes', async () => {
    const [slide] = (await renderDeck('## A\n\nShown {a} \\note{Say {this}\n\nand $\\{$ that} too')).slides;
    expect([textsOf(slide, 'article'), textsOf(slide, '.notes')]).toEqual([
      ['Shown {a} too'],
      ['Say {this} and { that'],
    ]);
  });

  test('commands in code stay', () => {
    expect(convert('`\\begin{columns}`').html).toBe('<p><code>\\begin{columns}</code></p>');
  });
});

test('a wrong dialect or slide level warns on its line', async () => {
  const { messages } = await renderDeck('---\ntitle: A\ndialect: pandok\nslide_level: 9\n---\n\n## B');
  expect(messages).toEqual([
    'talk.deck.md:3: There is no dialect "pandok".',
    'talk.deck.md:4: slideLevel cannot be "9".',
  ]);
});
