// Authors' CSS that counts on the geometry of the old tool's slide, as a browser lays it out.
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { openPage, serve } from '../../support/browser.ts';
import { openSite } from '../../support/deck.ts';
import { makeFolder, writeFiles } from '../../support/files.ts';

const site = openSite({
  'band.css': '.remark-slide-content { border-top: 90px solid teal } .remark-slide-content > h1 { margin-top: -100px }',
  'remark.deck.md': '---\ndialect: remark\ncss: band.css\n---\n# Ebb\n\nText',
  'gaia.deck.md': '---\nmarp: true\ntheme: gaia\nfooter: Tides\n---\n# Ebb',
});
const folder = makeFolder();
for (const entry of site.decks) writeFiles(folder, { [`${entry.slug}.html`]: (await site.render(entry)).html });
site.store.writeTo(join(folder, '_astro/lectern'));
const url = await serve(folder);

test.each(['slides', 'print'])("a heading on a remark slide's border is seen in the view %s", async (view) => {
  const { page } = await openPage(`${url}/remark.html?view=${view}`);
  await page.waitForSelector(view === 'print' ? '.paper-slide' : 'slide.current');
  const found = await page.$eval('slide h1', (heading) => {
    const { left, top, height } = heading.getBoundingClientRect();
    return document.elementFromPoint(left + 300, top + height / 2)?.tagName;
  });
  expect(found).toBe('H1');
});

test("gaia's footer is a bar from edge to edge", async () => {
  const { page } = await openPage(`${url}/gaia.html`);
  expect(await page.locator('marp-section footer').boundingBox()).toEqual({ x: 0, y: 650, width: 1280, height: 70 });
});
