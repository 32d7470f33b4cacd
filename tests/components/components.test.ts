import { beforeAll, describe, expect, test } from 'vitest';
import { buildSite, makeSite, tryBuild } from '../support/astro.ts';
import { openPage, serve } from '../support/browser.ts';
import { textsOf } from '../support/deck.ts';

const IMPORT = `import { Chart, Deck, DeckList, HorizonChart, Widget } from 'astro-lectern/components';`;
const astroPage = (body: string, script = '') =>
  `---\n${IMPORT}${script}\n---\n<html><head><title>Page</title></head><body>\n${body}\n</body></html>`;

const SHARED = {
  'src/decks/week-1/intro.deck.md':
    '---\ntitle: A <b> & "c"\ndescription: Where it starts\ndate: May 2024\ntags: [core]\n---\n\n## One\n\n--- #two\n\n## Two',
  'src/decks/week-10/old.deck.md': '---\ntitle: Old\naspect: "4:3"\n---\n\n## One',
  'src/decks/week-1/later.deck.md': '---\ntitle: Later\ndraft: true\n---\n\n## One',
  'src/decks/widgets/bars/config.yml':
    'bars:\n  css: bars.css\n  jshead: [lib.js, plugin.js]\n  js: late.js\n  ready: "order.push(\'ready\')"',
  'src/decks/widgets/bars/bars.css': '.bars { color: rgb(1, 2, 3) }',
  'src/decks/widgets/bars/lib.js': `var order = ['lib'];`,
  'src/decks/widgets/bars/plugin.js': `order.push('plugin');`,
  'src/decks/widgets/bars/late.js': `order.push('late');`,
  'src/decks/widgets/bars/layouts/chart.html':
    '<script>(function (p) { order.push(p.id); document.getElementById(p.id).textContent = p.data[0].n; })({{{ chartParams }}})</script>',
  'src/decks/widgets/greet/config.yml': 'greet:\n  module: island.ts',
  'src/decks/widgets/greet/island.ts':
    'export default (element: Element, { to }: { to: string }) => element.append(`Hello ${to}`);',
};
const RETURNS = 'date,r\n2020-01-01,1\n2020-02-01,-2\n2020-03-01,3\n';

describe('a built site', () => {
  let site, url;
  beforeAll(async () => {
    site = await buildSite(
      {
        ...SHARED,
        'src/parts/Slow.astro': `---\n${IMPORT}\nawait new Promise((done) => setImmediate(done));\n---\n<Widget name="bars" params={{ data: 'n.csv' }} />`,
        'src/parts/n.csv': 'n\n11',
        'src/data/n.csv': 'n\n22',
        'src/pages/widgets.astro': astroPage(
          `<Slow /><Widget name="bars" params={{ data: '../data/n.csv' }} /><Widget name="greet" params={{ to: '</script>' }} />`,
          `import Slow from '../parts/Slow.astro';`,
        ),
        'src/pages/decks-here.astro': astroPage(
          `<Deck id="week-1/intro" slide="two" /><Deck id="/week-10/old/" title="Mine" />
          <DeckList class="all" /><DeckList class="one" folder="week-1" /><DeckList class="core" tag="core" />`,
        ),
        'src/pages/bare.mdx': `${IMPORT}\n\n# Bare\n\n<Widget name="greet" params={{ to: 'MDX' }} />`,
        'src/content.config.ts': `import { defineCollection } from 'astro:content';\nimport { glob } from 'astro/loaders';
          export const collections = { posts: defineCollection({ loader: glob({ pattern: '*.mdx', base: 'src/posts' }) }) };`,
        'src/posts/post.mdx': `${IMPORT}\n\n<HorizonChart data="r.csv" x="date" y="r" />\n\n<Chart type="line" data="r.csv" x="date" y="r" />`,
        'src/posts/r.csv': RETURNS,
        'src/pages/post.astro': astroPage(
          '<Content />',
          `import { getEntry, render } from 'astro:content';\nconst { Content } = await render(await getEntry('posts', 'post'));`,
        ),
      },
      { astro: { base: '/stats' }, integrations: ['@astrojs/mdx'] },
    );
    url = await serve(site.dist, '/stats');
  });

  test('runs classic and module widgets with their assets once and in order', async () => {
    const { page, faults } = await openPage(`${url}/widgets/`);
    await page.getByText('Hello </script>').waitFor();
    expect(await page.evaluate('order')).toEqual(['lib', 'plugin', 'bars_1', 'bars_2', 'late', 'ready']);
    expect(await page.locator('.bars').allTextContents()).toEqual(['11', '22']);
    expect(await page.locator('#bars_1').evaluate((chart) => getComputedStyle(chart).color)).toBe('rgb(1, 2, 3)');
    expect(site.page('widgets/index.html').querySelectorAll('head link[href*=bars]')).toHaveLength(1);
    expect(faults).toEqual([]);
  });

  test('gives a page the assets of its own widgets only', async () => {
    const { page, requests } = await openPage(`${url}/bare/`);
    await page.getByText('Hello MDX').waitFor();
    expect(requests.filter((request) => /\.(js|css)$/.test(request))).toEqual([expect.stringContaining('greet')]);
    expect(await page.evaluate('document.compatMode')).toBe('CSS1Compat');
    expect(site.read('decks-here/index.html')).not.toMatch(/<script|<link/);
  });

  test('draws charts in a collection entry from data beside it', () => {
    const document = site.page('post/index.html');
    expect(document.querySelector('[data-widget=horizon] svg path')).not.toBeNull();
    expect(document.querySelector('[data-widget=chart] svg path')).not.toBeNull();
    expect(site.output).not.toContain('WARN');
  });

  test('embeds a deck lazily, in its shape, on the given slide', async () => {
    const frames = [...site.page('decks-here/index.html').querySelectorAll('iframe')];
    expect(frames.map((frame) => ['src', 'title', 'loading'].map((name) => frame.getAttribute(name)))).toEqual([
      ['/stats/decks/week-1/intro/?view=slides#two', 'Slides: A <b> & "c"', 'lazy'],
      ['/stats/decks/week-10/old/?view=slides', 'Mine', 'lazy'],
    ]);
    const { page, faults } = await openPage(`${url}/decks-here/`, { viewport: { width: 400, height: 800 } });
    const boxes = await Promise.all((await page.locator('iframe').all()).map((frame) => frame.boundingBox()));
    expect(boxes.map(({ width, height }) => (width / height).toFixed(2))).toEqual(['1.78', '1.33']);
    await page.frameLocator('iframe >> nth=0').locator('html[data-view=slides] #two').waitFor();
    expect(faults).toEqual([]);
  });

  test('lists the decks of the site, a folder or a tag, without drafts', () => {
    const document = site.page('decks-here/index.html');
    expect(textsOf(document, '.all a')).toEqual(['A <b> & "c"', 'Old']);
    expect(textsOf(document, '.one li > *')).toEqual(['A <b> & "c"', 'Where it starts', 'May 2024']);
    expect(textsOf(document, '.core a')).toEqual(['A <b> & "c"']);
    expect(document.querySelector('.core a').getAttribute('href')).toBe('/stats/decks/week-1/intro/');
  });
});

test('lists every mistake with its file and line', async () => {
  const { status, output } = await tryBuild(
    makeSite(
      {
        ...SHARED,
        'src/pages/a.astro': astroPage(
          [
            '<Deck id="week-1/intro" slide={9} />',
            '<Deck id="week-1/intor" />',
            '<Deck id="week-1/later" />',
            '<DeckList tag="cores" />',
            '<Widget name="bar" />',
          ].join('\n'),
        ),
        'src/pages/b.mdx': `${IMPORT}\n\n\`\`\`\n<Widget name="bars" params={{ data: 'gone.csv' }} />\n\`\`\`\n\n<Widget name="bars" params={{ data: 'gone.csv' }} />`,
      },
      { integrations: ['@astrojs/mdx'] },
    ),
  );
  expect(status).toBe(1);
  expect(output).toContain('src/pages/a.astro:5: The deck "week-1/intro" has no slide "9".\n  Its last slide is 2.');
  expect(output).toContain('src/pages/a.astro:6: There is no deck "week-1/intor".\n  Did you mean "week-1/intro"?');
  expect(output).toContain('src/pages/a.astro:7: The deck "week-1/later" is a draft');
  expect(output).toContain(
    'src/pages/a.astro:8: No deck has the tag "cores", so this list is empty.\n  Did you mean "core"?',
  );
  expect(output).toContain('src/pages/a.astro:9: There is no widget "bar".\n  Did you mean "bars"?');
  expect(output).toMatch(/src\/pages\/b\.mdx:7: .*"gone\.csv"/);
  expect(output).not.toContain('Stack trace');
});
