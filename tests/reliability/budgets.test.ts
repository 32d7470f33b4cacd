import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { courseFiles } from '../bench/course.mjs';
import { buildSite } from '../support/astro.ts';
import { openPage, serve } from '../support/browser.ts';

test('a 30-slide deck with code and math keeps to its budgets, as Chromium loads it', async () => {
  const [source] = Object.values(courseFiles(1, 30));
  const { dist } = await buildSite({ 'src/decks/talk.deck.md': source }, { lectern: { search: true } });
  const { page, requests, faults } = await openPage(`${await serve(dist)}/decks/talk/`);
  for (let slide = 0; slide < 30; slide++) await page.keyboard.press('ArrowRight');
  await page.waitForURL(/#(slide-)?30$/);
  await page.waitForLoadState('networkidle');

  const paths = [...new Set(requests.map((url) => new URL(url).pathname.replace(/\/$/, '/index.html')))];
  const size = (type: RegExp) =>
    paths
      .filter((path) => type.test(path))
      .reduce((sum, path) => sum + gzipSync(readFileSync(join(dist, path))).length, 0);
  const inline = await page.locator('script:not([src], [type="application/json"])').allTextContents();
  const sizes = {
    html: size(/\.html$/),
    css: size(/\.css$/),
    js: size(/\.js$/),
    inlineJs: gzipSync(inline.join('')).length,
    fonts: size(/\.woff2$/),
  };
  console.log('Gzipped bytes:', JSON.stringify(sizes));

  expect(faults).toEqual([]);
  expect(Math.min(...Object.values(sizes))).toBeGreaterThan(0);
  expect(sizes.js + sizes.inlineJs).toBeLessThanOrEqual(8000);
  expect(sizes.html + sizes.css + sizes.js).toBeLessThanOrEqual(24_000);
});
