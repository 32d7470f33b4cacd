import { degrees, PDFDocument, rgb } from '@cantoo/pdf-lib';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { Pictures } from '../../integration/deck/assets/pictures/index.ts';
import { importPackagedModule } from '../../integration/deck/widgets/user-modules.ts';
import { renderDeck } from '../support/deck.ts';
import { makeFolder } from '../support/files.ts';

const { image } = await importPackagedModule(`${import.meta.dirname}/../../widgets/pdf/render.ts`);

/** The first page is red on its left half, and the second is all blue. */
async function makePdf(width: number, height: number, turn = 0) {
  const pdf = await PDFDocument.create();
  const first = pdf.addPage([width, height]);
  first.drawRectangle({ width: width / 2, height, color: rgb(1, 0, 0) });
  first.setRotation(degrees(turn));
  pdf.addPage([width, height]).drawRectangle({ width, height, color: rgb(0, 0, 1) });
  return pdf.save();
}

async function pictureOf({ document, site }) {
  const bytes = site.store.get(document.querySelector('article img').src.split('/lectern/')[1])();
  const { data, info } = await sharp(bytes).ensureAlpha().raw().toBuffer({ resolveWithObject: true });
  return { ...info, data };
}

test('an image shows the first page on white, and a link keeps the PDF', async () => {
  const deck = await renderDeck('![Plot](plot.PDF) [file](plot.PDF)', { 'plot.PDF': await makePdf(500, 100) });
  expect(deck.messages).toEqual([]);
  const { width, height, data } = await pictureOf(deck);
  expect(deck.document.querySelector('article img').src).toMatch(/plot\.\w+\.webp$/);
  expect([width, height]).toEqual([2000, 400]);
  expect([[...data.subarray(0, 4)], [...data.subarray(-4)]]).toEqual([
    [255, 0, 0, 255],
    [255, 255, 255, 255],
  ]);
  expect(deck.document.querySelector('article a').href).toMatch(/\.pdf$/);
});

test.for([
  ['turned', [500, 100, 90], [400, 2000]],
  ['huge', [14_000, 1400], [2000, 200]],
  ['tiny', [20, 10], [120, 60]],
])('a %s page has a fitting size', async ([, page, size]) => {
  const { width, height } = await pictureOf(await renderDeck('<img src=a.pdf>', { 'a.pdf': await makePdf(...page) }));
  expect([width, height]).toEqual(size);
});

test.for(['not a PDF', '', '%PDF-1.4\n1 0 obj'])(
  'a broken one (%j) warns and is published as it is',
  async (content) => {
    const deck = await renderDeck('Text\n\n![Plot](a.pdf)', { 'a.pdf': content });
    expect(deck.diagnostics).toMatchObject([
      { severity: 'warning', line: 3, message: expect.stringContaining('This PDF cannot be shown as a picture') },
    ]);
    expect(deck.asset(deck.document.querySelector('article img').src)).toBe(content);
  },
);

test('a later build takes the page from the cache, and warns again of a broken file', async () => {
  const folder = makeFolder();
  const pdf = Buffer.from(await makePdf(40, 10));
  const broken = Buffer.from('not a PDF');
  const drawn = [];
  const build = (source: Buffer) =>
    new Pictures(folder).drawnOnce(source, () => (drawn.push(source), image(source, { warn() {} })));
  const [first, second] = [await build(pdf), await build(pdf), await build(broken), await build(broken)];
  expect(Buffer.from(second.bytes)).toEqual(Buffer.from(first.bytes));
  expect(drawn).toEqual([pdf, broken, broken]);
});

test('the same content is converted once', async () => {
  const pdf = await makePdf(30, 10);
  const [first, second] = await Promise.all([image(pdf, {}), image(pdf.slice(), {})]);
  expect(first.bytes).toBe(second.bytes);
});
