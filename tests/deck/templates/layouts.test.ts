import { describe, expect, test } from 'vitest';
import { openSite, renderDeck, renderEntry, textOf, textsOf } from '../../support/deck.ts';

const layouts = (files: Record<string, string>) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [`assets/layouts/${name}.html`, text]));
const extending = (parent: string, body: string, more = '') => `---\nlayout: ${parent}\n${more}---\n${body}`;

describe('the payload', () => {
  test.each(['--- {class: tide, bg: teal, id: moon}', '--- .tide #moon bg:teal'])(
    'of %j has every field',
    async (separator) => {
      const fields = ['title', 'header', 'level', 'content', 'html', 'num', 'id', 'class', 'bg'];
      const { slides } = await renderDeck(
        `${separator}\n\n## High *tide*\n\nTwice a day`,
        layouts({ slide: `<slide>${fields.map((name) => `<p>{{ slide.${name} }}</p>`).join('')}</slide>` }),
      );
      expect(textsOf(slides[0], 'p')).toEqual([
        'High tide',
        '<h2>High <em>tide</em></h2>',
        '2',
        '<p>Twice a day</p>',
        '<h2>High <em>tide</em></h2> <p>Twice a day</p>',
        '1',
        'moon',
        'tide',
        'teal',
      ]);
    },
  );

  test.each(['slide.', ''])("fills a user's <slide><hgroup><article> layout, with the prefix %j", async (prefix) => {
    const slide = `<!-- ours -->\n<slide class="{{ ${prefix}class }}" id="{{ ${prefix}id }}" style="background:{{{ ${prefix}bg }}};">\n<hgroup>{{{ ${prefix}header}}}</hgroup><article>{{{ ${prefix}content }}}</article></slide>`;
    const [root] = (await renderDeck('--- .tide #moon bg:teal\n## High\nTwice', layouts({ slide }))).slides;
    expect([root.tagName, root.className, root.id, root.getAttribute('style')]).toEqual([
      'SLIDE',
      'tide',
      'moon',
      'background:teal;',
    ]);
    expect(textsOf(root, 'hgroup > h2, article > p')).toEqual(['High', 'Twice']);
  });

  test('takes its title only from a heading that opens the slide', async () => {
    const { titles } = await renderDeck(
      '<!-- c -->\n<style>a{}</style>\n\n## One\n\n---\nText\n\n## Later\n\n---\n<h3>Raw <b>HTML</b></h3>',
    );
    expect(titles).toEqual(['One', '', 'Raw HTML']);
  });

  test.each([
    ['{{{ slide.w1 }}}', '{{{ slide.left.html }}}', '{{{ slide.right.content }}}'],
    ['{{{ w1 }}}', '{{{ left }}}', '{{{ right }}}'],
  ])('gives parameters and named blocks as %s and %s', async (width, left, right) => {
    const two = extending(
      'slide',
      `<hr noshade color='red'>{{{ content }}}<div id="l" style='width:${width}'>${left}</div><div id="r">${right}</div>`,
    );
    const { slides, messages } = await renderDeck(
      '--- &two w1:35%\n### Tides\nTwo kinds\n    \n*** left\n\n- spring\n\n*** =right\n- neap',
      layouts({ two }),
    );
    expect(textsOf(slides[0], 'h3, hr + p, #l[style="width:35%"] li, #r li')).toEqual([
      'Tides',
      'Two kinds',
      'spring',
      'neap',
    ]);
    expect(messages).toEqual([]);
  });

  test('lets a layout loop over unnamed blocks and their properties', async () => {
    const reel = extending(
      'slide',
      `<ol>{{# slide.blocks }}<li data-for="#{{slide.id}}" class="{{class}}">{{num}} {{clip}} {{{ content }}}</li>{{/ slide.blocks }}</ol>`,
    );
    const [slide] = (
      await renderDeck(
        '--- {tpl: reel, class: wide}\n## Reel\n\n*** {class: on, clip: "a/b"}\nOne\n\n*** {clip: c}\nTwo',
        layouts({ reel }),
      )
    ).slides;
    expect(
      [...slide.querySelectorAll('li')].map((item) => `${item.dataset.for}.${item.className} ${textOf(item)}`),
    ).toEqual(['#slide-1.on 1 a/b One', '#slide-1. 2 c Two']);
  });

  test('lets a slide list the others, and reach any front-matter key', async () => {
    const contents = '<slide>{{ page.term.name }}{{#page.slides}} {{num}}:{{title}}{{/page.slides}}</slide>';
    const { slides } = await renderDeck(
      '---\ntitle: T\nterm: {name: Autumn}\n--- &contents\n\n---\n## Sea',
      layouts({ contents }),
    );
    expect(textOf(slides[0])).toBe('Autumn 1: 2:Sea');
  });
});

describe('inheritance', () => {
  test('a slide.html that extends slide adds to every layout that inherits from it', async () => {
    const files = layouts({
      slide: extending('slide', '{{{slide.content}}}\n<footer>Crest</footer>\n</article>\n</slide>'),
    });
    const { slides } = await renderDeck('## A\na\n\n--- &twocol\n## B\n*** =left\nb', files);
    expect(slides.map(textOf)).toEqual(['A a Crest', 'B b Crest']);
  });

  test('chains have any depth and order, and `replace` names the placeholder', async () => {
    const files = layouts({
      a: extending('z', '[a {{{ slide.content }}}]'),
      z: extending('m', '{{{ slide.header }}} under', 'replace: slide.header\n'),
      m: extending('base', '(m {{{content}}})', 'replace: slide.content\n'),
      base: '<slide>{{{ header }}} | {{{   slide.content}}}</slide>',
    });
    expect(textOf((await renderDeck('--- &a\n## T\nx', files)).slides[0])).toBe('T under | (m [a x ])');
  });

  test("the nearest folder's layout wins, and may extend the one above", async () => {
    const site = openSite({
      'assets/layouts/slide.html': extending('slide', '{{{ content }}} course'),
      'week/assets/layouts/slide.html': extending('slide', '{{{ content }}} week'),
      'week/a.deck.md': 'x',
    });
    expect(textOf((await renderEntry(site)).slides[0])).toBe('x week course');
  });

  test("Mustache's own blocks work, and any layout is a partial", async () => {
    const files = layouts({
      frame: '<slide>{{$top}}usual{{/top}} {{{ slide.html }}} {{$end}}{{> crest}}{{/end}}</slide>',
      crest: 'Crest {{ slide.num }}',
      special: '{{<frame}}{{$top}}special{{/top}}{{/frame}}',
    });
    expect((await renderDeck('--- &special\na\n\n--- &frame\nb', files)).slides.map(textOf)).toEqual([
      'special a Crest 1',
      'usual b Crest 2',
    ]);
  });

  test('a layout may name itself as its parent in Mustache too', async () => {
    const site = openSite({
      'assets/layouts/card.html': '<slide>{{$top}}course{{/top}}</slide>',
      'week/assets/layouts/card.html': '{{<card}}{{$top}}week{{/top}}{{/card}}',
      'week/a.deck.md': '--- &card\n',
    });
    expect(textOf((await renderEntry(site)).slides[0])).toBe('week');
  });
});

describe('the page layout', () => {
  test('gets the slides, and the assets even if it forgets them', async () => {
    const deck =
      '<!doctype html><html><head><title>{{page.title}}</title></head><body>{{#page.slides}}<div class="own">{{{ rendered }}}</div>{{/page.slides}}</body></html>';
    const { document } = await renderDeck('---\ntitle: İİİİİİİİ\n---\na\n\n---\nb', {
      ...layouts({ deck }),
      'assets/css/own.css': 'a{}',
      'assets/js/own.js': '1',
    });
    expect(textsOf(document, '.own > [data-slide-num]')).toEqual(['a', 'b']);
    expect(document.querySelectorAll('head > link[href*="/own."], body > script[src*="/own."]')).toHaveLength(2);
  });

  test('may loop over the URLs of assets', async () => {
    const deck = `<html><head>{{#page.assets.css}}<link rel='stylesheet' class='own' href='{{{ . }}}'>{{/page.assets.css}}</head><body>{{{page.content}}}</body></html>`;
    const { document, messages } = await renderDeck('a', { ...layouts({ deck }), 'assets/css/own.css': 'a{}' });
    expect([...document.querySelectorAll('link[href*="/own."]')].map((link) => link.className)).toEqual(['own']);
    expect(messages).toEqual([]);
  });

  test("front matter's `layout` names a page layout, or the default for slides", async () => {
    const files = layouts({
      bare: '<html><head></head><body id="bare">{{{ page.content }}}</body></html>',
      boxed: '<slide><i>{{{ slide.content }}}</i></slide>',
    });
    expect((await renderDeck('---\nlayout: bare\n---\na', files)).document.body.id).toBe('bare');
    expect(textsOf((await renderDeck('---\nlayout: boxed\n---\na', files)).document, 'slide > i')).toEqual(['a']);
  });
});

describe('problems', () => {
  test('an unknown layout names the nearest and the places searched, and the slide shows everything', async () => {
    const { slides, diagnostics } = await renderDeck('a\n\n--- &twocl\nb\n*** =left\nc');
    expect(textOf(slides[1])).toBe('b c');
    expect(diagnostics).toMatchObject([
      {
        severity: 'warning',
        line: 3,
        message: 'There is no layout "twocl", so this slide has the default one.',
        hint: 'Did you mean "twocol"? Looked for twocl.html in src/decks/assets/layouts and the built-in layouts.',
      },
    ]);
  });

  test('a block that no layout places is shown after the content', async () => {
    const { slides, messages } = await renderDeck('a\n*** =aside\nb');
    expect(textsOf(slides[0], 'article > *')).toEqual(['a', 'b']);
    expect(messages).toEqual([
      'talk.deck.md:2: Block "aside" has no place in the layout "slide", so it is shown at the end.',
    ]);
  });

  test('content that the layout has no placeholder for is still shown', async () => {
    const { slides, messages } = await renderDeck('--- &head\n## A\nb', layouts({ head: '{{{ slide.header }}}' }));
    expect([slides[0].tagName, textsOf(slides[0], 'h2, p'), messages.length]).toEqual(['SLIDE', ['A', 'b'], 1]);
  });

  test('an unknown framework falls back to the default', async () => {
    const { slides, messages } = await renderDeck('---\nframework: slideous\n---\na');
    expect([slides[0].tagName, messages]).toEqual([
      'SLIDE',
      ['talk.deck.md:2: There is no framework "slideous", so this deck has the default one.'],
    ]);
  });

  test('an unknown partial or parent is a warning in its layout', async () => {
    const { slides, messages } = await renderDeck(
      '--- &a\nx',
      layouts({ a: extending('gone', '{{{ content }}}\n{{> lost}}') }),
    );
    expect(textOf(slides[0])).toBe('x');
    expect(messages).toEqual([
      'assets/layouts/a.html:2: There is no layout "gone" to extend.',
      'assets/layouts/a.html:5: There is no partial "lost".',
    ]);
  });

  test.each([
    [
      { a: extending('slide', '\n{{#slide.blocks}}\n\nx') },
      'a.html:5: This template is broken. Unclosed section "slide.blocks".',
    ],
    [{ a: '<p>\n{{ slide.title\n</p>\n\n' }, 'a.html:2: This template is broken. Unclosed tag.'],
    [{ a: '\n\n{{/x}}' }, 'a.html:3: This template is broken. Unopened section "x".'],
    [
      { a: extending('b', 'x'), b: extending('a', 'y') },
      'a.html:2: These layouts extend each other in a circle: a.html > b.html > a.html.',
    ],
    [{ a: extending('a', 'x') }, 'a.html:2: "a" extends itself, and no other layout has that name.'],
    [
      { a: extending('b', 'x'), b: '<slide></slide>' },
      'a.html:2: b.html has no {{{ slide.content }}} for this layout to replace.',
    ],
    [
      { a: '{{> b}}', b: '{{> a}}' },
      'a.html:1: This template is broken. Partials nest deeper than the limit of 100: b > a > b.',
    ],
  ])('%j is an error', async (files, message) => {
    const { diagnostics, messages } = await renderDeck('--- &a\nx', layouts(files));
    expect([diagnostics[0].severity, messages]).toEqual(['error', [`assets/layouts/${message}`]]);
  });
});
