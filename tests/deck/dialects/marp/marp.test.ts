import { describe, expect, test } from 'vitest';
import { renderDeck, textOf, textsOf } from '../../../support/deck.ts';

const PICTURE = '<svg xmlns="http://www.w3.org/2000/svg"/>';
const render = (body: string, settings = '', files = {}, options = {}) =>
  renderDeck(`---\nmarp: true\n${settings}\n---\n${body}`, { 'a.svg': PICTURE, ...files }, options);
const sectionOf = (slide) => slide.querySelector('marp-section:not([data-layer=background])');
const cssOf = ({ document }) =>
  [...document.querySelectorAll('slide style')].map((style) => style.textContent).join('');

describe('recognising Marp', () => {
  const isMarp = async (source: string) => {
    const { widgets, diagnostics } = await renderDeck(source);
    return [widgets.includes('marp'), diagnostics.map(({ severity, line }) => `${severity} ${line}`)];
  };

  test.each([
    ['---\nmarp: true\n---\nA', []],
    ['---\ndialect: marp\n---\nA', []],
    ['---\ntitle: T\npaginate: true\n---\nA', ['notice 3']],
    ['# A\n\n<!--\n_class: lead\n-->', ['notice 3']],
  ])('%j is Marp', async (source, told) => {
    expect(await isMarp(source)).toEqual([true, told]);
  });

  test.each([
    '---\nmarp: false\n---\nA',
    '---\nfooter: F\nclass: a\n---\n<!-- class: lead -->',
    'Marp has `<!-- _class: lead -->`\n\n```\n![bg left](a.png)\n```',
    '<!-- _class: lead -->\n\n--- .segue\n\nA',
    '---\nwidgets: [quiz]\npaginate: true\n---\nA',
  ])('%j stays native', async (source) => {
    expect(await isMarp(source)).toEqual([false, []]);
  });
});

describe('slides', () => {
  test('any rule splits, empty slides stay, and no title slide is added', async () => {
    const { outline, messages, document } = await render('- a\n---\n# B :tada:\n***\n___\nclass: c', 'title: Tides');
    expect(outline.map(({ title }) => title)).toEqual(['', 'B 🎉', '', '']);
    expect([document.title, textsOf(document, 'marp-section').at(-1), messages]).toEqual(['Tides', 'class: c', []]);
  });

  test('dashes that touch HTML are text, with a warning', async () => {
    const { messages } = await render('<div>\na\n</div>\n---\nb');
    expect(messages).toEqual([expect.stringMatching(/:8: These dashes do not start a slide/)]);
  });

  test('a comment is a note in plain text, and is private', async () => {
    const body = '# A <!-- Ask why -->\n\n<!--\n![](gone.png) <b>\n-->\n\n`<!-- code -->`\n<!-- prettier-ignore -->';
    const { slides, messages, html } = await render(body);
    expect(textsOf(slides[0], '.notes p')).toEqual(['Ask why', '![](gone.png) <b>']);
    expect([textOf(sectionOf(slides[0])), messages]).toEqual(['A <!-- code -->', []]);
    expect(html).not.toContain('<!--');
    expect((await render(body, '', {}, { notes: false })).html).not.toMatch(/Ask why|gone/);
  });

  test('colours and backgrounds last, unless they start with _', async () => {
    const { slides } = await render('---\n<!-- _color: #f00 -->\n---', 'backgroundColor: #fff');
    const plain = 'background-color:#fff;background-image:none;';
    expect(slides.map((slide) => sectionOf(slide).getAttribute('style'))).toEqual([
      plain,
      `color:#f00;${plain}`,
      plain,
    ]);
  });

  test('backgrounds leave the text, with their split, size and filter', async () => {
    const { slides, messages } = await render('![bg left:40% fit blur:2px A pier](a.svg)\n![bg w:30](a.svg)\n\nText');
    const pictures = [...slides[0].querySelectorAll('[data-direction] > div')];
    expect(pictures.map((picture) => picture.getAttribute('style').replace(/url\(.*lectern\/a\..*?\)/, 'A'))).toEqual([
      'background-image:A;background-size:contain;filter:blur(2px);',
      'background-image:A;background-size:30px auto;',
    ]);
    expect(pictures[0].getAttribute('aria-label')).toBe('A pier');
    expect([sectionOf(slides[0]).innerHTML.trim(), messages]).toEqual(['<p>Text</p>', []]);
  });

  test('an image that names a video plays', async () => {
    const { slides } = await render('![w:300 Waves](clip.webm)', '', { 'clip.webm': 'x' });
    const video = slides[0].querySelector('video[controls][src*="/lectern/clip."]');
    expect([video.getAttribute('style'), video.getAttribute('aria-label')]).toEqual(['width:300px;', 'Waves']);
  });

  test('lines of raw HTML gain no breaks, and headings can be linked to', async () => {
    const { slides } = await render('## Why, tides?\n<div>\n*a*\nb\n</div>');
    expect([slides[0].querySelector('h2').id, slides[0].querySelectorAll('br').length]).toEqual(['why-tides', 0]);
  });
});

describe('styles', () => {
  test('global and scoped styles select slides only', async () => {
    const page = await render(
      '<style>h1, section.a > p { top: 2rem }</style>\n\n---\n<style scoped>\n@media print { p { top: 0 } }\n</style>',
      'style: ":root { color: red }"',
    );
    expect(cssOf(page).replace(/\s+/g, ' ')).toBe(
      'marp-section[data-look] { color: red }' +
        'marp-section h1, marp-section.a > p { top: calc(var(--marp-rem, 1rem) * 2) }' +
        '@media print { marp-section[data-scope="2"] p { top: 0 } }',
    );
    expect(sectionOf(page.slides[1]).getAttribute('data-scope')).toBe('2');
  });

  test('a theme is found by its name, with its imports, pictures and size', async () => {
    const page = await render('A', 'theme: pier\nsize: wide', {
      'themes/one.css':
        "/* @theme pier\n * @size wide 2000px 1000px */\n@import 'base';\nh1 { background: url(b.svg) }",
      'themes/two.css': "/* @theme base */\n@import 'gaia';\n@import 'pier';\nsection { color: red }",
      'themes/b.svg': PICTURE,
    });
    expect(cssOf(page)).toMatch(
      /marp-section \{ color: red \}\s*marp-section h1 \{ background: url\("\/_astro\/lectern\/b\./,
    );
    expect([sectionOf(page.slides[0]).getAttribute('data-look'), page.messages]).toEqual(['gaia', []]);
    expect(page.html).toContain('--lectern-width:1440px');
  });

  test('a file under css is rewritten, and not linked', async () => {
    const page = await render('A', 'css: mine.css', { 'mine.css': 'section { color: red }' });
    expect([cssOf(page), page.html.includes('mine.')]).toEqual(['marp-section { color: red }', false]);
  });

  test('a missing theme or size, and broken CSS, are warnings with their lines', async () => {
    const { messages } = await render('<!-- size: 9:1 -->\n\n<style>\np {}\nh1 { top: 0\n</style>', 'theme: gone');
    expect(messages).toEqual([
      expect.stringMatching(/:3: There is no Marp theme "gone"/),
      expect.stringMatching(/:9: This CSS cannot be read/),
      expect.stringMatching(/:5: The theme has no size "9:1"/),
    ]);
  });
});

test('a Slidev deck gets one message', async () => {
  const source = '---\ntheme: seriph\nlayout: cover\n---\n# A\n\n---\nlayout: two-cols\n---\n![](/a.png)\n\n::right::';
  expect((await renderDeck(source)).messages).toEqual([expect.stringMatching(/:1: .*Slidev is not supported/)]);
  expect((await renderDeck('Vue has `<v-click>`.')).messages).toEqual([]);
});
