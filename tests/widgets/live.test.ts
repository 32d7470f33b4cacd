import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { openSite, renderDeck, renderEntry, textsOf } from '../support/deck.ts';
import { writeFiles } from '../support/files.ts';

const cell = (info: string, code: string) => `\`\`\`${info}\n${code}\n\`\`\`\n\n`;
const python = (code: string) => cell('python {.live}', code);
const settingsOf = ({ document }) => JSON.parse(document.querySelector('script[data-live]').textContent);

test.each([
  ['python {.live}', 'python'],
  ['{.python .live}', 'python'],
  ['{pyodide}', 'python'],
  ['{python .live}', 'python'],
  ['R {.live}', 'r'],
  ['{webr}', 'r'],
])('```%s is a cell of highlighted code, without its options', async (info, language) => {
  const deck = await renderDeck(`## A\n\n${cell(info, '#| timelimit: 5\nprint("<b>")')}`);
  expect(deck.messages).toEqual([]);
  expect(textsOf(deck.document, `[data-widget=live] code.language-${language}`)).toEqual(['print("<b>")']);
  expect(textsOf(deck.document, '[data-widget=live] .hl-s')).toEqual(['"<b>"']);
  expect(Object.keys(settingsOf(deck))).toEqual([language]);
  expect(deck.assets.names.some((name) => name.startsWith(language === 'r' ? 'pyodide' : 'webr'))).toBe(false);
});

test("a Quarto deck's cells are not chunks that were left unrun", async () => {
  const source = `---\nformat: revealjs\n---\n\n## A\n\n${cell('{pyodide}', '1 + 1')}${cell('{webr}', '2 + 2')}`;
  const deck = await renderEntry(openSite({ 'talk.deck.qmd': source }));
  expect(deck.messages).toEqual([]);
  expect(textsOf(deck.document, '[data-widget=live] code')).toEqual(['1 + 1', '2 + 2']);
});

test('a deck with no cell that runs has nothing of the widget', async () => {
  const deck = await renderDeck(
    `## A\n\n${cell('python', '1')}${cell('js {.live}', '2')}${python('#| eval: false\n3')}`,
  );
  expect(deck.messages).toEqual([]);
  expect(textsOf(deck.document, 'pre.hl')).toEqual(['1', '2', '3']);
  expect(deck.assets.names.join()).not.toMatch(/live|pyodide|editor/);
  expect(deck.html).not.toMatch(/data-live|data-island/);
});

test('without its runtime a cell is highlighted code, a check stays hidden, and the message has the command', async () => {
  const site = openSite({ 'talk.deck.md': `## A\n\n${python('1 + 1')}${python('#| check: true\nsecret')}` });
  // A package of that name with no runtime in it hides the checkout's.
  writeFiles(site.project.root, { 'node_modules/pyodide/package.json': '{}' });
  const deck = await renderEntry(site);
  expect(deck.diagnostics).toMatchObject([{ line: 3, hint: 'Run "npm install pyodide".' }]);
  expect(textsOf(deck.document, 'pre.hl')).toEqual(['1 + 1']);
  expect(deck.html).not.toMatch(/secret|data-live|data-island/);
});

test('publishes the files that are listed or named, and no deck or dotfile', async () => {
  const code = 'open("a b.csv")\nopen("draft.deck.md")\nopen("out.txt", "w")\n"</script>"';
  const deck = await renderDeck(`---\nresources: data\n---\n## A\n\n${python(code)}`, {
    'a b.csv': 'x',
    'unused.csv': 'x',
    'draft.deck.md': '---\ndraft: true\n---',
    'data/inner/c.txt': 'c',
    'data/.env': 'x',
    'data/old.deck.md': '---\ndraft: true\n---',
  });
  const { files } = settingsOf(deck).python;
  expect(deck.messages).toEqual([]);
  expect(Object.keys(files)).toEqual(['data/inner/c.txt', 'a b.csv']);
  expect(Object.values(files).map(deck.asset)).toEqual(['c', 'x']);
});

test.each(['resources: .', 'title: Guessed'])('with "%s", nothing that may hold notes is published', async (line) => {
  const hidden = ['old.deck.md', '_part.qmd', 'raw.ipynb', 'config.yml', '_quarto.yml', 'old.knit/output.json', '.env'];
  const named = [...hidden, 'talk.deck.md', 'linked.txt', 'a.csv'].map((name) => `open("${name}")`).join('\n');
  const site = openSite({
    ...Object.fromEntries(hidden.map((name) => [name, 'title: Secret'])),
    'talk.deck.md': `---\n${line}\n---\n## A\n\n${python(named)}`,
    'a.csv': 'x',
  });
  symlinkSync('old.deck.md', join(site.decksFolder, 'linked.txt'));
  const deck = await renderEntry(site, site.catalog.entry(join(site.decksFolder, 'talk.deck.md')));
  expect(Object.keys(settingsOf(deck).python.files)).toEqual(['a.csv']);
  expect(deck.assets.names.filter((name) => name.startsWith('data.'))).toHaveLength(1);
});

test('no file of webR has an ending that makes a server unpack it', async () => {
  const { assets } = await renderDeck(`## A\n\n${cell('{webr}', '1')}`);
  expect(assets.names.filter((name) => name.endsWith('.gz'))).toEqual([]);
});

test.each([
  ['', '#| exercize: a\n1', /:7: A live cell has no option "exercize"/],
  ['', '#| timelimit: soon\n1', /:7: "timelimit" is not a number/],
  ['', '#| solution: [\n1', /:6: The options of this cell cannot be read/],
  ['', '#| check: true\n1', /:6: This check belongs to no exercise/],
  ['', 'import os\nimport numpy as np', /:6: .* package "numpy"/],
  ['', 'pd.read_csv("gone.csv")', /:6: There is no file "gone.csv"/],
  ['resources: gone', '1', /There is no file or folder "gone"/],
  ['pyodide: {packages: [pandas]}', '1', /package "pandas"/],
  ['pyodide: {repos: gone}', '1', /There is no .whl package at "gone"/],
  ['onefile: true', '1', /One file cannot hold Python/],
])('reports %j with %j', async (frontMatter, code, message) => {
  const { messages } = await renderDeck(`---\n${frontMatter}\n---\n## A\n\n${python(code)}`);
  expect(messages).toEqual([expect.stringMatching(message)]);
});

test('reports a check whose exercise has no cell', async () => {
  const deck = await renderDeck(
    `## A\n\n${python('#| exercise: mean\n1')}${python('#| exercise: maen\n#| check: true\n1')}`,
  );
  expect(deck.messages).toEqual(['talk.deck.md:8: The exercise "maen" has no cell to work in.']);
});

test('names a host for packages only if the author has', async () => {
  const reposWith = async (frontMatter: string) =>
    settingsOf(await renderDeck(`---\n${frontMatter}\n---\n## A\n\n${python('1')}`)).python.repos;
  expect(await reposWith('title: A')).toEqual([]);
  expect(await reposWith('pyodide: {repos: "https://example.org/full/"}')).toEqual(['https://example.org/full/']);
  expect(await reposWith('cdn: true')).toEqual([expect.stringMatching(/pyodide\/v[\d.]+\/full\/$/)]);
});
