import { describe, expect, test } from 'vitest';
import { misnamedDecks } from '../../../integration/course/misnamed.ts';
import { openSite, textOf, textsOf } from '../../support/deck.ts';
import { PNG } from '../../support/files.ts';
import { code, markdown, notebook, printed, renderNotebook, shown } from './notebook-support.ts';

const png = { 'image/png': PNG.toString('base64') };

describe('the slides of a notebook', () => {
  test('follow its slideshow', async () => {
    const { slides, messages } = await renderNotebook(
      notebook(
        markdown('Breathe', 'notes'),
        markdown('# Tides\n\n---\n\n## Twice a day', 'slide'),
        markdown('High', 'fragment'),
        markdown('water'),
        markdown('Low', 'fragment'),
        markdown('name: Moon', 'subslide'),
      ),
    );
    expect(messages).toEqual([]);
    expect(slides).toHaveLength(2);
    expect(textsOf(slides[0], '.fragment')).toEqual(['High water', 'Low']);
    expect(textsOf(slides[0], '.notes')).toEqual(['Breathe']);
    expect(slides[0].querySelector('hr')).not.toBeNull();
    expect(textOf(slides[1])).toContain('name: Moon');
  });

  test('otherwise start at headings', async () => {
    const cells = [markdown('# Tides\nWhy'), markdown('## Moon\nPull\n### Sun'), code('# not a heading')];
    expect((await renderNotebook(notebook(...cells))).titles).toEqual(['Tides', 'Moon', 'Sun']);
  });

  test('are read from format 3', async () => {
    const cells = [
      { cell_type: 'heading', level: 2, source: ['Old'] },
      { cell_type: 'code', input: ['6 * 7'], outputs: [{ output_type: 'pyout', text: ['42'] }] },
    ];
    const { slides } = await renderNotebook(JSON.stringify({ nbformat: 3, worksheets: [{ cells }] }));
    expect(textsOf(slides[0], 'h2, pre')).toEqual(['Old', '6 * 7', '42']);
  });

  test('take front matter from the first cell', () => {
    const first = { ...markdown('---\ntitle: Tides\ndraft: true\n---', 'skip'), cell_type: 'raw' };
    const { catalog } = openSite({ 'talk.deck.ipynb': notebook(first, markdown('Text')) });
    expect(catalog.decks).toMatchObject([{ title: 'Tides', draft: true }]);
  });

  test("are Quarto's when the front matter says so", async () => {
    const first = { ...markdown('---\nformat: revealjs\n---'), cell_type: 'raw' };
    const { slides } = await renderNotebook(
      notebook(first, markdown('## One\n\n### Inner'), code('hidden()', [printed('7')]), markdown('---\n\nTwo')),
    );
    expect(slides.map((slide) => textsOf(slide, 'h3, pre, p'))).toEqual([['Inner', '7'], ['Two']]);
  });
});

test('each kind of output shows', async () => {
  const outputs = [
    printed('10%\r'),
    printed('100%\n```\n<b>'),
    { output_type: 'error', traceback: ['\u001B[0;31mKeyError\u001B[0m: 3'] },
    shown({ ...png, 'text/plain': '<Figure>' }),
    shown({ 'image/svg+xml': ['<svg><circle r="1"/></svg>'] }),
    shown({ 'text/html': '<table>\n\n    <tr><td>*a*</td></tr></table>', 'text/plain': 'plain' }),
    shown({ 'text/latex': '$\\displaystyle x^2$' }),
  ];
  const text = '![Buoy](attachment:my buoy.png)\n\n\\begin{bmatrix}\n1 \\\\ 2\n\\end{bmatrix}';
  const { slides, messages, asset } = await renderNotebook(
    notebook(code('go()', outputs), markdown(text, '', { attachments: { 'my buoy.png': png } })),
  );
  expect(messages).toEqual([]);
  expect(textsOf(slides[0], 'pre, table')).toEqual(['go()', '100% ``` <b>', 'KeyError: 3', '*a*']);
  expect([...slides[0].querySelectorAll('img')].map((image) => asset(image.getAttribute('src')))).toEqual(
    ['PNG', 'xmlns', 'PNG'].map((part) => expect.stringContaining(part)),
  );
  expect(slides[0].querySelectorAll('math')).toHaveLength(2);
});

test('tags and options hide code and output', async () => {
  const { slides } = await renderNotebook(
    notebook(
      code('a', [printed('A')], '', { tags: ['remove-input'] }),
      code('b', [printed('B')], '', { tags: ['hide_output'] }),
      code('c', [printed('C')], '', { tags: ['remove-cell'] }),
      code('#| echo: false\nd', [printed('D')]),
      code('#| warning: false\ne', [printed('E', 'stderr')]),
      code('#| include: false\nf', [printed('F')]),
    ),
  );
  expect(textsOf(slides[0], 'pre')).toEqual(['A', 'b', 'D', 'e']);
});

test.each(['Plain', '```\ncode', '$$ x', 'a <!-- b', '<pre>', '\\begin{align}', '::: box', '<?php'])(
  'skipped cells and notes stay private after %j',
  async (before) => {
    const note = 'SECRET $$y$$ --> </pre> \\end{align}\n\n:::\n\n--- .a\n\n*** =b\n\n# SECRET\n\n```\nSECRET';
    const { html, assets, slides } = await renderNotebook(
      notebook(
        markdown(before, 'slide'),
        markdown(note, 'notes'),
        code('SECRET', [shown(png)], 'notes'),
        code('SECRET', [shown(png)], 'skip'),
        markdown('End', 'slide'),
      ),
      { notes: false },
      { 'config.yml': 'dialect: marp' },
    );
    expect(slides).toHaveLength(2);
    expect(html).not.toContain('SECRET');
    expect(assets.names.filter((name) => name.startsWith('cell'))).toEqual([]);
  },
);

test('messages name the cell, and the line of the file', async () => {
  const widget = shown({ 'application/vnd.jupyter.widget-view+json': {}, 'text/plain': 'IntSlider()' });
  const json = notebook(markdown('Skipped', 'skip'), markdown('Text\n\n![](gone.png)'), code('slider', [widget]));
  const lineOf = (text: string) => json.split('\n').findIndex((line) => line.includes(text)) + 1;
  expect((await renderNotebook(json)).messages).toEqual([
    `talk.deck.ipynb:${lineOf('"slider"')}: Cell 3: This output is interactive and runs only in Jupyter, so it is left out.`,
    `talk.deck.ipynb:${lineOf('gone.png')}: Cell 2: There is no image "gone.png".`,
  ]);
});

test.each([
  ['cut short', notebook(markdown('Text')).slice(0, 60), 'not valid JSON'],
  ['in conflict', '{\n<<<<<<< HEAD\n', ':2: This notebook has a merge conflict'],
  ['other JSON', '[1]', 'no list of cells'],
  ['with a damaged cell', notebook(markdown('Text'), { source: 3 }), 'Cell 2 is damaged'],
  ['too large', ' '.repeat(21 * 2 ** 20), 'over the limit of 20 MB'],
  ['too long', notebook(...Array(5002).fill(markdown('A', 'slide'))), 'Cell 5001: This is slide 5001'],
])('a notebook that is %s is refused', async (_name, json, words) => {
  const { messages, html } = await renderNotebook(json);
  expect(messages).toEqual([expect.stringContaining(words)]);
  expect(html).toBe('');
});

test('the macros of a skipped cell count, and the cell is not published', async () => {
  const macros = String.raw`$$\newcommand{\twice}[1]{{#1}+{#1}} \newcommand{\answer}{SECRET}$$`;
  const { html, messages } = await renderNotebook(notebook(markdown(macros, 'skip'), markdown('$\\twice{7}$')));
  expect(messages).toEqual([]);
  expect(html.match(/<mn>7<\/mn>/g)).toHaveLength(2);
  expect(html).not.toContain('SECRET');
});

test('a slideshow without .deck in its name gets a notice', async () => {
  const files = { 'other.ipynb': notebook(markdown('A', 'slide')), 'homework.ipynb': notebook(markdown('# A\n# B')) };
  const { decksFolder, project } = openSite(files);
  expect(misnamedDecks(project.walk(decksFolder), decksFolder, project)).toMatchObject([
    { hint: expect.stringContaining('other.deck.ipynb') },
  ]);
});
