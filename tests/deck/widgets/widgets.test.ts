import { describe, expect, test } from 'vitest';
import { renderDeck, textOf, textsOf } from '../../support/deck.ts';

/** The content of each classic script in the head or the body, the player's own aside. */
const scripts = ({ document, asset }, part: string) =>
  [...document.querySelectorAll(`${part} > script[src]:not([type], [src*="/boot."])`)].map(({ src }) =>
    src.startsWith('/') ? asset(src) : src,
  );

const dial = {
  'widgets/dial/config.yml':
    'dial:\n  css: css/a.css\n  jshead: [js/lib.js, js/dial.js]\n  js: js/late.js\n  ready: start()\n  cdn: {jshead: "https://cdn.example/dial.js"}\n  detect: {fence: knob, tag: Dial, class: my-dial}',
  'widgets/dial/css/a.css': '.light{}',
  'widgets/dial/css/b.css': '.dark{}',
  'widgets/dial/js/lib.js': 'lib',
  'widgets/dial/js/dial.js': 'dial',
  'widgets/dial/js/late.js': 'late',
  'widgets/dial/layouts/dials.html': '<slide>{{{ slide.html }}}</slide>',
};

describe('a widget', () => {
  test.each([
    '```dial\nmax: 3\n```',
    '```knob\n```',
    '<Dial max="3" />',
    '<center><Dial max=3></Dial></center>',
    '<Widget name="dial" params={{max: 3}} />',
    '<p class="a my-dial"></p>',
    '<div class="rChart dial"></div>',
    '--- &dials\nx',
    '---\nwidgets: dial\n---\nx',
    '---\next_widgets: {rCharts: [libraries/dial]}\n---\nx',
  ])('is brought in by %j', async (source) => {
    const page = await renderDeck(source, dial);
    expect([scripts(page, 'head'), scripts(page, 'body'), page.messages]).toEqual([['lib', 'dial'], ['late'], []]);
    expect(page.html.match(/start\(\)/g)).toHaveLength(1);
    expect(page.html.indexOf('start()')).toBeGreaterThan(page.html.indexOf('/late.'));
  });

  test('that a deck does not use adds nothing', async () => {
    const page = await renderDeck('`<Dial />` and a dial', dial);
    expect([page.widgets, scripts(page, 'head')]).toEqual([[], []]);
  });

  test('is not made of a folder of decks or notes that only lies where widgets do', async () => {
    const page = await renderDeck('```r\nmean(x)\n```\n\n$x$\n\n--- &radio\n\n1. _a_\n2. b', {
      'widgets/quiz/index.deck.md': '## About quizzes',
      'widgets/math/config.yml': 'author: Staff\ncss: own.css',
      'widgets/math/week-1/intro.deck.md': '## About math',
      'libraries/r/packages.txt': 'ggplot2',
      'frameworks/lectern/index.deck.md': '## About frameworks',
    });
    const counts = ['code .hl-f', 'math', 'input[type=radio]'].map(
      (part) => page.document.querySelectorAll(part).length,
    );
    expect([counts, page.messages]).toEqual([[1, 1, 2], []]);
  });

  test('may keep a deck in its folder', async () => {
    const files = { 'widgets/dial/config.yml': 'dial: {ready: start()}', 'widgets/dial/demo.deck.md': '## Demo' };
    expect((await renderDeck('```dial\n```', files)).widgets).toEqual(['dial']);
  });

  test('takes overrides from front matter', async () => {
    const { document, asset } = await renderDeck('---\nwidgets: [dial]\ndial: {css: css/b.css}\n---\nx', dial);
    const sheets = [...document.querySelectorAll('link[rel=stylesheet]')].map(({ href }) => asset(href));
    expect([sheets.includes('.dark{}'), sheets.includes('.light{}')]).toEqual([true, false]);
  });

  test('uses its cdn lists with `cdn: true`', async () => {
    const page = await renderDeck('---\ncdn: true\n---\n<Dial />', dial);
    expect([scripts(page, 'head'), scripts(page, 'body')]).toEqual([['https://cdn.example/dial.js'], ['late']]);
  });

  test.each(['widgets', 'libraries/widgets', 'libraries'])(
    'with no config.yml, in %s, takes all of css/ and js/',
    async (folder) => {
      const page = await renderDeck('---\nwidgets: bare\n---\nx', {
        [`${folder}/bare/js/b.js`]: 'b',
        [`${folder}/bare/js/a.js`]: 'a',
        [`${folder}/bare/css/c.css`]: '.c{}',
      });
      expect([scripts(page, 'head'), page.document.querySelectorAll('link[href*="/c."]').length]).toEqual([
        ['a', 'b'],
        1,
      ]);
    },
  );

  test('comes from an npm package', async () => {
    const files = {
      '../../node_modules/dials/package.json': '{}',
      '../../node_modules/dials/lib/round/js/a.js': 'packaged',
    };
    expect(scripts(await renderDeck('---\next_widgets: {dials: lib/round}\n---\nx', files), 'head')).toEqual([
      'packaged',
    ]);
  });

  test('that Slidify copied into libraries/ yields to the built-in one', async () => {
    const page = await renderDeck('---\nwidgets: [mathjax]\n---\n$x$', { 'libraries/widgets/mathjax/js/a.js': 'old' });
    expect([page.widgets, scripts(page, 'head')]).toEqual([['math'], []]);
  });

  test('that is not installed is a warning that names the deck, the widget and the places searched', async () => {
    const { diagnostics } = await renderDeck('---\ntitle: T\nwidgets: [sunburst]\n---\nx');
    expect(diagnostics).toMatchObject([
      { severity: 'warning', file: 'talk.deck.md', line: 3, message: 'There is no widget "sunburst".' },
    ]);
    expect(diagnostics[0].hint).toContain(
      'Looked in src/decks/widgets, src/decks/libraries/widgets and among the built-in ones',
    );
  });

  test('warns of a file that its config.yml names and it lacks', async () => {
    const { messages } = await renderDeck('```a\n```', { 'widgets/a/config.yml': 'a:\n  css: []\n  js: gone.js' });
    expect(messages).toEqual(['widgets/a/config.yml:3: There is no file "gone.js" for "a".']);
  });
});

describe('two widgets', () => {
  const pair = (first: Record<string, string>, second: Record<string, string>) =>
    renderDeck('---\nwidgets: [one, two]\n---\nx', {
      ...Object.fromEntries(Object.entries(first).map(([name, text]) => [`widgets/one/${name}`, text])),
      ...Object.fromEntries(Object.entries(second).map(([name, text]) => [`widgets/two/${name}`, text])),
    });

  test('load the same content or URL once', async () => {
    const page = await pair(
      { 'config.yml': 'one: {jshead: [a.js, "https://cdn.example/x.js"]}', 'a.js': 'same' },
      { 'config.yml': 'two: {js: [b.js, "https://cdn.example/x.js"]}', 'b.js': 'same' },
    );
    expect([scripts(page, 'head'), scripts(page, 'body')]).toEqual([['same', 'https://cdn.example/x.js'], []]);
  });

  test('both load different files that share a name', async () => {
    const page = await pair({ 'js/main.js': '/* v1.0.0 */ one' }, { 'js/main.js': '/* v2.0.0 */ two' });
    expect([scripts(page, 'head').length, page.messages]).toEqual([2, []]);
  });

  test.each([
    [{ 'js/d3.v3.min.js': 'a' }, { 'js/d3.v4.js': 'b' }, 'd3.v3.min.js (3) from "one", and d3.v4.js (4) from "two"'],
    [
      { 'js/d3.js': 'd3={version:"3.5.17"}' },
      { 'js/d3.js': '// d3js.org v7.9.0' },
      'd3.js (3.5.17) from "one", and d3.js (7.9.0) from "two"',
    ],
  ])('with two versions of a library get a warning that names both', async (first, second, names) => {
    const page = await pair(first, second);
    expect([scripts(page, 'head').length, page.messages]).toEqual([
      2,
      [`talk.deck.md:2: This page has two versions of one library: ${names}.`],
    ]);
  });

  test('load in the order that `requires` gives, even in a circle', async () => {
    const page = await pair(
      { 'config.yml': 'one: {jshead: a.js, requires: two}', 'a.js': 'one' },
      { 'config.yml': 'two: {jshead: a.js, requires: [one]}', 'a.js': 'two' },
    );
    expect(scripts(page, 'head')).toEqual(['two', 'one']);
  });
});

describe('a widget that renders at build time', () => {
  const tally = (code: string) => ({
    'widgets/tally/config.yml': 'tally: {render: render.ts, detect: {tag: Tally}}',
    'widgets/tally/render.ts': code,
    'widgets/tally/a.css': '.t{}',
  });

  test('gets the same parameters from a fence and a tag, keeps state for the page, and adds assets', async () => {
    const code = `
      export const render = ({ params }: { params: object }, { state }) => ({ html: '<i>' + (state.n = (state.n ?? 0) + 1) + JSON.stringify(params) + '</i>' });
      export const setup = () => ({ css: 'a.css' });`;
    const { slides, document } = await renderDeck(
      '```tally\nby: 2\nof: [a, b]\nonEdge: true\n```\n\n<Tally by="2"\n  of={["a", "b"]} onEdge />',
      tally(code),
    );
    expect(textsOf(slides[0], 'i')).toEqual([
      '1{"by":2,"of":["a","b"],"onEdge":true}',
      '2{"by":2,"of":["a","b"],"onEdge":true}',
    ]);
    expect(document.querySelectorAll('link[href*="/a."]')).toHaveLength(1);
  });

  test('loads in a project of type commonjs, as `npm init` makes one', async () => {
    const files = {
      ...tally(`import { word } from './word.js'; export const render = (): object => ({ html: word });`),
      'widgets/tally/word.js': `export const word = 'loaded';`,
      '../../package.json': '{"type": "commonjs"}',
    };
    const { slides, messages } = await renderDeck('<Tally />', files);
    expect([textOf(slides[0]), messages]).toEqual(['loaded', []]);
  });

  test('may replace the built-in math', async () => {
    const files = {
      'widgets/math/config.yml': 'math: {render: r.js, detect: {syntax: math}}',
      'widgets/math/r.js': 'export const render = ({ source }) => ({ html: `[${source}]` });',
    };
    expect(textOf((await renderDeck('a $x$', files)).slides[0])).toBe('a [x]');
  });

  test("reports at its parameter's line, and every error in the deck is listed", async () => {
    const code = `export function render({ params }, context) { if (params.by) context.fail('Too big.', 'Shrink it.', 'by'); throw new Error('No luck'); }`;
    const { messages } = await renderDeck('```tally\nof: a\nby: 9\n```\n\n---\ntext\n<Tally />', tally(code));
    expect(messages).toEqual(['talk.deck.md:3: Too big.', 'talk.deck.md:8: The widget "tally" failed: No luck']);
  });

  test('with a module that does not compile is an error at that line', async () => {
    const files = { 'widgets/a/config.yml': 'a: {module: island.ts}', 'widgets/a/island.ts': '\nexport default (;' };
    expect((await renderDeck('```a\n```', files)).messages).toEqual([
      expect.stringMatching(/^widgets\/a\/island.ts:2: This module cannot be bundled/),
    ]);
  });
});
