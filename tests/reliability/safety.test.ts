import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { parseHTML } from 'linkedom';
import { describe, expect, test } from 'vitest';
import { renderIndex } from '../../integration/course/index-page.ts';
import { openSite, renderEntry, textOf } from '../support/deck.ts';
import { makeFolder, PNG } from '../support/files.ts';

const MARKUP = `"'></title></script></style><planted x="1"> planted="1`;
const quoted = JSON.stringify(MARKUP);

function plantedIn(html: string) {
  return [...parseHTML(html).document.querySelectorAll('planted, [planted]')].map((element) =>
    element.outerHTML.slice(0, 200),
  );
}

describe.each(['lectern', 'revealjs'])('in the framework %s', (framework) => {
  test('front matter, properties and file names stay text', async () => {
    const keys =
      'title subtitle author job date description lang dir license github theme hitheme footer tags logo biglogo';
    const layouts = [
      'slide',
      'twocol',
      'threecol',
      'caption',
      'vertical',
      'carousel',
      'tabs',
      'text',
      'submitcompare2',
    ];
    const properties =
      'id class bg w1 w2 w3 width img alt ds title transition data-x ans rows content header html'.split(' ');
    const written = properties.map((key) => `${key}: ${quoted}`).join(', ');
    const slides = layouts.map(
      (name) =>
        `--- {tpl: ${name}, ${written}}\n{{page.title}} {{slide.bg}}\n*** {${written}}\na\n*** {name: left, ${written}}\nb`,
    );
    const name = '"\'><planted x=1> planted=1';
    const site = openSite(
      {
        [`${name}/${name}.deck.md`]: `![](<${encodeURIComponent(name)}.png>)`,
        [`${name}/${name}.png`]: PNG,
        'a.deck.md': `---\n${keys.replace(/\S+ ?/g, (key) => `${key.trim()}: ${quoted}\n`)}---\n\n${slides.join('\n\n')}`,
      },
      { title: MARKUP, defaults: { framework } },
    );
    const pages = await Promise.all(site.decks.map((entry) => renderEntry(site, entry)));
    expect(pages.map(({ slides }) => slides.length)).toEqual([layouts.length, 1]);
    expect(textOf(pages[0].document.querySelector('[data-generated] h1'))).toBe(MARKUP);
    for (const html of [...pages.map((page) => page.html), await renderIndex(site)])
      expect(plantedIn(html)).toEqual([]);
  });
});

test('__proto__ keys do nothing', async () => {
  const yaml = '__proto__: {planted: 1}\nconstructor: {prototype: {planted: 1}}';
  const site = openSite({
    'config.yml': yaml,
    'widgets/w/config.yml': `w: {js: []}\n${yaml}`,
    'assets/layouts/slide.html':
      '<slide>[{{planted}}{{page.planted}}{{slide.planted}}{{__proto__}}{{toString.name}}]{{{content}}}</slide>',
    'a.deck.md': `---\n${yaml}\nw: {__proto__: {planted: 1}}\n--- {__proto__: {planted: 1}} \n\n\`\`\`w\n${yaml}\n\`\`\`\n\n<Widget name="w" __proto__={{planted: 1}} />\n*** =__proto__ planted:1\n\n--- .YAML\n${yaml}`,
  });
  const { slides } = await renderEntry(site);
  expect(slides.map((slide) => textOf(slide).slice(0, 2))).toEqual(['[]', '[]']);
  expect({}.planted).toBeUndefined();
});

describe.each([false, true])('with onefile: %s', (onefile) => {
  const SECRET = 'kept-private';
  const uses = {
    image: (path) => ({ 'a.deck.md': `![](${path})` }),
    link: (path) => ({ 'a.deck.md': `[a](${path})` }),
    frame: (path) => ({ 'a.deck.md': `<iframe src="${path}"></iframe>` }),
    background: (path) => ({ 'a.deck.md': `--- bg:url(${path})\nx` }),
    'front matter': (path) => ({ 'a.deck.md': `---\nassets: {js: ${path}}\n---\nx` }),
    'chart data': (path) => ({ 'a.deck.md': `\`\`\`horizon\ndata: ${path}\n\`\`\`` }),
    stylesheet: (path) => ({ 'a.deck.md': 'x', 'assets/css/a.css': `@import "../../${path}";` }),
    widget: (path) => ({ 'a.deck.md': '```w\n```', 'widgets/w/config.yml': `w: {jshead: ../../${path}}` }),
    'widget template': (path) => ({
      'a.deck.md': '```w\n```',
      'widgets/w/config.yml': `w: {js: [], template: ../../${path}}`,
    }),
  };
  const outside = makeFolder({ 'secret.csv': SECRET });
  const targets = {
    '../../.env': 'is a dotfile',
    '../../.git/secret.csv': 'is a dotfile',
    'to-dotfile.csv': 'is a dotfile',
    [`../../../${outside.split('/').at(-1)}/secret.csv`]: 'is outside the project',
    'to-outside.csv': 'is outside the project',
    'to-folder/secret.csv': 'is outside the project',
  };

  test.each(Object.keys(uses))('a %s cannot publish a dotfile or a file outside the project', async (use) => {
    for (const [path, reason] of Object.entries(targets)) {
      const site = openSite(
        { ...uses[use](path), '../../.env': SECRET, '../../.git/secret.csv': SECRET },
        { defaults: { onefile } },
      );
      symlinkSync(join(site.project.root, '.env'), join(site.decksFolder, 'to-dotfile.csv'));
      symlinkSync(join(outside, 'secret.csv'), join(site.decksFolder, 'to-outside.csv'));
      symlinkSync(outside, join(site.decksFolder, 'to-folder'));
      const { diagnostics, html } = await renderEntry(site);
      expect(diagnostics, path).toMatchObject([{ severity: 'error', message: expect.stringContaining(reason) }]);
      expect(html).not.toMatch(new RegExp(`${SECRET}|${btoa(SECRET)}`));
    }
  });
});

test('a deck or a stylesheet that is a link to a file outside the project is refused', async () => {
  const outside = makeFolder({ secret: 'kept-private' });
  for (const name of ['b.deck.md', 'assets/css/b.css', 'assets/layouts/slide.html', 'config.yml']) {
    const site = openSite({ 'c.deck.md': 'x', 'assets/css/a.css': '', 'assets/layouts/a.html': '' });
    symlinkSync(join(outside, 'secret'), join(site.decksFolder, name));
    expect((await renderEntry(site)).messages, name).toEqual([expect.stringContaining('is outside the project')]);
  }
});
