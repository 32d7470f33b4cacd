import { readdirSync, readFileSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { deflateSync } from 'node:zlib';
import fc from 'fast-check';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { Site } from '../../../integration/course/site.ts';
import { Pictures } from '../../../integration/deck/assets/pictures/index.ts';
import { withoutLocation } from '../../../integration/deck/assets/pictures/location.ts';
import { fullSize } from '../../../integration/deck/assets/pictures/sizes.ts';
import { openSite, renderDeck, renderEntry } from '../../support/deck.ts';
import { writeFiles } from '../../support/files.ts';
import { animation, EXIF_WITH_PLACE, photograph, pixelsOf, plot, withChunk, XMP_WITH_PLACE } from './samples.ts';

const PHOTO = await photograph(640, 480).jpeg({ quality: 95 }).toBuffer();
const PLOT = await plot(900, 600).png().toBuffer();

const bytesAt = (site: Site, url: string) => site.store.get(site.urls.assetName(url))() as Buffer;
const picturesOf = (site: Site) => site.store.names.filter((name) => /\.(png|jpe?g|gif|svg|webp)$/.test(name)).sort();

/** What a slide shows for a file. */
async function shown(name: string, source: Buffer | string, options = {}) {
  const deck = await renderDeck(`## A\n\n![A](${name})`, { [name]: source }, options);
  const image = deck.document.querySelector('article img');
  return { ...deck, image, bytes: bytesAt(deck.site, image.src) };
}

describe('a picture', () => {
  test('that is a photograph becomes much lighter, and its source is not published', async () => {
    const { bytes, image, site, messages } = await shown('harbour.JPG', PHOTO);
    expect(image.src).toMatch(/\/harbour\.\w{10}\.webp$/);
    expect(bytes.length).toBeLessThan(PHOTO.length * 0.3);
    expect(picturesOf(site)).toHaveLength(1);
    expect(messages).toEqual([]);
  });

  test('that is a plot keeps the colour of its thin lines, and its clear ground', async () => {
    const { bytes } = await shown('plot.png', PLOT);
    const onWhite = (picture: Buffer) => sharp(picture).flatten({ background: '#fff' }).raw().toBuffer();
    const [before, after] = await Promise.all([onWhite(PLOT), onWhite(bytes)]);
    expect(bytes.length).toBeLessThan(PLOT.length * 0.6);
    expect(before.filter((value, at) => Math.abs(value - after[at]) > 48).length).toBeLessThan(200);
    expect((await pixelsOf(bytes))[3]).toBe(0);
  });

  test('of few colours loses nothing', async () => {
    const source = await plot(900, 600, '#fff').png({ palette: true, effort: 1, compressionLevel: 1 }).toBuffer();
    const { bytes } = await shown('plot.png', source);
    expect(bytes.length).toBeLessThan(source.length);
    expect((await pixelsOf(bytes)).equals(await pixelsOf(source))).toBe(true);
  });

  test('is turned as its camera asks', async () => {
    const source = await sharp(PHOTO).withMetadata({ orientation: 6 }).jpeg({ quality: 95 }).toBuffer();
    const { width, height, orientation } = await sharp((await shown('a.jpg', source)).bytes).metadata();
    expect([width, height, orientation]).toEqual([480, 640, undefined]);
  });

  test.each([
    ['Display P3', 'a.png', () => sharp(PHOTO).withIccProfile('p3').png()],
    ['16 bits', 'a.png', () => sharp(PHOTO).toColourspace('rgb16').png()],
    ['CMYK', 'a.jpg', () => sharp(PHOTO).withIccProfile('cmyk').toColourspace('cmyk').jpeg({ quality: 95 })],
  ])('in %s keeps its colours', async (kind, name, make) => {
    const { bytes, image } = await shown(name, await make().toBuffer());
    const [before, after] = await Promise.all([pixelsOf(PHOTO), pixelsOf(bytes)]);
    expect(image.src).toMatch(/webp$/);
    const error = before.reduce((sum, value, at) => sum + Math.abs(value - after[at]), 0) / before.length;
    expect(error).toBeLessThan(kind === 'CMYK' ? 8 : 3);
  });

  test.each([0, 1, 3])('that moves keeps its frames, their times and its %i loops', async (loop) => {
    const { bytes, image } = await shown('a.gif', await animation({ loop, delay: [100, 250, 900] }));
    expect(await sharp(bytes).metadata()).toMatchObject({ format: 'webp', pages: 3, loop, delay: [100, 250, 900] });
    expect(image.hasAttribute('data-still')).toBe(false);
  });

  test.each([
    ['is already light', 'a.jpg', () => photograph(640, 480).jpeg({ quality: 15, mozjpeg: true }).toBuffer()],
    ['is an animated PNG', 'a.png', async () => withChunk(PLOT, 'acTL', Buffer.from([0, 0, 0, 1, 0, 0, 0, 0]))],
    ['has a gamma of its own', 'a.png', async () => withChunk(PLOT, 'gAMA', Buffer.from([0, 1, 0x86, 0xa0]))],
  ])('that %s is published as it came', async (_, name, make) => {
    const source = await make();
    const { bytes, messages } = await shown(name, source);
    expect(bytes.equals(source)).toBe(true);
    expect(messages).toEqual([]);
  });

  test.each([
    ['a.png', PLOT.subarray(0, 9000)],
    ['a.jpg', PHOTO.subarray(0, 9000)],
    ['a.gif', Buffer.from('<html>Not found</html>'.repeat(200))],
  ])('that is damaged is published as it came, with a notice at its line: %s', async (name, source) => {
    const { bytes, diagnostics } = await shown(name, source);
    expect(bytes.equals(source)).toBe(true);
    expect(diagnostics).toMatchObject([{ severity: 'notice', line: 3, message: expect.stringContaining(name) }]);
  });

  test('is published as it came with pictures: false, and in astro dev', async () => {
    const { bytes, site } = await shown('a.jpg', PHOTO, { pictures: false });
    expect(bytes.equals(PHOTO)).toBe(true);
    const dev = new Site({ ...site.settings, options: { ...site.settings.options, pictures: true }, isDev: true });
    expect(bytesAt(dev, (await renderEntry(dev)).document.querySelector('img').src).equals(PHOTO)).toBe(true);
  });

  test('that is tall or wide still fills a screen', () => {
    expect(fullSize({ width: 6000, height: 4000 })).toEqual({ width: 2352, height: 1568 });
    expect(fullSize({ width: 1200, height: 9000 })).toEqual({ width: 1200, height: 9000 });
    expect(fullSize({ width: 16000, height: 2000 })).toEqual({ width: 8640, height: 1080 });
  });
});

test('each way to show a picture gets the light file, and each other use the source', async () => {
  const source = `---\nassets: {css: own.css}\n---\n\n--- bg:a.jpg\n\n[![A](a.jpg#left)](a.jpg)

<video poster="a.jpg"></video> <img data-src="a.jpg" alt=""> <img srcset="a.jpg 2x" alt="">
<p style="background: url(a.jpg)"></p><style>b { background: url(a.jpg) }</style>

<picture><source type="image/jpeg" srcset="a.jpg"></picture><link rel="icon" href="a.jpg">`;
  const { html, site, document, asset } = await renderDeck(source, {
    'a.jpg': PHOTO,
    'own.css': 'i { background: url(a.jpg) }',
  });
  expect(
    picturesOf(site)
      .map((name) => name.split('.')[2])
      .sort(),
  ).toEqual(['jpg', 'webp']);
  expect(html.match(/a\.\w{10}\.jpg/g)).toHaveLength(3);
  expect(document.querySelector('a > img').src).toMatch(/\.webp#left$/);
  expect(bytesAt(site, document.querySelector('a:has(> img)').href).equals(PHOTO)).toBe(true);
  expect(asset(document.querySelector('link[href*="/own."]').href)).toMatch(/a\.\w{10}\.webp/);
});

test('CSS still finds a picture by a name that it has lost', async () => {
  const rules = ['img[src$=".png"]', 'img[src*=crest]'];
  const files = { 'a.png': PLOT, 'crest.jpg': PHOTO, 'b.jpg': PHOTO, 'assets/css/own.css': `${rules} { border: 0 }` };
  const { document } = await renderDeck('![Plot](a.png) ![Crest](crest.jpg) ![Other](b.jpg)', files);
  expect(rules.map((rule) => document.querySelector(rule).alt)).toEqual(['Plot', 'Crest']);
  expect(document.querySelector('[alt=Other]').src).toMatch(/\/picture\.\w+\.webp$/);
});

test('a onefile deck and a notebook hold light pictures', async () => {
  const { html, site } = await renderDeck('---\nonefile: true\n---\n\n![A](a.jpg)', { 'a.jpg': PHOTO });
  expect(html).toContain('src="data:image/webp');
  expect(picturesOf(site)).toEqual([]);
  const outputs = [{ output_type: 'display_data', metadata: {}, data: { 'image/png': PLOT.toString('base64') } }];
  const cells = [{ cell_type: 'code', metadata: {}, source: 'plot()', outputs }];
  const notebook = openSite({ 'a.deck.ipynb': JSON.stringify({ nbformat: 4, metadata: {}, cells }) });
  await renderEntry(notebook);
  expect(picturesOf(notebook)).toEqual([expect.stringMatching(/\.webp$/)]);
});

describe('where a photograph was taken', () => {
  const placed = () => photograph(320, 240).withExif(EXIF_WITH_PLACE).withXmp(XMP_WITH_PLACE);

  test.each(['jpeg', 'png', 'webp', 'avif'] as const)('is taken out of a %s with no change to it', async (format) => {
    const source = await placed().withMetadata({ orientation: 6 }).toFormat(format, { effort: 1 }).toBuffer();
    const clean = withoutLocation(source);
    const [before, after] = await Promise.all([source, clean].map((bytes) => sharp(bytes).metadata()));
    expect(`${before.exif}${before.xmp}`.match(/HOME-/g)).toHaveLength(2);
    expect(`${after.exif}${after.xmp}${clean}`).not.toContain('HOME-');
    expect(String(after.exif)).toContain('Statistics staff');
    expect(after.orientation).toBe(before.orientation);
    expect((await pixelsOf(clean)).equals(await pixelsOf(source))).toBe(true);
    expect(withoutLocation(clean)).toBe(clean);
  });

  test('is taken out of the text in which ImageMagick keeps it', async () => {
    const { exif } = await sharp(await placed().jpeg().toBuffer()).metadata();
    const text = deflateSync(`\nexif\n${exif.length}\n${exif.toString('hex').replace(/.{72}/g, '$&\n')}\n`);
    const source = withChunk(PLOT, 'zTXt', Buffer.concat([Buffer.from('Raw profile type exif\0\0'), text]));
    expect(withoutLocation(source).equals(PLOT)).toBe(true);
  });

  test('is looked for in damaged files without a fault', async () => {
    const sources = await Promise.all([placed().jpeg().toBuffer(), placed().png().toBuffer()]);
    const damage = fc.array(fc.tuple(fc.nat(700), fc.nat(255)), { maxLength: 12 });
    const property = fc.property(fc.constantFrom(...sources), damage, fc.nat(1500), (source, changes, length) => {
      const bytes = Buffer.from(source.subarray(0, length));
      for (const [at, value] of changes) bytes[at] = value;
      expect(withoutLocation(bytes).length).toBeLessThanOrEqual(bytes.length);
    });
    fc.assert(property, { numRuns: 2000 });
  });

  test.each([95, 5])('is not published with a JPEG of quality %i', async (quality) => {
    const { bytes, messages } = await shown('a.jpg', await placed().jpeg({ quality }).toBuffer());
    expect(String(bytes)).not.toContain('HOME-');
    expect(messages).toEqual([]);
  });

  test('stays in a linked or public file, and the author is told', async () => {
    const source = await placed().jpeg().toBuffer();
    const files = { 'a.jpg': source, '../../public/b.jpg': source };
    const { site, document, diagnostics } = await renderDeck('[![A](a.jpg)](a.jpg)\n\n![B](/b.jpg)', files);
    expect(bytesAt(site, document.querySelector('a:has(> img)').href).equals(source)).toBe(true);
    expect(diagnostics).toMatchObject([
      { severity: 'notice', line: 1, message: expect.stringMatching(/"a.jpg" says where it was taken. It is linked/) },
      { severity: 'notice', line: 3, message: expect.stringMatching(/"b.jpg" says .* public/) },
    ]);
  });
});

describe('a course', () => {
  const drawing = `<svg xmlns="http://www.w3.org/2000/svg">${'<path d="M0 0h9"/>'.repeat(40)}</svg>`;
  const FILES = {
    'one/a.deck.md': '![A](harbour.jpg) ![B](plot.png) ![C](a.svg)',
    'two/b.deck.md': '![A](copy.jpeg) ![B](plot.png) ![C](b.svg)',
    'one/harbour.jpg': PHOTO,
    'two/copy.jpeg': PHOTO,
    'one/plot.png': PLOT,
    'two/plot.png': PLOT,
    'one/a.svg': drawing,
    'two/b.svg': drawing,
  };
  const cacheOf = (site: Site) => join(site.settings.root, 'node_modules/.astro/lectern-pictures');
  const entriesOf = (site: Site) => readdirSync(cacheOf(site)).map((name) => join(cacheOf(site), name));

  async function build({ settings }: Site, order: 'toSorted' | 'toReversed' = 'toSorted') {
    const site = new Site(settings);
    site.workspace.bundler = openSite({}).workspace.bundler;
    const pages = {};
    for (const entry of site.decks[order]()) pages[entry.slug] = (await site.render(entry)).html;
    site.pictures.pruneCache();
    const files = picturesOf(site).map((name) => [name, Buffer.from(site.store.get(name)()).toString('base64')]);
    return { pages, files };
  }

  test('publishes equal files once, and the same in any order, with or without a cache', async () => {
    const site = openSite(FILES);
    const cold = await build(site);
    expect(cold.files.map(([name]) => name.replace(/\.\w{10}/, '')).sort()).toEqual([
      'picture.svg',
      'picture.webp',
      'plot.webp',
    ]);
    const inodes = () => entriesOf(site).map((file) => statSync(file).ino);
    const written = inodes();
    expect(await build(site, 'toReversed')).toEqual(cold);
    expect(inodes()).toEqual(written);
    expect(await build(openSite(FILES), 'toReversed')).toEqual(cold);
  });

  test('mends a damaged cache, and drops what has long been unused', async () => {
    const site = openSite(FILES);
    const cold = await build(site);
    const [first, second] = entriesOf(site);
    writeFileSync(first, readFileSync(first).subarray(0, 500));
    writeFileSync(second, readFileSync(second).fill(7, 300, 310));
    writeFiles(cacheOf(site), { old: 'x', recent: 'x' });
    utimesSync(join(cacheOf(site), 'old'), 0, 0);
    expect(await build(site)).toEqual(cold);
    expect(entriesOf(site).sort()).toEqual([first, second, join(cacheOf(site), 'recent')].sort());
  });

  test.each([
    ['missing', () => undefined],
    ['without its binary', () => ({ version: '0', load: () => undefined })],
  ])('keeps its formats where sharp is %s, and is told once', async (_, findSharp) => {
    const site = openSite(FILES);
    site.workspace.publishing.pictures = new Pictures(cacheOf(site), findSharp);
    for (const entry of site.decks) expect((await site.render(entry)).diagnostics).toEqual([]);
    expect(picturesOf(site).map((name) => name.split('.')[2])).toEqual(expect.arrayContaining(['jpg', 'png']));
    expect(site.report.diagnostics).toMatchObject([{ severity: 'notice', hint: expect.stringContaining('sharp') }]);
  });

  test('builds where no cache can be written', async () => {
    const blocked = openSite({ ...FILES, '../../node_modules/.astro': 'A file is in the way.' });
    expect(await build(blocked)).toEqual(await build(openSite(FILES)));
  });
});
