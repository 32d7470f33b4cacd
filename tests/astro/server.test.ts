// One build with a server, a content security policy, two courses, a feed and locales.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseHTML } from 'linkedom';
import { beforeAll, describe, expect, test } from 'vitest';
import { buildSite, run } from '../support/astro.ts';
import { openPage, serve } from '../support/browser.ts';
import { textsOf } from '../support/deck.ts';
import { listFiles, writeFiles } from '../support/files.ts';
import { astroPage, configWith, POSTS, returns } from './support.ts';

const ADAPTER = `{ name: 'test', hooks: { 'astro:config:done': ({ setAdapter }) => setAdapter({ name: 'test', entrypointResolution: 'auto',
  serverEntrypoint: new URL('server.js', import.meta.url), supportedAstroFeatures: { serverOutput: 'stable', sharpImageService: 'stable' } }) } }`;
const ROWS = `const rows = [{ date: '2020-01-01', r: 1 }, { date: '2020-02-01', r: -2 }, { date: '2020-03-01', r: 77 }];`;
const BUILT = 'export const prerender = true;';
const POST = '<HorizonChart data="r.csv" x="date" y="r" />';
const OWN_CODE = `<p id="own" style="color: rgb(1, 2, 3)" onclick="this.dataset.clicked = 'yes'">Mine</p>

<style>#own { word-spacing: 7px }</style>

<script>window.hasRun = true</script>`;

let site, url, answers;
beforeAll(async () => {
  site = await buildSite({
    'astro.config.mjs': configWith(
      `lectern({ strict: true }), lectern({ dir: 'src/physics', route: '/physics', title: 'Physics', search: false })`,
      `output: 'server', adapter: ${ADAPTER}, vite: { resolve: { noExternal: [/^@astrojs/] } },
      security: { csp: { directives: ["default-src 'self'"] } }, markdown: { syntaxHighlight: false }, prerenderConflictBehavior: 'error',
      i18n: { locales: ['en', 'fr'], defaultLocale: 'en', fallback: { fr: 'en' }, routing: { fallbackType: 'rewrite' } },`,
    ),
    'server.js': `import { createApp } from 'astro/app/entrypoint';\nexport const app = createApp();`,
    'src/decks/intro.deck.md': `# Averages\n\n${OWN_CODE}\n\n$x^2$\n\n--- &twocol w1:30%\n\n*** =left\n\nA\n\n*** =right\n\n<Chart type="line" data="r.csv" x="date" y="r" />`,
    'src/decks/flow.deck.md': '```mermaid\ngraph LR\n  Ebb --> Flood\n```',
    'src/decks/reveal.deck.md': '---\nframework: revealjs\n---\n\n# Shown\n\n::: notes\nSay this\n:::',
    'src/decks/alone.deck.md': `---\nonefile: true\n---\n\n${POST}`,
    'src/decks/live.deck.mdx': `# Sum {1 + 2}\n\n${POST}`,
    'src/decks/r.csv': returns(3),
    'src/physics/intro.deck.md': '# Forces',
    'src/physics/live.deck.mdx': '# Product {2 * 4}',
    'src/physics/widgets/greet/config.yml': 'module: island.js',
    'src/physics/widgets/greet/island.js': 'export default (element, { to }) => element.append(`Hello ${to}`);',
    'src/content.config.ts': `${POSTS}\nexport const collections = { posts, physics: defineCollection({ loader: deckLoader({ course: '/physics' }) }) };`,
    'src/posts/a/post.mdx': `Before\n\n${POST}`,
    'src/posts/a/r.csv': returns(41),
    'src/posts/b/post.mdx': POST,
    'src/posts/b/r.csv': returns(52),
    'src/pages/posts/[...id].astro': astroPage(
      '<Content components={{ HorizonChart }} /><script is:inline>window.hasRun = true</script>',
      `import { getCollection, render } from 'astro:content';\n${BUILT}
      export const getStaticPaths = async () => (await getCollection('posts')).map((post) => ({ params: { id: post.id }, props: { post } }));
      const { Content } = await render(Astro.props.post);`,
    ),
    'src/pages/feed.xml.js': `import { getEntry, render } from 'astro:content';
      import { experimental_AstroContainer as Container } from 'astro/container';
      import renderer from '@astrojs/mdx/server.js';
      import { HorizonChart } from 'astro-lectern/components';
      ${BUILT}
      export async function GET() {
        const container = await Container.create();
        container.addServerRenderer({ renderer });
        const { Content } = await render(await getEntry('posts', 'a/post'));
        const html = await container.renderToString(Content, { props: { components: { HorizonChart } } });
        return new Response('<rss><![CDATA[' + html + ']]></rss>');
      }`,
    'src/pages/both.astro': astroPage(
      `<DeckList class="second" course="/physics" /><Deck id="intro" /><Deck id="intro" course="src/physics" />
      <Widget name="greet" course="physics" params={{ to: 'all' }} />{decks.map(({ data }) => <b>{data.url}</b>)}`,
      `import { getCollection } from 'astro:content';\n${BUILT}\nconst decks = await getCollection('physics');`,
    ),
    'src/pages/rows.astro': astroPage(
      `<HorizonChart data={rows} x="date" y="r" /><Chart type="line" data={rows} x="date" y="r" />
      <Widget name="greet" course="/physics" params={{ to: Astro.url.pathname }} /><DeckList course="/physics" /><Deck id="intro" />`,
      ROWS,
    ),
    'src/pages/path.astro': astroPage('<HorizonChart data="../decks/r.csv" x="date" y="r" />'),
    'src/pages/plain.astro': '<p>On demand</p>',
  });
  url = await serve(join(site.dist, 'client'));
  const script = `const { app } = await import('${pathToFileURL(join(site.dist, 'server/entry.mjs'))}');
    const answers = {};
    for (const path of ['plain', 'rows', 'path']) {
      const response = await app.render(new Request('http://localhost/' + path));
      answers[path] = { policy: response.headers.get('content-security-policy'), html: await response.text().catch(String) };
    }
    console.log(JSON.stringify(answers));`;
  const { stdout, output } = await run(process.execPath, ['--input-type=module', '-e', script], site.root);
  answers = { ...JSON.parse(stdout.trim().split('\n').at(-1)), output };
});

const built = (path: string) => site.page(`client/${path}/index.html`);
const policyOf = (path: string) =>
  built(path).querySelector('meta[http-equiv=content-security-policy]').getAttribute('content');
const described = (document) => document.querySelector('[role=img]').getAttribute('aria-label');

async function expectChartToWork(page) {
  const picture = page.locator('[data-widget=horizon] [role=img]');
  expect((await picture.boundingBox()).height).toBeGreaterThan(60);
  const swatch = page.locator('.horizon-legend i').first();
  expect(await swatch.evaluate((node) => getComputedStyle(node).backgroundColor)).not.toBe('rgba(0, 0, 0, 0)');
  await page.locator('[data-widget=horizon] [role=slider]').hover();
}

describe('a content security policy', () => {
  test('lets a chart draw, and allows nothing more of the page around it', async () => {
    const { page, faults } = await openPage(`${url}/posts/a/post/`);
    await expectChartToWork(page);
    expect(await page.evaluate('window.hasRun')).toBeUndefined();
    expect(faults.filter((fault) => !fault.includes('favicon') && !fault.includes('404'))).toEqual([
      expect.stringContaining('inline script'),
    ]);
    expect(policyOf('posts/a/post')).not.toContain('unsafe-inline');
  });

  test('governs a deck, whose own inline code and views still work', async () => {
    expect(policyOf('decks/intro')).toMatch(/^default-src 'self'/);
    expect(policyOf('decks/intro')).not.toContain('unsafe-inline');
    const { page, faults } = await openPage(`${url}/decks/intro/`);
    await page.locator('#own').dispatchEvent('click');
    const own = await page.locator('#own').evaluate((node) => {
      const { color, wordSpacing } = getComputedStyle(node);
      return [color, wordSpacing, node.dataset.clicked, window.hasRun];
    });
    expect(own).toEqual(['rgb(1, 2, 3)', '7px', 'yes', true]);
    await page.keyboard.press('/');
    await page.getByRole('searchbox').fill('sum');
    await page.locator('.lectern-results a').first().waitFor();
    await page.goto(`${url}/decks/intro/?view=handout`);
    await page.locator('html[data-ready]').waitFor({ state: 'attached' });
    expect(faults).toEqual([]);
    await page.evaluate(() =>
      document.body.append(Object.assign(document.createElement('script'), { text: 'window.late = 1' })),
    );
    expect(await page.evaluate('window.late')).toBeUndefined();
  });

  test('is kept by the index, frames, MDX, onefile, Mermaid and reveal.js', async () => {
    const { page, context, faults } = await openPage(`${url}/decks/`);
    expect(policyOf('decks')).toContain('script-src');
    await page.goto(`${url}/both/`);
    await page.locator('[data-widget=greet]').evaluate((node) => node.scrollIntoView());
    await page.getByText('Hello all').waitFor();
    for (const name of ['live', 'alone']) {
      expect(policyOf(`decks/${name}`)).toContain('script-src');
      await page.goto(`${url}/decks/${name}/`);
      await expectChartToWork(page);
    }
    await page.goto(`${url}/decks/flow/`);
    await page.locator('[data-widget=mermaid] svg').waitFor();
    await page.goto(`${url}/decks/reveal/?view=presenter`);
    const offer = page.getByRole('button', { name: 'Open the speaker view' });
    const [speaker] = await Promise.all([context.waitForEvent('page'), offer.click()]);
    await speaker.getByText('Say this').waitFor();
    expect(faults.filter((fault) => !fault.includes('404'))).toEqual([]);
  });
});

describe('a page rendered on demand', () => {
  test('draws rows, a widget and decks, under its policy', async () => {
    const { html, policy } = answers.rows;
    const { document } = parseHTML(html);
    expect(described(document)).toContain('77');
    expect(document.querySelector('[data-widget=chart] svg path')).not.toBeNull();
    expect(textsOf(document, '.deck-list a')[0]).toBe('Forces');
    const meta = `<meta http-equiv="content-security-policy" content="${policy}">`;
    writeFiles(site.dist, { 'client/answer.html': html.replace('<head>', `<head>${meta}`) });
    const { page, faults } = await openPage(`${url}/answer.html`);
    await expectChartToWork(page);
    await page.locator('[data-widget=greet]').evaluate((node) => node.scrollIntoView());
    await page.getByText('Hello /rows').waitFor();
    expect(faults.filter((fault) => !fault.includes('404'))).toEqual([]);
  });

  test('says that a data file needs a prerendered page, and leaves other pages alone', () => {
    expect(answers.output).toContain('src/pages/path.astro: The data "../decks/r.csv" is a file');
    expect(answers.plain.html).toContain('<p>On demand</p>');
    expect(answers.plain.policy).not.toContain('unsafe-hashes');
  });
});

test('builds two courses, which components and the loader can name', () => {
  const headings = ['decks/intro', 'physics/intro', 'decks/live', 'physics/live'].map(
    (path) => textsOf(built(path), '[data-slide-num] h1')[0],
  );
  expect(headings).toEqual(['Averages', 'Forces', 'Sum 3', 'Product 8']);
  expect(listFiles(join(site.dist, 'client/physics'))).toHaveLength(3);
  const document = built('both');
  expect(textsOf(document, '.second a')).toHaveLength(2);
  const frames = [...document.querySelectorAll('iframe')].map((frame) => frame.getAttribute('src'));
  expect(frames).toEqual(['/decks/intro/?view=slides', '/physics/intro/?view=slides']);
  expect(textsOf(document, 'b').sort()).toEqual(['/physics/intro/', '/physics/live/']);
});

test('finds data beside each post that is handed its components', () => {
  expect(described(built('posts/a/post'))).toContain('41');
  expect(described(built('posts/b/post'))).toContain('52');
});

test('gives a feed the description of a chart', () => {
  const { document } = parseHTML(
    /CDATA\[([^]*)\]\]>/.exec(site.read('client/feed.xml'))[1].replace(/[^]*/, '<div>$&</div>'),
  );
  expect(textsOf(document, 'div *')).toEqual(['Before', described(built('posts/a/post'))]);
});

test('gives another locale each deck as a fallback', () => {
  expect(textsOf(built('fr/decks/live'), '[data-slide-num] h1')).toEqual(['Sum 3']);
  expect(textsOf(built('fr/physics/intro'), '[data-slide-num] h1')).toEqual(['Forces']);
  expect(site.output).not.toContain('WARN');
});
