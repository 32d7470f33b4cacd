// One site with incremental builds, an assets prefix, a strict-dynamic policy, and a prefix for every locale.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { buildSite, tryBuild } from '../support/astro.ts';
import { openPage, serve } from '../support/browser.ts';
import { startDev } from '../support/dev.ts';
import { PNG, writeFiles } from '../support/files.ts';
import { astroPage, configWith, IMPORT, POSTS, returns } from './support.ts';

let site;
beforeAll(async () => {
  site = await buildSite({
    'astro.config.mjs': configWith(
      `lectern({ route: '/', search: false }), lectern({ dir: 'src/physics', route: '/physics', search: false })`,
      `cacheDir: '.cache', experimental: { incrementalBuild: true }, prerenderConflictBehavior: 'error',
      build: { assetsPrefix: { png: 'https://pictures.example/', fallback: '/cdn' } },
      security: { csp: { scriptDirective: { strictDynamic: true } } }, markdown: { syntaxHighlight: false },
      i18n: { locales: ['en', 'fr'], defaultLocale: 'en', fallback: { fr: 'en' }, routing: { prefixDefaultLocale: true } },`,
    ),
    'src/decks/intro.deck.md': '# Averages\n\n![A dot](dot.png)',
    'src/decks/dot.png': PNG,
    'src/decks/live.deck.mdx': '# Sum {1 + 2}',
    'src/decks/reveal.deck.md': '---\nframework: revealjs\n---\n\n# Shown',
    'src/physics/intro.deck.md': '# Forces',
    'src/content.config.ts': `${POSTS}\nexport const collections = { posts };`,
    'src/posts/post.mdx': `${IMPORT}\n\n<HorizonChart data="r.csv" x="date" y="r" />`,
    'src/posts/r.csv': returns(41),
    'src/pages/en/[id].astro': astroPage(
      '<Content />',
      `import { getCollection, render } from 'astro:content';
      export const getStaticPaths = async () => (await getCollection('posts')).map((post) => ({ params: { id: post.id }, props: { post }, cacheKey: post.digest }));
      const { Content } = await render(Astro.props.post);`,
    ).replace(IMPORT, ''),
  });
});

const assetsOf = (path: string) => site.read(path).match(/[^"]*\/_astro\/lectern\/[^"]*/g);
const described = () => site.page('en/post/index.html').querySelector('[role=img]').getAttribute('aria-label');

test('builds decks at the top of a site whose locales all have a prefix', () => {
  expect(site.read('live/index.html')).toContain('Sum 3');
  expect(site.read('index.html')).toContain('Averages');
  expect(site.output).not.toContain('WARN');
});

test('puts the prefix for its kind before each asset', () => {
  const urls = [...assetsOf('intro/index.html'), ...assetsOf('en/post/index.html')];
  const { png, others } = Object.groupBy(urls, (url) => (url.endsWith('.png') ? 'png' : 'others'));
  expect(png).toEqual([expect.stringMatching(/^https:\/\/pictures\.example\/_astro\/lectern\/dot\./)]);
  expect(others.filter((url) => !/(^| )\/cdn\/_astro\//.test(url))).toEqual([]);
});

test('runs scripts under strict-dynamic', async () => {
  const { page, faults } = await openPage(`${await serve(site.dist, '/cdn')}/reveal/`);
  await page.locator('.reveal.ready').waitFor();
  await page.goto(page.url().replace('reveal/', 'en/post/'));
  await page.getByRole('slider').waitFor();
  expect(faults.filter((fault) => !fault.includes('404'))).toEqual([]);
});

test('restores a page whole, and renders it again when its data changes', async () => {
  expect((await tryBuild(site.root)).output).toMatch(/en\/post\/index.html.*\((restored|cached)\)/);
  const files = assetsOf('en/post/index.html').filter((url) => url.startsWith('/cdn/'));
  expect(files.length).toBeGreaterThan(2);
  expect(files.filter((url) => !existsSync(join(site.dist, url.slice('/cdn'.length))))).toEqual([]);
  expect(described()).toContain('41');

  writeFiles(site.root, { 'src/posts/r.csv': returns(63) });
  expect((await tryBuild(site.root)).status).toBe(0);
  expect(described()).toContain('63');
});

test('serves both courses in astro dev, with no locale in their URLs, and a chart on demand', async () => {
  const onDemand = astroPage(
    '<Chart type="line" data={[{ x: 1, y: 2 }, { x: 2, y: 77 }]} x="x" y="y" />',
    'export const prerender = false;',
  );
  writeFiles(site.root, { 'src/pages/en/now.astro': onDemand });
  const dev = await startDev(site.root);
  expect(await (await fetch(`${dev.url}/en/now/`)).text()).toMatch(/role="img" aria-label="[^"]*77/);
  for (const [path, text] of Object.entries({
    '/intro/': 'Averages',
    '/live/': 'Sum 3',
    '/physics/intro/': 'Forces',
  })) {
    const response = await fetch(dev.url + path);
    expect([response.status, await response.text()]).toEqual([200, expect.stringContaining(text)]);
  }
  const [sheet] = /\/_astro\/lectern\/[^"]*\.css/.exec(await (await fetch(`${dev.url}/physics/`)).text());
  expect((await fetch(dev.url + sheet)).status).toBe(200);
  expect((await fetch(`${dev.url}/nothing/`)).status).toBe(404);
});
