import { readFileSync, statSync } from 'node:fs';
import { createServer } from 'node:http';
import { basename, join } from 'node:path';
import { lookup } from 'mrmime';
import type { Page } from 'playwright-core';
import sharp from 'sharp';
import { expect, onTestFinished, test } from 'vitest';
import { exportDecks } from '../../../integration/export/pdf/export.ts';
import { deckOf, jump, PHONE, picture, times } from '../../e2e/player/support.ts';
import { openPage, serve } from '../../support/browser.ts';
import { openSite } from '../../support/deck.ts';
import { writeFiles, type Files } from '../../support/files.ts';
import { animation, photograph } from './samples.ts';

const LARGE = await photograph(3300, 1901).jpeg({ quality: 92 }).toBuffer();

async function publish(files: Files, options = {}) {
  const site = openSite(files, { search: false, ...options });
  const dist = join(site.settings.root, 'dist');
  const decks = [];
  for (const entry of site.decks) {
    const { html, diagnostics, outline } = await site.render(entry);
    expect(diagnostics).toEqual([]);
    writeFiles(dist, { [`${entry.href}index.html`]: html });
    decks.push({ entry, outline, diagnostics });
  }
  site.store.writeTo(join(dist, site.urls.assetsPath));
  return { site, decks, dist, origin: await serve(dist) };
}

const IMAGES = [
  '![A](a.jpg)',
  '<img src="a.jpg" width="300" alt="A">',
  '<img src="a.jpg" height="200" alt="A">',
  '<img src="a.jpg" style="width: 40%" alt="A">',
  '<img src="a.jpg" style="max-height: 150px" alt="A">',
  '<img src="a.jpg" class="natural" alt="A"><style>.natural { all: initial; zoom: 0.1 }</style>',
  '<img data-src="a.jpg" alt="A">',
];
const FILES = {
  'a.jpg': LARGE,
  'plain.deck.md': deckOf('title: A', ...IMAGES, '--- bg:a.jpg\n\n## Behind'),
  'reveal.deck.md': deckOf('framework: revealjs', ...IMAGES),
  'one.deck.md': deckOf('onefile: true', IMAGES[0], IMAGES[5]),
  'once.gif': await animation({ loop: 1, delay: [20, 1500, 20] }),
  'moving.deck.md': '![A](once.gif)\n\n---\n\n## After',
  'tiles.deck.md': deckOf('title: A', '--- bg:a.jpg\n\n<style>slide { background-size: auto }</style>'),
};
const [light, heavy] = await Promise.all([publish(FILES), publish(FILES, { pictures: false })]);

const boxesOf = (page: Page) =>
  page.$$eval('[data-slide-num] img', async (images: HTMLImageElement[]) => {
    for (const image of images) image.loading = 'eager';
    await Promise.all(images.filter(({ src }) => src).map((image) => image.decode()));
    return images
      .filter(({ src }) => src)
      .flatMap((image) => [image.getBoundingClientRect().width, image.getBoundingClientRect().height]);
  });

async function colourAt(page: Page, x: number, y: number) {
  const shot = await page.screenshot({ clip: { x, y, width: 1, height: 1 } });
  return (await sharp(shot).removeAlpha().raw().toBuffer()).toString('hex');
}

async function widthsFetched(requests: string[]) {
  const files = requests.filter((url) => /\.(webp|jpg)$/.test(url)).map((url) => new URL(url).pathname);
  const sizes = await Promise.all([...new Set(files)].map((path) => sharp(join(light.dist, path)).metadata()));
  return sizes.map(({ width }) => Math.round(width / 100) * 100);
}

test.each([
  ['plain/?view=print', {}, [2500]],
  ['reveal/?view=print', {}, [2500]],
  ['one/?view=print', {}, []],
  ['plain/?view=read', { ...PHONE, deviceScaleFactor: 3 }, [1200]],
])('shrunk pictures keep their size in %s, and one file is fetched for them', async (path, device, widths) => {
  const [after, before] = await Promise.all(
    [light, heavy].map(async ({ origin }) => {
      const opened = await openPage(`${origin}/decks/${path}`, device);
      await opened.page.waitForSelector(path.endsWith('print') ? 'html[data-ready]' : '.lectern-contents', {
        state: 'attached',
      });
      return { ...opened, boxes: await boxesOf(opened.page) };
    }),
  );
  expect(Math.min(...before.boxes)).toBeGreaterThan(50);
  expect(after.boxes).toEqual(before.boxes.map((length) => expect.closeTo(length, 0)));
  expect(await widthsFetched(after.requests)).toEqual(widths);
  expect(after.faults).toEqual([]);
  await Promise.all([after.context.close(), before.context.close()]);
});

test('a background that is shown at its own size keeps its pixels', async () => {
  const [url] = /\/_astro[^"]*\.webp/.exec(readFileSync(join(light.dist, 'decks/tiles/index.html'), 'utf8'));
  expect(await sharp(join(light.dist, url)).metadata()).toMatchObject({ width: 3300, height: 1901 });
});

test('a script can show another picture in the place of a shrunk one', async () => {
  const { page } = await openPage(`${light.origin}/decks/plain/#1`);
  await page.$eval(
    'article img',
    (image: HTMLImageElement, src) => (image.src = src),
    `data:image/svg+xml,${picture(30, 20)}`,
  );
  await expect.poll(() => page.$eval('article img', (image: HTMLImageElement) => image.naturalWidth)).toBe(30);
});

test('a GIF that plays once ends, and starts again on return, as a WebP', async () => {
  const { page } = await openPage(`${light.origin}/decks/moving/`);
  const box = await page.locator('article img[src$=webp]').boundingBox();
  const ground = () => colourAt(page, box.x + box.width / 2, box.y + 5);
  await expect.poll(ground).toBe('ddffff');
  await jump(page, 2);
  await expect.poll(ground).not.toBe('ddffff');
  await jump(page, 1);
  await expect.poll(ground).toBe('ffffdd');
});

test('a PDF holds the JPEG itself, and not the pixels of a WebP', async () => {
  const { site, dist } = light;
  const decks = light.decks.filter(({ entry }) => /one|plain/.test(entry.slug));
  const log = { info: () => {}, warn: () => {} };
  const pdfs = await exportDecks({ site, decks, builtFolder: dist, out: join(dist, 'pdf'), log });
  expect(pdfs.map(({ file }) => readFileSync(file).includes(LARGE))).toEqual([true, true]);
});

test.each(['lectern', 'revealjs'])(
  'a %s deck shows each kind of picture after its server has stopped',
  async (framework) => {
    const ways = [
      '![A](0.svg)',
      '<img data-src="1.svg" alt="A">',
      '<img srcset="2.svg 1x" alt="A">',
      '--- bg:3.svg\n\n## Behind',
      '<div style="height: 600px; background: url(4.svg)"></div>',
      '<div class="framed"></div><style>.framed { height: 600px; background: url(5.svg) }</style>',
      '<video poster="6.svg" width="1000" height="600"></video>',
    ];
    const { dist } = await publish({
      'far.deck.md': deckOf(
        `framework: ${framework}\ntransition: none`,
        ...times(8, (number) => `## Slide ${number}`),
        ...ways,
      ),
      ...Object.fromEntries(ways.map((_, index) => [`${index}.svg`, picture(1000 + index, 600, '#c06000')])),
    });
    const asked = new Set<string>();
    const server = createServer(({ url }, response) => {
      const file = join(dist, url.replace(/\/$/, '/index.html'));
      if (!statSync(file, { throwIfNoEntry: false })) return void response.writeHead(404).end();
      // As Netlify answers, so that the browser may not count on its cache.
      response.writeHead(200, { 'content-type': lookup(file), 'cache-control': 'max-age=0, must-revalidate' });
      response.end(readFileSync(file), () => file.endsWith('.svg') && asked.add(file));
    });
    const stop = () => server.close().closeAllConnections();
    onTestFinished(stop);
    await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
    const url = `http://127.0.0.1:${server.address().port}/decks/far/`;

    await (await openPage(url)).page.waitForLoadState('networkidle');
    // Nothing puts off a poster, and a reveal.js deck is a plain document until its script has run.
    const unasked = framework === 'lectern' ? /^[0-5]/ : /^[13]/;
    expect([...asked].filter((file) => unasked.test(basename(file)))).toEqual([]);
    const { page } = await openPage(url, { savesData: false });
    await expect.poll(() => asked.size).toBe(ways.length);
    await page.waitForLoadState('networkidle');
    stop();
    const colour = () => colourAt(page, 640, 400);
    for (const [index, way] of ways.entries()) {
      await jump(page, 1);
      await expect.poll(colour).not.toBe('c06000');
      await jump(page, `slide-${9 + index}`);
      await expect.poll(colour, { message: way }).toBe('c06000');
    }
  },
);
