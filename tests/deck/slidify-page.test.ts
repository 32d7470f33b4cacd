import { expect, test } from 'vitest';
import { renderDeck, textsOf } from '../support/deck.ts';

/** A folder in the shape of one of Slidify's. */
const folder = (name: string, files = {}) =>
  Object.fromEntries(
    Object.entries({
      'config.yml': `${name}:\n  theme: sea`,
      'layouts/deck.html': `<html><head>{{> head }}{{{ page.stylesheets }}}<meta id="last"></head>
        <body>{{{ page.content }}}</body>
        <script src="http://example.org/jQuery/jquery-1.7.min.js"></script>
        <script src="{{page.url.framework}}/js/play.js"></script>{{> javascripts }}</html>`,
      'layouts/slide.html': '<div data-x="{{ slide.x }}">{{{ slide.html }}}</div>',
      'partials/head.html': `<link rel="stylesheet" href="{{page.url.framework}}/themes/{{page.${name}.theme}}.css">
        <link rel="stylesheet" href="{{page.url.highlighter}}/css/{{page.hitheme}}.css">`,
      'themes/sea.css': 'a{color:teal}',
      'themes/sand.css': 'a{color:tan}',
      'js/play.js': 'play()',
      'jquery-1.7.2.min.js': 'jQuery',
      ...files,
    }).flatMap(([path, text]) => (text ? [[`libraries/frameworks/${name}/${path}`, text]] : [])),
  );
const deck = (frontMatter: string) => `---\n${frontMatter}\n---\n\n--- x:0\n\n## One`;

/** The names of a page's styles and scripts, without their hashes. */
const filesOf = (html: string) =>
  [...html.matchAll(/(?:href|src)="[^"]*?([\w.-]+?)(?:\.[\da-f]{10})?\.(?:css|js)"/g)].map(([, name]) => name);

test('the layouts find their own files, and place those of the deck', async () => {
  const { html, messages } = await renderDeck(deck('framework: tide'), {
    ...folder('tide'),
    'assets/css/mine.css': 'b{}',
    'assets/js/ours.js': 'ours()',
  });
  expect(filesOf(html)).toEqual(['sea', 'slidify', 'mine', 'jquery-1.7.2.min', 'play', 'ours']);
  expect(html.indexOf('mine')).toBeLessThan(html.indexOf('id="last"'));
  expect(messages).toEqual([]);
});

test("front matter chooses another theme, and a widget's own HTML joins the scripts", async () => {
  const { html } = await renderDeck(deck('framework: tide\ntide: {theme: sand}\nwidgets: pop'), {
    ...folder('tide'),
    'libraries/widgets/pop/pop.html': '<script src="{{page.url.widgets}}/pop/pop.js"></script>',
    'libraries/widgets/pop/pop.js': 'pop()',
    'libraries/widgets/pop/css/look.css': 'i{}',
  });
  expect(filesOf(html)).toEqual(['sand', 'slidify', 'look', 'jquery-1.7.2.min', 'play', 'pop']);
});

test('with no config.yml, a framework that links its own files gets no others', async () => {
  const files = folder('tide', { 'config.yml': '', 'partials/head.html': ' ', 'js/unused.js': 'no()' });
  expect(filesOf((await renderDeck(deck('framework: tide'), files)).html)).not.toContain('unused');
});

test('the title slide fits a layout that has only slide.html, and stands beside placed slides', async () => {
  const { document, messages } = await renderDeck(deck('framework: tide\ntitle: T\nauthor: Staff'), folder('tide'));
  expect([textsOf(document, '#slide-0 > *'), messages]).toEqual([['T', 'Staff'], []]);
  expect(document.querySelector('#slide-0').getAttribute('data-x')).toBe('-1500');
});

test.each(['shower', 'impressjs'])('a vendored %s wins over the built-in one', async (name) => {
  expect(filesOf((await renderDeck(deck(`framework: ${name}`), folder(name))).html)).toContain('play');
});

test('a framework whose packages are missing gives the default one, and the command', async () => {
  const { slides, diagnostics } = await renderDeck(deck('framework: tide'), {
    'frameworks/tide/config.yml': 'tide:\n  peers: [impress.js, not-installed-here]\n  module: main.js',
  });
  expect(slides[0].tagName).toBe('SLIDE');
  expect(diagnostics).toMatchObject([{ severity: 'warning', line: 2, hint: 'Run "npm install not-installed-here".' }]);
});

test("a variable that nothing fills in a layout's script is a warning, or a notice between quotes", async () => {
  const head = '{{ page.fine }}<script>\nplay({{ page.speed }},\n"{{ page.effect }}" || "fade")</script>';
  const { diagnostics } = await renderDeck(deck('framework: tide'), folder('tide', { 'partials/head.html': head }));
  expect(diagnostics.map(({ file, line, severity }) => `${file}:${line} ${severity}`)).toEqual([
    'libraries/frameworks/tide/partials/head.html:2 warning',
    'libraries/frameworks/tide/partials/head.html:3 notice',
  ]);
});
