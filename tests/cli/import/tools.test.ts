import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { pandocCommands } from '../../../integration/cli/import/pandoc-command.ts';
import { readLeniently } from '../../../integration/course/slide-like.ts';
import { textsOf } from '../../support/deck.ts';
import { PNG } from '../../support/files.ts';
import { importFiles } from './support.ts';

const textIn = ({ folder }, path: string) => readFileSync(join(folder, path), 'utf8');
const settingsIn = (course, path: string) => readLeniently(textIn(course, path)).values;
const decksIn = ({ copied }) => copied.filter((path) => path.includes('.deck.'));

describe('a Quarto project', () => {
  const source = '---\ntitle: Tides\n---\n\n## Ebb\n\n```{r}\nplot(1)\n```\n\n![Logo](/img/logo.png)\n';
  const cell = '::: {.cell}\n::: {.cell-output-display}\n![](one_files/figure-revealjs/a-1.png)\n:::\n:::';
  const hash = createHash('md5').update(source).digest('hex');
  const files = {
    '_quarto.yml': 'project:\n  output-dir: docs\nformat: html',
    '_variables.yml': 'room: B12',
    'index.qmd': '# Home\n\n---\n\nWelcome',
    'img/logo.png': PNG,
    'docs/img/logo.png': PNG,
    'slides/_metadata.yml': 'format: revealjs',
    'slides/one.qmd': source,
    'slides/two.qmd': '## Flood\n\n{{< include part.qmd >}}\n',
    'slides/part.qmd': '## Slack',
    '_freeze/slides/one/execute-results/html.json': JSON.stringify({
      hash,
      result: { markdown: source.replace(/```[^]*```/, cell) },
    }),
    '_freeze/slides/one/figure-revealjs/a-1.png': PNG,
  };

  test('brings its settings, parts and frozen figures, and not its built site', async () => {
    const course = importFiles(files);
    expect(course.copied).toEqual([
      '_quarto.yml',
      '_variables.yml',
      'img/logo.png',
      'index.qmd',
      'slides/_metadata.yml',
      'slides/one.deck.qmd',
      'slides/one.qmd',
      'slides/one_files/figure-revealjs/a-1.png',
      'slides/part.qmd',
      'slides/two.deck.qmd',
    ]);
    expect(course.notes).toEqual([expect.stringContaining('index.qmd: This does not look like slides')]);
    const { messages, slides } = await course.render('slides/one.deck.qmd');
    expect([messages, slides[0].querySelectorAll('img').length]).toEqual([[], 2]);
  });

  test('puts the frozen results among words that have changed since, and keeps a new draft a draft', () => {
    const edited = source.replace('Tides\n---', 'Tides\ndraft: true\n---\n\n## New\n\nWords');
    const text = textIn(importFiles({ ...files, 'slides/one.qmd': edited }), 'slides/one.deck.qmd');
    expect(text).toBe(edited.replace(/```[^]*```/, cell).replace('(/img', '(../img'));
  });

  test('uses the source if a heading next to its code has changed', () => {
    const course = importFiles({ ...files, 'slides/one.qmd': source.replace('Ebb', 'Low water') });
    expect(textIn(course, 'slides/one.deck.qmd')).toContain('plot(1)');
    expect(course.notes[0]).toContain('html.json is out of date');
  });

  test('keeps the extension that is its format, and no other', () => {
    const { copied } = importFiles({
      'a.qmd': '---\nformat: bay-revealjs\n---\n## A',
      '_extensions/staff/bay/_extension.yml': '',
      '_extensions/icons/_extension.yml': '',
    });
    expect(copied).toEqual(['_extensions/staff/bay/_extension.yml', 'a.deck.qmd']);
  });

  test('says when the code has changed since it was frozen', () => {
    const { notes } = importFiles({ ...files, 'slides/one.qmd': source.replace('plot(1)', 'plot(2)') });
    expect(notes[0]).toContain('one.qmd has changed since');
  });
});

test("xaringan's page gives the results, with its formulas and without its title slide", async () => {
  const head = '---\ntitle: Tides\ndate: "`r Sys.Date()`"\noutput: xaringan::moon_reader\n---\n';
  const course = importFiles({
    'a.Rmd': `${head}\n# Ebb & flow\n\nSay $x$.\n\n\`\`\`{r}\nplot(1)\n\`\`\`\n`,
    'a.html': `<textarea id="source">\nclass: center, title-slide\n\n# Tides\n### 2020-03-01\n\n---\n
# Ebb &amp; flow\n\nSay \`\\(x\\)\`.\n\n![](data:image/png;base64,#a_files/figure-html/b.png)&lt;!-- --&gt;\n    </textarea>
<script>({"a_files/figure-html/b.png": "data:image/png;base64,${PNG.toString('base64')}", "../c.png": "data:image/png;base64,AA=="})</script>`,
  });
  expect([course.copied, course.notes]).toEqual([['a.Rmd', 'a.deck.md', 'a_files/figure-html/b.png'], []]);
  const { messages, titles, slides } = await course.render('a.deck.md');
  expect([messages, titles, slides[0].querySelectorAll('img, math').length]).toEqual([[], ['Ebb & flow'], 2]);
  expect(settingsIn(course, 'a.deck.md').date).toBe('2020-03-01');
});

test('a Makefile gives the dialect, the slide level and the preamble', async () => {
  const course = importFiles({
    Makefile:
      'FLAGS = --slide-level=2 \\\n  -H tex/macros.tex\n\nweek%.pdf: src/week%.md\n\tpandoc -t beamer $(FLAGS) $< -o $@',
    'tex/macros.tex': '\\newcommand{\\R}{\\mathbb{R}}',
    'src/week1.md': '% Tides\n% Statistics staff\n\n## A\n\nOne\n\n## B\n\nTwo',
    'src/exam.md': '# Exam\n\nOne',
  });
  expect(decksIn(course)).toEqual(['src/week1.deck.md']);
  expect(settingsIn(course, 'src/week1.deck.md')).toEqual({
    title: 'Tides',
    author: 'Statistics staff',
    dialect: 'beamer',
    slideLevel: 2,
    'include-in-header': '../tex/macros.tex',
  });
  expect((await course.render('src/week1.deck.md')).titles).toEqual(['A', 'B']);
});

test('a filter on the command line is reported, since its work will be missing', () => {
  const { notes } = importFiles({ 'make.sh': 'pandoc -tbeamer --filter=shout a.md', 'a.md': '## A' });
  expect(notes).toEqual([expect.stringContaining('Filters are not applied')]);
});

test('a pandoc command that makes no slides is passed over', () => {
  expect(pandocCommands('pandoc -t latex a.md\n# pandoc -t beamer b.md')).toEqual([]);
});

test('Marp decks get their dialect and their theme, and documents stay documents', () => {
  const slides = '# A\n\n---\n\n# B';
  const course = importFiles({
    '.marprc.yml': '',
    'a/b.md': `---\ntheme: bay\n---\n${slides}`,
    'looks/x.css': '/* @theme bay */',
  });
  expect(settingsIn(course, 'a/b.deck.md')).toEqual({ dialect: 'marp', theme: 'bay', css: '../looks/x.css' });
  const declared = importFiles({ 'a.md': `---\nmarp: true\n---\n${slides}`, 'DEPLOY.md': slides });
  expect([decksIn(declared), textIn(declared, 'a.deck.md')]).toEqual([
    ['a.deck.md'],
    `---\nmarp: true\n---\n${slides}`,
  ]);
});

test('reveal.js decks get the separators of their configuration or their page', () => {
  const course = importFiles({
    'one/reveal-md.json': '{\n\t"verticalSeparator": "^\\\\+\\\\+$",\n\t"css": "own.css"\n}',
    'one/own.css': '',
    'one/a.md': '# A\n\n---\n\n# B',
    'two/index.html': '<section data-markdown="b.md" data-separator="^===$"></section>',
    'two/b.md': '# A\n===\n# B',
  });
  expect(settingsIn(course, 'one/a.deck.md')).toEqual({
    dialect: 'reveal-md',
    verticalSeparator: '^\\+\\+$',
    css: 'own.css',
  });
  expect(settingsIn(course, 'two/b.deck.md')).toEqual({ dialect: 'reveal-md', separator: '^===$' });
});

test("R Markdown's _output.yml becomes the output of the decks beside it", async () => {
  const course = importFiles({ '_output.yml': 'ioslides_presentation: default', 'a.Rmd': '## A\n\n## B' });
  expect(settingsIn(course, 'a.deck.md')).toEqual({ output: { ioslides_presentation: 'default' } });
});

test('a vendored framework is kept if a deck uses it', async () => {
  const page = '<html><body class="mine">{{{ page.content }}}</body></html>';
  const course = importFiles({
    'a.md': '---\nframework: landslide\nurl: {lib: librariesNew}\n---\n## A',
    'librariesNew/frameworks/landslide/layouts/deck.html': page,
    'librariesNew/frameworks/landslide/layouts/slide.html': '<div>{{{ slide.html }}}</div>',
    'librariesNew/frameworks/dzslides/layouts/deck.html': page,
  });
  expect(course.copied.filter((path) => path.endsWith('deck.html'))).toEqual([
    'libraries/frameworks/landslide/layouts/deck.html',
  ]);
  expect([course.notes, textsOf((await course.render('a.deck.md')).document, '.mine h2')]).toEqual([[], ['A']]);
});

describe('what is a deck', () => {
  test('among decks that name their format, a script with headings is not', () => {
    const deck = '---\noutput: binb::metropolis\n---\n## Ebb';
    const script = '---\ntitle: What to say\n---\n## Ebb\n\nSlowly.\n\n## Flow\n\nFaster.';
    const course = importFiles({ 'a.Rmd': deck, 'b.Rmd': deck, 'c.Rmd': deck, 'script.md': script });
    expect(decksIn(course)).toEqual(['a.deck.md', 'b.deck.md', 'c.deck.md']);
  });

  test("R Markdown with no output takes remark's signs, or the Makefile's command", () => {
    const course = importFiles({
      'a.Rmd': '# A\n\n---\n\n.pull-left[\nEbb\n]',
      'b.Rmd': '---\ntitle: B\n---\n## Ebb\n\n## Flow',
      Makefile: '%.pdf: %.md\n\tpandoc $< -t beamer --toc -V bibliography=sea.bib -o $@',
      'sea.bib': '',
    });
    expect(settingsIn(course, 'a.deck.md')).toEqual({ dialect: 'xaringan' });
    expect(settingsIn(course, 'b.deck.md')).toMatchObject({ dialect: 'beamer', toc: true, bibliography: 'sea.bib' });
  });
});

test("xaringan's page brings the libraries of its timers and htmlwidgets, but not remark's", async () => {
  const widget = '<div class="html-widget"></div>';
  const libraries = ['remark-css/default.css', 'countdown/countdown.css', 'htmlwidgets/htmlwidgets.js'];
  const tags = libraries.map((path) =>
    path.endsWith('css') ? `<link href="libs/${path}">` : `<script src="libs/${path}"></script>`,
  );
  const course = importFiles({
    'a.Rmd': '---\noutput: xaringan::moon_reader\n---\n# Ebb\n\n```{r}\nmap()\n```',
    'a.html': `${tags.join('')}<textarea id="source">\n# Ebb\n\n${widget}</textarea>`,
    ...Object.fromEntries(libraries.map((path) => [`libs/${path}`, '/**/'])),
  });
  const { html, messages } = await course.render('a.deck.md');
  expect(html).toMatch(/countdown\.\w+\.css[^]*htmlwidgets\.\w+\.js/);
  expect(course.copied).not.toContain('libs/remark-css/default.css');
  expect([...course.notes, ...messages]).toEqual([]);
});

test("xaringan's page is found in a folder of output, with its figures", async () => {
  const opening = 'class: title-slide\n# Tides\n---\n# Ebb\n\n';
  const course = importFiles({
    'src/week/_output.yml': 'xaringan::moon_reader:\n  seal: false',
    'src/week/a.Rmd': `${opening}\`\`\`{r}\nplot(1)\n\`\`\``,
    'build/other/a.html': '<textarea id="source">\n# Another</textarea>',
    'build/week/a.html': `<textarea id="source">\n${opening}![](/site/build/week/a_files/figure-html/b.png)</textarea>`,
    'build/week/a_files/figure-html/b.png': PNG,
  });
  const { titles, slides, messages } = await course.render('src/week/a.deck.md');
  expect(titles).toEqual(['Tides', 'Ebb']);
  expect(slides[1].querySelector('img').getAttribute('src')).toMatch(/^\/_astro\/lectern\/b\./);
  expect(messages).toEqual([]);
});
