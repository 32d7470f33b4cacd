// CSS that is written for Marp or remark, and the looks of ours under it.
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { openPage, serve } from '../support/browser.ts';
import { openSite } from '../support/deck.ts';
import { makeFolder, PNG, writeFiles } from '../support/files.ts';

const site = openSite({
  'a.png': PNG,
  'themes/pier.css': `/* @theme pier */ @import 'gaia';
    section { background: rgb(1, 2, 3); font-size: 30px }
    h1 { font-size: 2rem }
    footer { left: 5%; width: 100% }`,
  'marp.deck.md': `---\nmarp: true\ntheme: pier\nfooter: F\n---\n# A
---\n![bg right:25%](a.png)\n## <!-- fit --> Wide\n<style scoped>h2 { color: rgb(4, 5, 6) }</style>
---\n${'- full\n'.repeat(20)}`,
  'mine.css': `.remark-slide-content > h1 { color: rgb(1, 2, 3) } .title-slide h3 { color: rgb(4, 5, 6) }
    .remark-code-line-highlighted { background: rgb(7, 8, 9) } .remark-inline-code { font-size: 11px }`,
  'remark.deck.md': `---\ntitle: T\nauthor: Statistics staff\noutput:\n  xaringan::moon_reader: {css: mine.css}\n---
# A\n\`b\`\n\`\`\`r\nc #<<\n\`\`\`\n---\ncount: false\nd\n---\ne`,
});
const folder = makeFolder();
for (const entry of site.decks) writeFiles(folder, { [`${entry.slug}.html`]: (await site.render(entry)).html });
site.store.writeTo(join(folder, '_astro/lectern'));
const url = await serve(folder);

const styleOf = (page, selector: string, name: string) =>
  page.$eval(selector, (element, property) => getComputedStyle(element).getPropertyValue(property), name);

test('a Marp theme, a split and a fitted heading show, and only a full slide shrinks', async () => {
  const { page, faults } = await openPage(`${url}/marp.html#2`);
  const box = (selector: string) => page.locator(selector).boundingBox();
  expect(await styleOf(page, '#slide-1 marp-section', 'background-color')).toBe('rgb(1, 2, 3)');
  expect([await styleOf(page, 'h1', 'font-size'), await styleOf(page, 'h2', 'color')]).toEqual([
    '60px',
    'rgb(4, 5, 6)',
  ]);
  expect(await box('[data-direction]')).toEqual({ x: 960, y: 0, width: 320, height: 720 });
  await expect.poll(async () => Math.round((await box('h2 > span')).width / 10)).toBe(82);
  const fits = () => page.$$eval('slide', (slides) => slides.map((slide) => slide.dataset.fit ?? ''));
  await expect.poll(fits).toEqual(['', '', 'shrunk']);
  expect(faults).toEqual([]);
});

test("CSS for remark's classes takes effect, and count: false holds the number", async () => {
  const { page, faults } = await openPage(`${url}/remark.html#1`);
  expect([
    await styleOf(page, '#slide-1 h1', 'color'),
    await styleOf(page, '.title-slide h3', 'color'),
    await styleOf(page, 'pre code > span', 'background-color'),
    await styleOf(page, 'p > code', 'font-size'),
  ]).toEqual(['rgb(1, 2, 3)', 'rgb(4, 5, 6)', 'rgb(7, 8, 9)', '11px']);
  expect(await page.locator('.remark-slide-number').allTextContents()).toEqual(['1 / 3', '2 / 3', '2 / 3', '3 / 3']);
  expect(faults).toEqual([]);
});
