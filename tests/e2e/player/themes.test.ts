import type { Page } from 'playwright-core';
import { beforeAll, expect, test } from 'vitest';
import { renderIndex } from '../../../integration/course/index-page.ts';
import { violations } from '../../support/axe.ts';
import { openPage } from '../../support/browser.ts';
import { openSite } from '../../support/deck.ts';
import { writeFiles } from '../../support/files.ts';
import { boxOf, jump, publish, styleOf } from './support.ts';
import { THEME_FILES, themeDeck, THEMES } from './theme-deck.ts';

let url: (name: string, rest?: string) => string;
let page: Page;
let faults: string[];
beforeAll(async () => {
  const decks = Object.fromEntries(THEMES.map((theme) => [`${theme}.deck.md`, themeDeck(theme)]));
  const published = await publish({
    ...THEME_FILES,
    ...decks,
    'own.deck.md': themeDeck('seminar own'),
    'assets/themes/own.css': ':root { --lectern-band: rgb(0, 90, 80) } h2 { font-weight: 300 }',
  });
  for (const theme of THEMES) {
    const site = openSite({ 'config.yml': `theme: ${theme}`, 'week-1/a.deck.md': '## One' }, { search: false });
    writeFiles(published.dist, { [`decks/${theme}/course.html`]: await renderIndex(site) });
    site.store.writeTo(`${published.dist}/${site.urls.assetsPath}`);
  }
  ({ url } = published);
  ({ page, faults } = await openPage('about:blank', { reducedMotion: 'reduce' }));
});

/** What axe finds on the page in light and in dark. */
async function inBothSchemes() {
  const found = [];
  for (const scheme of ['light', 'dark']) {
    await page.evaluate((name) => (document.documentElement.dataset.theme = name), scheme);
    found.push(...(await violations(page)).map((fault) => `${scheme} ${page.url()} ${fault}`));
  }
  return found;
}

test.each(THEMES)('%s fits each slide, and axe finds no violation', { timeout: 300_000 }, async (theme) => {
  // The print view lays out all slides at once, as they are on screen.
  await page.goto(url(theme, '?view=print'));
  await page.waitForSelector('#tabs > .slide-footer');
  await page.evaluate(() => document.fonts.ready);
  expect(await page.$$eval('slide[data-fit]', (slides) => slides.map(({ id }) => id))).toEqual([]);
  const found = await inBothSchemes();
  for (const rest of ['#quiz', 'course.html']) {
    await page.goto(url(theme, rest));
    found.push(...(await inBothSchemes()));
  }
  expect(found).toEqual([]);
  expect(faults).toEqual([]);
});

test("a user's theme overrules a built-in one, and the bar leads to a section", async () => {
  await page.goto(url('own', '#text'));
  expect(await styleOf(page, '#text > hgroup', 'background-color')).toBe('rgb(0, 90, 80)');
  expect(await styleOf(page, '#text h2', 'font-weight')).toBe('300');
  await page.click('#text [data-title=Practice]');
  await page.waitForSelector('#practice.current');
});

test('a picture fills its side or the slide, clear of the text', async () => {
  await page.goto(url('bold', '#left'));
  const picture = await boxOf(page, '#left img');
  expect(picture).toMatchObject({ left: 0, top: 0, height: 720 });
  expect((await boxOf(page, '#left h2')).left).toBeGreaterThan(picture.right);
  await jump(page, 'right');
  expect((await boxOf(page, '#right h2')).right).toBeLessThan((await boxOf(page, '#right img')).left);
  await jump(page, 'full');
  expect(await boxOf(page, '#full img')).toMatchObject({ left: 0, top: 0, width: 1280, height: 720 });
});
