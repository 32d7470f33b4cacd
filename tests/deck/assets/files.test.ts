import { describe, expect, test } from 'vitest';
import { openSite, renderDeck, renderEntry } from '../../support/deck.ts';
import { PNG } from '../../support/files.ts';

const attributes = (parent, selector: string, name: string) =>
  [...parent.querySelectorAll(selector)].map((element) => element.getAttribute(name));
const OAK = /^\/course\/_astro\/lectern\/Oak-tree\.[\da-f]{10}\.png$/;

describe('a file', () => {
  test.each([
    '![](img/Oak%20tree.png)',
    '![](<./img/Oak tree.png>)',
    '![](img/Oak tree.png)',
    '![](img\\Oak%20tree.png)',
    '![](IMG/oak%20TREE.PNG)',
    '![](../decks/img/Oak%20tree.png)',
    "<img src='img\\Oak tree.png'>",
    '<center><img src=img/Oak%20tree.png></center>',
  ])('is found from %j', async (markdown) => {
    const { slides, messages } = await renderDeck(markdown, { 'img/Oak tree.png': PNG }, { base: '/course' });
    expect([attributes(slides[0], 'img', 'src'), messages]).toEqual([[expect.stringMatching(OAK)], []]);
  });

  test('has one URL in Markdown, HTML, backgrounds, layouts, styles and scripts', async () => {
    const source = [
      '--- &crest bg:"Oak tree.png"',
      '[a](Oak%20tree.png) <video poster="Oak tree.png"></video> <img srcset="Oak%20tree.png 2x">',
      `<p style="background: url('Oak tree.png')"></p>`,
      `<style>p { background: url(Oak%20tree.png) }</style>`,
      `<script>load("Oak tree.png", "none.png")</script>`,
    ];
    const files = {
      'Oak tree.png': PNG,
      'assets/layouts/crest.html': '<slide>{{{ content }}}<img src="Oak tree.png"></slide>',
    };
    const { slides, messages } = await renderDeck(source.join('\n\n'), files, { base: '/course' });
    const urls = slides[0].outerHTML.match(/[\w/]*Oak[^"& ]*/g);
    expect([urls.length, [...new Set(urls)], messages]).toEqual([8, [expect.stringMatching(OAK)], []]);
  });

  test('named by a stylesheet is found beside that sheet, through imports', async () => {
    const files = {
      'assets/css/a.css': '/* url(no.png) */ @import "../more/b.css"; a { content: "url(no.png)"; fill: url(#id) }',
      'assets/more/b.css':
        '@import url(../css/a.css);\nb { background: url("oak.png?v=1#x") }\ni { background: url(gone.png) }',
      'assets/more/oak.png': PNG,
    };
    const { document, asset, messages } = await renderDeck('x', files);
    const first = asset(document.querySelector('link[href*="/a."]').href);
    expect(first).toContain('content: "url(no.png)"; fill: url(#id)');
    expect(asset(/url\("(.*?)"\)/.exec(first)[1])).toMatch(/url\("\/_astro\/lectern\/oak\.\w+\.png\?v=1#x"\)/);
    expect(messages).toEqual(['assets/more/b.css:3: There is no image "gone.png".']);
  });

  test('in a frame brings its own files', async () => {
    const { document, asset } = await renderDeck('<iframe src="plot/a.html"></iframe>', {
      'plot/a.html': '<script src="lib.js"></script>',
      'plot/lib.js': 'draw()',
    });
    expect(asset(/src="(.*?)"/.exec(asset(document.querySelector('iframe').src))[1])).toBe('draw()');
  });

  test('in assets/ may be in a folder above, and so may the logo', async () => {
    const site = openSite({
      'assets/img/crest.png': PNG,
      'config.yml': 'logo: crest.png',
      'week/a.deck.md': '---\ntitle: A\n---\n![]({{page.url.assets}}/img/crest.png)',
    });
    const { document, messages } = await renderEntry(site);
    expect(new Set(attributes(document, 'img', 'src')).size).toBe(1);
    expect([document.querySelector('img').src, messages]).toEqual([
      expect.stringContaining('/_astro/lectern/crest.'),
      [],
    ]);
  });

  test('that is missing is a warning with its line, and the tag stays', async () => {
    const { slides, diagnostics } = await renderDeck(
      '![](a.png)\n\n---\ntext\nmore ![Elm](img/a.png)\n[data](b.csv) ![](/c.png)',
    );
    expect(attributes(slides[1], 'img', 'alt')).toEqual(['Elm', '']);
    expect(diagnostics.map(({ line, kind, severity }) => `${line} ${kind} ${severity}`)).toEqual([
      '1 missing-file warning',
      '5 missing-file warning',
      '6 broken-link warning',
      '6 missing-file warning',
    ]);
  });

  test('in code is not touched', async () => {
    expect(
      (await renderDeck('`<img src="a.png">`\n\n```html\n<img src="a.png">\n```\n\n<!-- <img src="a.png"> -->'))
        .messages,
    ).toEqual([]);
  });
});

describe('a link', () => {
  test.each([
    ['b/two.deck.md#part', '/course/decks/b/two/#part'],
    ['b/two.html', '/course/decks/b/two/'],
    ['/src/decks/b/two.deck.md', '/course/decks/b/two/'],
    ['/about/?a=1', '/course/about/?a=1'],
    ['/course/about/', '/course/about/'],
    ['/courses/', '/course/courses/'],
    ['#3', '#3'],
    ['//example.org/a', '//example.org/a'],
    ['www.example.org/a', 'http://www.example.org/a'],
    ['staff@example.org', 'mailto:staff@example.org'],
  ])('to %s becomes %s', async (target, href) => {
    const { slides, messages } = await renderDeck(`[a](${target})`, { 'b/two.deck.md': 'x' }, { base: '/course/' });
    expect([attributes(slides[0], 'a', 'href'), messages]).toEqual([[href], []]);
  });

  test('to a draft is a warning, and does not publish its source', async () => {
    const { slides, messages } = await renderDeck('[a](b.deck.md)', { 'b.deck.md': '---\ndraft: true\n---\nx' });
    expect([attributes(slides[0], 'a', 'href'), messages]).toEqual([
      ['b.deck.md'],
      [expect.stringContaining('"b.deck.md" is a draft')],
    ]);
  });
});

test('every file in assets/css and assets/js is included, and the nearest of a name wins', async () => {
  const site = openSite({
    'assets/css/a.css': '.top-a{}',
    'assets/css/sub/b.css': '.top-b{}',
    'assets/js/10.js': 'ten',
    'assets/js/2.js': 'two',
    'week/assets/css/a.css': '.week-a{}',
    'week/extra.css': '.extra{}',
    'week/a.deck.md': '---\nassets: {css: extra.css}\n---\nx',
  });
  const { document, asset } = await renderEntry(site);
  expect(attributes(document, 'link[rel=stylesheet]', 'href').map(asset).slice(-3)).toEqual([
    '.top-b{}',
    '.week-a{}',
    '.extra{}',
  ]);
  expect(attributes(document, 'body > script[src]:not([type])', 'src').map(asset)).toEqual(['two', 'ten']);
});

test.for(['![](tide.png)', '<video src="tide.mp4"></video>', '[Data](tide.zip)'])(
  'a pointer of Git LFS in the place of the file in %s is a warning',
  async (markup) => {
    const pointer = `version https://git-lfs.github.com/spec/v1\noid sha256:${'0'.repeat(64)}\nsize 123456\n`;
    const deck = await renderDeck(`## Tides\n\n${markup}`, { [/tide\.\w+/.exec(markup)[0]]: pointer });
    expect(deck.diagnostics).toMatchObject([
      { severity: 'warning', line: 3, hint: expect.stringContaining('lfs pull') },
    ]);
  },
);
