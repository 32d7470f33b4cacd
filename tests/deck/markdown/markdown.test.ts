import { describe, expect, test } from 'vitest';
import { renderDeck, textOf, textsOf } from '../../support/deck.ts';
import { convert } from '../../support/markdown.ts';

describe('math', () => {
  test.each([
    ['$a_1 * b_1$', '<tex>a_1 * b_1</tex>'],
    ['\\(a\\) \\\\(b\\\\)', '<tex>a</tex> <tex>b</tex>'],
    ['$latex x^2$', '<tex>x^2</tex>'],
    ['$ \\alpha $', '<tex> \\alpha </tex>'],
    ['the $i$th and 5$\\mu$m', 'the <tex>i</tex>th and 5<tex>\\mu</tex>m'],
    ['$\\$5$', '<tex>\\$5</tex>'],
    ['$\\text{if $x$ is odd}$', '<tex>\\text{if $x$ is odd}</tex>'],
    ['$$\n\\bar{u}_{t} + \\bar{v}_{t}\n$$', '<tex display>\n\\bar{u}_{t} + \\bar{v}_{t}\n</tex>'],
    ['So $$a\n- b\n\n=\nc$$ holds', 'So <tex display>a\n- b\n\n=\nc</tex> holds'],
    ['\\[\na\n+ b\n\\]', '<tex display>\na\n+ b\n</tex>'],
    ['\\begin{align}\na \\\\\n- b\n\\end{align}', '<tex display>\\begin{align}\na \\\\\n- b\n\\end{align}</tex>'],
  ])('%j is a formula', (markdown, html) => {
    expect(convert(markdown).html).toBe(`<p>${html}</p>`);
  });

  test.each([
    '$5 and $10',
    'from $5-$10',
    '5$ or 10$',
    'df$x and df$y',
    '\\$a\\$',
    '$5 and `a$b`',
    '\\[1\\]',
    'US$ 5 and US$ 7',
  ])('%j is prose', (markdown) => {
    expect(convert(markdown).html).not.toContain('<tex');
  });

  test('takes macros that are defined outside a formula', async () => {
    const [slide] = (await renderDeck('\\newcommand{\\R}{Q}\n\\def\\S{Z}\n\n$\\R\\S$')).slides;
    expect(textsOf(slide, 'p')).toEqual(['QZ']);
  });

  test('in a quote loses its quote marks', () => {
    expect(convert('> $$\n> a\n> $$').html).toContain('<tex display>\na\n</tex>');
  });

  test('in a heading gives the title its source', async () => {
    expect((await renderDeck('## The *mean* $\\mu$ &amp; `x`\n\ntext')).titles).toEqual(['The mean \\mu & x']);
  });
});

describe('GFM', () => {
  test.each([
    ['~~no~~', '<s>no</s>'],
    ['see www.example.org/a.', '<a href="http://www.example.org/a">www.example.org/a</a>.'],
    ['see https://example.org', '<a href="https://example.org">'],
    ['data.frame in index.md', '<p>data.frame in index.md</p>'],
    ['- [x] done', '<li class="task"><input type="checkbox" disabled="" aria-label="Done" checked=""> done</li>'],
  ])('%j', (markdown, html) => {
    expect(convert(markdown).html).toContain(html);
  });
});

describe('reveals and classes', () => {
  test.each([
    '> - a\n> - b',
    '> 1. a\n> 2. b',
    '>- a\n>- b',
    '<ul class="build"><li>a</li><li>b</li></ul>',
    '- .fragment a\n- .fragment b',
  ])('%j reveals item by item', async (markdown) => {
    const [slide] = (await renderDeck(markdown)).slides;
    expect([...slide.querySelectorAll('li.fragment')].map((item) => item.dataset.fragmentIndex + textOf(item))).toEqual(
      ['0a', '1b'],
    );
    expect(slide.querySelector('blockquote')).toBeNull();
  });

  test('steps that the author numbers come first', async () => {
    const [slide] = (await renderDeck('[c]{.fragment} [b]{.fragment fragment-index=7} [a]{.fragment fragment-index=3}'))
      .slides;
    expect([...slide.querySelectorAll('.fragment')].map(({ dataset }) => dataset.fragmentIndex)).toEqual([
      '2',
      '1',
      '0',
    ]);
  });

  test('a leading word is a class only if it is built in or styled', async () => {
    const source = '<style>.mine{}</style>\n\n.mine a\n\n.sheet b\n\n.gitignore is a file\n\n.5 of them';
    const [slide] = (await renderDeck(source, { 'assets/css/a.css': '.sheet{}' })).slides;
    expect([...slide.querySelectorAll('p')].map((p) => `${p.className}|${textOf(p)}`)).toEqual([
      'mine|a',
      'sheet|b',
      '|.gitignore is a file',
      '|.5 of them',
    ]);
  });
});

describe('variables', () => {
  const front = '---\ntitle: T\ncourse: <b>Trees</b>\nhome: https://example.org\n---';

  test('are filled as text in prose and attributes', async () => {
    const [slide] = (
      await renderDeck(
        `${front} n:3\n{{page.course}} {{ slide.n }}/{{slide.num}} {{site.title}} [a]({{page.home}}/a) <i title="{{{ page.course }}}"></i>`,
        {},
        { title: 'Site' },
      )
    ).slides;
    expect(textOf(slide)).toBe('<b>Trees</b> 3/1 Site a');
    expect([slide.querySelector('a').href, slide.querySelector('i').title]).toEqual([
      'https://example.org/a',
      '<b>Trees</b>',
    ]);
  });

  test('are left where they do not resolve, in code, in math and on a RAW slide', async () => {
    const { slides, messages } = await renderDeck(
      `${front}\n{{page.none}} {{ price }} \`{{page.title}}\` {{page.constructor}}\n\n$e^{{k}}$\n\n--- .RAW\n{{page.title}}`,
    );
    expect(textsOf(slides[0], 'p')[0]).toBe('{{page.none}} {{ price }} {{page.title}} {{page.constructor}}');
    expect(slides[0].querySelectorAll('math msup')).toHaveLength(1);
    expect([textOf(slides[1]), messages]).toEqual(['{{page.title}}', []]);
  });
});

describe('footnotes and link definitions', () => {
  test('hold across the deck, and a footnote shows where it is cited', async () => {
    const { slides } = await renderDeck(
      '[Oak][o][^a] and[^a] ash^[Inline *too*.]\n\n---\nElm\n\n---\n[o]: https://example.org\n[^a]: Quercus.',
    );
    expect(slides.map((slide) => textsOf(slide, '.footnotes li'))).toEqual([['Quercus.', 'Inline too.'], []]);
    expect([textsOf(slides[0], 'sup'), slides[0].querySelector('a').href]).toEqual([
      ['1', '1', '2'],
      'https://example.org',
    ]);
  });

  test.each(['::: notes\nSay[^a]\n:::', '*** =pnotes\nSay[^a]', '<div class="notes">Say[^a]</div>'])(
    'cited only in %j stays in the notes',
    async (notes) => {
      const [slide] = (await renderDeck(`[^a]: Secret.\n\nShown\n\n${notes}`)).slides;
      expect(textOf(slide.querySelector('.notes'))).toContain('Secret.');
      slide.querySelector('.notes').remove();
      expect(textOf(slide)).toBe('Shown');
    },
  );

  test('on a revealed bullet appears with that bullet', async () => {
    const [slide] = (await renderDeck('> - a\n> - b\n> - c[^c]\n> - d\n\n[^c]: Third.')).slides;
    expect(slide.querySelector('.footnotes li.fragment').dataset.fragmentIndex).toBe('2');
  });

  test('may cite themselves', async () => {
    expect(textsOf((await renderDeck('a[^a]\n\n[^a]: again[^a]')).slides[0], '.footnotes li')).toEqual(['again1']);
  });
});

test.each([
  '<div><b><table><tr><td>',
  '</article></slide></slides></body>',
  '<img src="a.png>',
  '<iframe src="https://example.org" />',
  '<plaintext>',
  '<?php',
  '<select>',
  '<title>',
  '<template>',
  '<noscript>',
])('broken HTML, %j, stays inside its slide and loses nothing', async (html) => {
  const { slides } = await renderDeck(`## A\n\n${html}\n\nkept\n\n---\n## B`);
  expect(slides.map((slide) => slide.parentElement === slides[0].parentElement)).toEqual([true, true]);
  expect([textOf(slides[0]).endsWith('kept'), textOf(slides[1])]).toEqual([true, 'B']);
  expect(slides[0].querySelector('iframe, template, title, noscript, select')?.textContent ?? '').toBe('');
});

test('elements that hide their content may nest', () => {
  const html = '<template><template>a</template></template>';
  expect(convert(`<div>${html}</div>`).html).toBe(`<div>${html}</div>`);
});

test('an R chunk that was not run shows as R code, with a warning', async () => {
  const { slides, messages } = await renderDeck('Text\n\n```{r plot, echo=TRUE}\nplot(cars)\n```');
  expect(textsOf(slides[0], 'code.language-r')).toEqual(['plot(cars)']);
  expect(messages).toEqual(['talk.deck.md:3: This R chunk was not run, so it is shown as code.']);
});
