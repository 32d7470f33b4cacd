import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { describeImport, importCourse } from '../../../integration/cli/import/index.ts';
import { textOf, textsOf } from '../../support/deck.ts';
import { listFiles, makeFolder, PNG, writeFiles } from '../../support/files.ts';
import { importFiles } from './support.ts';

const contents = (folder: string) =>
  listFiles(folder).map((path) => [path, readFileSync(join(folder, path), 'latin1')]);

const HEAD =
  '---\ntitle: Means\nframework: io2012\nwidgets: [mathjax, gauge, nvd3]\nurl: {lib: ../librariesNew}\n---\n';
const slides = (results: string) => `${HEAD}
## Mean

${results}

--- &boxed

## More

![Logo](../assets/img/logo.png) ![Dot](../librariesNew/frameworks/io2012/images/dot.png)
[Next](../02/index.html) [Handout](handout.pdf)
`;
const CHUNK = '```{r}\nplot(1)\n```';

describe('a Slidify course', () => {
  const KEPT = {
    '01/index.Rmd': slides(CHUNK),
    '01/assets/fig/a-1.png': PNG,
    '01/data/a.csv': 'x\n1',
    '01/handout.Rmd': '---\noutput: pdf_document\n---\n# A\n\n---\n\n# B',
    '01/handout.pdf': '%PDF-',
    'assets/img/logo.png': PNG,
    'assets/css/own.css': 'h2 { color: teal }',
    'librariesNew/frameworks/io2012/images/dot.png': PNG,
    'README.md': '# Course\n\n---\n\nAbout',
  };
  const files = {
    ...KEPT,
    '01/index.md': slides('![A plot](assets/fig/a-1.png)'),
    '01/index.html': '<html>',
    '01/cache/__packages': 'base',
    '01/index_cache/html/a.rdb': '',
    '01/.Rhistory': '',
    '02/index.Rmd':
      '---\nframework: landslide\nwidgets: [shiny]\n---\n## Two\n\n![](C:\\pics\\a.png) ![](../../b.png) ![](c.png)',
    '02/index.html': '<html>',
    '.git/config': '',
    '02/frameworks/revealjs/layouts/deck.html': '',
    '02/widgets/quiz/config.yml': '',
    'librariesNew/frameworks/io2012/js/slides.js': '',
    'librariesNew/frameworks/io2012/layouts/slide.html': 'Old',
    'librariesNew/frameworks/io2012/layouts/boxed.html':
      '---\nlayout: slide\n---\n<div class="boxed">{{{ slide.content }}}</div>',
    'librariesNew/frameworks/shower/config.yml': '',
    'librariesNew/highlighters/prettify/js/a.js': '',
    'librariesNew/widgets/mathjax/a.js': '',
    'librariesNew/widgets/morris/js/morris.js': '',
    'librariesNew/widgets/nvd3/js/nv.js': '// nv',
    'librariesNew/widgets/gauge/js/gauge.js': '// gauge',
  };
  const course = importFiles(files);

  test('keeps what is its own and what its decks use', () => {
    const moved = [
      'assets/layouts/boxed.html',
      'libraries/widgets/gauge/js/gauge.js',
      'libraries/widgets/nvd3/js/nv.js',
    ];
    expect(course.copied).toEqual([...Object.keys(KEPT), ...moved, '01/index.deck.md', '02/index.deck.md'].sort());
  });

  test('renders with its results, layouts, widgets and links', async () => {
    const { messages, document, html } = await course.render('01/index.deck.md');
    expect(messages).toEqual([]);
    expect(document.querySelectorAll('img[alt="A plot"], .boxed img')).toHaveLength(3);
    expect(document.querySelector('.boxed a').getAttribute('href')).toBe('/decks/stats/02/');
    expect(html).toMatch(/gauge\.[^"]*js/);
  });

  test('lists what needs an eye', () => {
    expect(course.notes).toEqual(
      [
        '02/index.deck.md:2 The framework "landslide" has no usable folder',
        '02/index.deck.md:3 The widget "shiny" needs',
        '02/index.deck.md:7 "C:\\pics\\a.png" is a path on one computer',
        '02/index.deck.md:7 "../../b.png" is outside',
        '02/index.deck.md:7 The course has no file "c.png"',
        '01/handout.Rmd: This does not look like slides',
      ].map((start) => expect.stringContaining(start)),
    );
    const text = describeImport(course, course.site.project.root);
    expect(text).toContain('Copied 2 decks and 12 other files to src/decks/stats');
    expect(text).toContain('01/index.deck.md  (from 01/index.md, knitted from index.Rmd)');
    expect(text).toContain('built pages: 01/index.html, 02/index.html');
  });

  test('is never changed, and a second import overwrites nothing', () => {
    const { source, folder, site } = importFiles(files);
    writeFiles(folder, { '01/index.deck.md': 'Edited' });
    const before = contents(folder);
    const again = importCourse(source, site.decksFolder);
    expect([again.decks, again.files, contents(folder)]).toEqual([[], [], before]);
    expect(again.diagnostics[0]).toMatchObject({
      file: join(folder, '01/index.deck.md'),
      message: expect.stringContaining('kept'),
    });
    expect(contents(source)).toEqual(contents(makeFolder(files)));
  });
});

test('a knitted file that lacks a slide gives way to its source', () => {
  const { copied, notes } = importFiles({ 'a.Rmd': `${HEAD}## A\n${CHUNK}\n\n---\n## New`, 'a.md': `${HEAD}## A\n` });
  expect(copied).toEqual(['a.deck.Rmd', 'a.md']);
  expect(notes).toEqual([expect.stringContaining('a.md is out of date')]);
});

test("each tool's files become decks that read rightly", async () => {
  const { copied, render } = importFiles({
    'io.Rmd': '---\noutput: ioslides_presentation\n---\n## A\n\n## B\n```{r child="part.Rmd"}\n```',
    'part.Rmd': '## C\n\n---\n\n## D',
    'io_files/figure-html/a.png': PNG,
    'io_files/ioslides-13.5.1/js/a.js': '',
    'quarto.qmd': '---\nformat: revealjs\nbibliography: a.bib\n---\n## A\n@a\n\n## B',
    'a.bib': '@book{a, author={Student}, title={Means}, year=1908}',
    'ninja.Rmd': '---\noutput: xaringan::moon_reader\n---\n# A\n---\n# B',
    'libs/remark-css/default.css': '',
    'pres.Rpres': 'Talk\n===\n\nA\n===\nOne\n\nB\n===\nTwo',
    'plain.md': '% Talk\n\n# A\n\nOne\n\n# B\n\nTwo',
  });
  const decks = ['io.deck.Rmd', 'ninja.deck.md', 'plain.deck.md', 'pres.deck.md', 'quarto.deck.qmd'];
  expect(copied).toEqual([...decks, 'a.bib', 'io_files/figure-html/a.png', 'part.Rmd'].sort());
  // Its child document has the last two.
  expect((await render('io.deck.Rmd')).titles).toEqual(['A', 'B', 'C', 'D']);
  for (const deck of decks.slice(1)) expect((await render(deck)).titles, deck).toEqual(['A', 'B']);
  expect(textsOf((await render('quarto.deck.qmd')).document, '.citation')).toEqual(['Student (1908)']);
  expect(textOf((await render('pres.deck.md')).document.querySelector('[data-generated=title]'))).toBe('Talk');
});

test('a deck with broken front matter is copied and reported', () => {
  const { copied, notes } = importFiles({ 'a.Rmd': '---\nframework: io2012\nwidgets: [a\n---\n## A' });
  expect([copied, notes]).toEqual([['a.deck.md'], [expect.stringContaining('a.deck.md:3 This YAML cannot be read')]]);
});

test('links are followed only within the course', () => {
  const outside = makeFolder({ 'other.txt': 'Not part of the course' });
  const { copied } = importFiles({ 'a.md': `${HEAD}## A`, 'img/a.png': PNG, '.env': '' }, (source) => {
    const links = { pictures: 'img', 'img/loop': '..', out: outside, broken: 'gone', env: '.env' };
    for (const [name, target] of Object.entries(links)) symlinkSync(target, join(source, name));
  });
  expect(copied).toEqual(['a.deck.md', 'img/a.png', 'pictures/a.png']);
});

test('a folder that cannot be imported is refused, and nothing is written', () => {
  const root = makeFolder({ 'empty/notes.txt': '', 'src/decks/old/a.md': HEAD });
  const attempt = (path: string) => () => importCourse(join(root, path), join(root, 'src/decks'));
  expect(attempt('gone')).toThrow('no such folder');
  expect(attempt('empty/notes.txt')).toThrow('not a folder');
  expect(attempt('empty')).toThrow('No slides');
  expect(attempt('.')).toThrow('overlap');
  expect(attempt('src/decks/old')).toThrow('overlap');
  expect(listFiles(root)).toHaveLength(2);
});
