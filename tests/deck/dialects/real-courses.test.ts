// Kinds of input that whole public courses showed to be misread, each written afresh.
import { describe, expect, test } from 'vitest';
import { renderDeck, textOf, textsOf } from '../../support/deck.ts';
import { PNG } from '../../support/files.ts';
import { renderQuarto } from './quarto/support.ts';

const tex = String.raw;
const beamer = (body: string, files = {}, more = '') =>
  renderDeck(`---\ndialect: beamer\n${more}\n---\n${body}`, files);

describe('pandoc and beamer', () => {
  test.each(['binb::metropolis', '\n  bookdown::pdf_book:\n    base_format: rmarkdown::beamer_presentation'])(
    'the output %j is beamer',
    async (output) => {
      const { slides } = await renderDeck(`---\noutput: ${output}\n---\n## A\n\nEbb\n\n### Rule\n\nFlow`);
      expect(textsOf(slides[0], '.latex-block-title')).toEqual(['Rule']);
    },
  );

  test('a definition may stand unindented under an item', async () => {
    const { slides } = await beamer('## A\n\n* Ebb\n:   Going out\n\n1. Flow\n: Coming in');
    expect(textsOf(slides[0], 'li dt, li dd')).toEqual(['Ebb', 'Going out', 'Flow', 'Coming in']);
  });

  test('chemistry, fills, units, TeX quotes and escaped wide signs are text', async () => {
    const body = tex`\ce{H2O} \hspace*\fill a \hspace{\fill} \num{12} \＆ ` + "``neap''";
    const { slides, messages } = await beamer(`## A\n\n${body}`);
    expect(textOf(slides[0].querySelector('p'))).toMatch(/^H.*2.*O a 12 ＆ “neap”$/);
    expect(messages).toEqual([]);
  });

  test('a formula may have overlays and alerts', async () => {
    const { slides, messages } = await beamer(
      tex`$$\begin{aligned}\uncover<2->{a &+ \alert<3>{b}} + \alert{c}\end{aligned}$$`,
    );
    expect(textOf(slides[0].querySelector('math'))).toBe('a+b+c');
    expect(textsOf(slides[0], '[style*="d01c1c"]')).toEqual(['c']);
    expect(messages).toEqual([]);
  });

  test('a leading fill pushes its paragraph to the far side', async () => {
    const { slides } = await beamer(tex`Near \hfill far` + '\n\n' + tex`\tiny \hfill Harbour records`);
    expect(textsOf(slides[0], 'p[style*="text-align:end"]')).toEqual(['Harbour records']);
  });

  test.each([
    ['2', 'b <- c(1, ")", 2) + 3'],
    ['c(1, 3:4)', 'a <- 1 # why'],
    ['-1', 'b <- c(1, ")", 2) + 3 # why d'],
    ['-(1:4)', 'd'],
  ])('with knitting off, echo = %s shows %j', async (echo, shown) => {
    const code = 'a <- 1\nb <- c(1, ")",\n  2) +\n  3\n# why\n\nd';
    const { slides } = await beamer(`\`\`\`{r echo = ${echo}, eval = FALSE}\n${code}\n\`\`\``);
    expect(textsOf(slides[0], 'pre')).toEqual([shown]);
  });

  test('a picture needs no extension', async () => {
    const { slides, messages } = await beamer('![](img/wave)', { 'img/wave.png': PNG });
    expect(slides[0].querySelector('img').getAttribute('src')).toMatch(/wave\.\w+\.png$/);
    expect(messages).toEqual([]);
  });

  test('a filter is reported', async () => {
    const output = '{beamer_presentation: {pandoc_args: [--lua-filter=hide.lua, --filter, pandoc-citeproc]}}';
    const { messages } = await renderDeck(`---\ntitle: T\noutput: ${output}\n---\nA`);
    expect(messages).toEqual([expect.stringContaining(':3: The filter "hide.lua" is not run')]);
  });
});

describe('a slide of contents', () => {
  const BODY =
    '# Sea^[Salty]\n\n## *Ebb* {#ebb}\n\nA\n\n## Hush {visibility="hidden"}\n\nB\n\n# Land\n\n## Aside {.unlisted}\n\nC';

  test("lists beamer's sections, in the deck's language, with links that lead there", async () => {
    const { slides, document, titles } = await beamer(BODY, {}, 'toc: true\nlang: de');
    const targets = [...slides[0].querySelectorAll('nav a')].map((link) =>
      document.querySelector(link.getAttribute('href')),
    );
    expect(titles[0]).toBe('Inhalt');
    expect(textsOf(slides[0], 'nav a')).toEqual(['Sea', 'Land']);
    expect(targets).toEqual([slides[1], slides[3]]);
  });

  test("lists Quarto's slides too, but none that is hidden", async () => {
    const { slides, html } = await renderQuarto(`---\ntoc: true\ntoc-title: Today\n---\n${BODY}`);
    expect(textsOf(slides[0], 'h2, li li em')).toEqual(['Today', 'Ebb']);
    expect(textsOf(slides[0], 'nav a')).toEqual(['Sea', 'Ebb', 'Land']);
    expect(html).not.toContain('Hush');
  });
});

describe('child documents, with knitting off', () => {
  const child = (option: string) => `\`\`\`{r child = ${option}}\n\`\`\`\n`;

  test('are read, with their own chunks, children and lines', async () => {
    const files = {
      'parts/a.Rmd': `---\ntitle: Dropped\n---\n## Ebb\n\n\`\`\`{r include=FALSE}\nhush\n\`\`\`\n\n${child('"b.Rmd"')}`,
      'parts/b.Rmd': '## Flow\n\n\\unknown',
    };
    const body = child(`c('parts/a.Rmd', "gone.Rmd")`) + child('"parts/b.Rmd", eval=FALSE');
    const { titles, html, messages } = await beamer(body, files, 'slideLevel: 2');
    expect(titles).toEqual(['Ebb', 'Flow']);
    expect(html).not.toMatch(/hush|Dropped/);
    expect(messages).toEqual([
      'talk.deck.md:5: There is no child document "gone.Rmd", so its slides are missing.',
      expect.stringMatching(/^parts\/b.Rmd:3: /),
    ]);
  });

  test('may not include each other', async () => {
    const { messages } = await beamer(child('"a.Rmd"'), { 'a.Rmd': child('"a.Rmd"') });
    expect(messages).toEqual([expect.stringMatching(/^a.Rmd:1: These files include each other/)]);
  });
});

describe('Quarto', () => {
  test.each([
    ['10', [10, 10, 10]],
    ['[50,25]', [50, 25, 25]],
    ['[100,60,40]', [50, 30, 20]],
    ['[1,1,2]', [25, 25, 50]],
  ])('tbl-colwidths of %s gives %j', async (written, widths) => {
    const { slides } = await renderQuarto(`|a|b|c|\n|-|-|-|\n|1|2|3|\n\n: {tbl-colwidths="${written}"}`);
    const styles = [...slides[0].querySelectorAll('col')].map((column) => column.getAttribute('style'));
    expect(styles).toEqual(widths.map((width) => `width:${width}%`));
  });

  test('a class that the deck styles makes no numbered box', async () => {
    const body = '::: {.example .fragment}\nEbb\n:::\n\n::: {.lemma}\nFlow\n:::';
    const { slides } = await renderQuarto(`---\ncss: a.css\n---\n${body}`, { 'slides/a.css': '.example{color:teal}' });
    expect(textsOf(slides[0], '.example.fragment')).toEqual(['Ebb']);
    expect(textsOf(slides[0], '.box-title')).toEqual(['Lemma 1']);
  });
});

test('xaringan reads loose underscores and escaped brackets as remark does', async () => {
  const body = tex`__ $R^2$ __ and a__b__c, ____ E\[ tide | *moon* \]` + '\n\n' + tex`\[ x^2 \]`;
  const { slides, messages } = await renderDeck(`---\ndialect: xaringan\n---\n${body}`);
  expect(textOf(slides[0].querySelector('p'))).toBe('R2 and a__b__c, ____ E[ tide | moon ]');
  expect(textsOf(slides[0], 'strong, em, math[display]')).toEqual(['R2', 'moon', 'x2']);
  expect(messages).toEqual([]);
});

test.each([
  ['1.25em', '20px'],
  ['150%', '24px'],
  ['2rem', '32px'],
])("a Marp slide's font-size of %s is %s", async (written, size) => {
  const { html } = await renderDeck(`---\nmarp: true\n---\n<style>section{font-size:${written}}</style>\n\nA`);
  expect(html).toMatch(new RegExp(`font-size:${size};\\s*--marp-rem:${size}`));
});

test("reveal-md has its theme's colours, its own rules for .reveal, and title slides", async () => {
  const source =
    '---\ndialect: reveal-md\ntheme: night\ncss: a.css\n---\n# Tides\nStaff\n\n---\n## Ebb\nText\n\n---\n# Part 2';
  const { document, slides, asset } = await renderDeck(source, { 'a.css': '.reveal h2{color:teal}' });
  const css = [...document.querySelectorAll('link[rel=stylesheet]')]
    .map((link) => asset(link.getAttribute('href')))
    .join('');
  expect(css).toMatch(/color-scheme:dark[^]*--lectern-bg:#111[^]*\[data-slide-num\] h2\{color:teal/);
  expect(slides.map((slide) => slide.classList.contains('segue'))).toEqual([true, false, true]);
});
