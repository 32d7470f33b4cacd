import { beforeAll, expect, test } from 'vitest';
import { violations } from '../support/axe.ts';
import { openPage, serve } from '../support/browser.ts';
import { buildExample } from '../support/example.ts';
import { listFiles } from '../support/files.ts';

const BASE = '/stats-101';
const DECKS = [
  'week-01/describing-data',
  'week-02/probability',
  'week-03/normal',
  'week-03/binomial',
  'week-04/sampling',
  'week-04/testing',
  'week-05/regression',
  'week-05/residuals',
  'week-06/horizon',
];

let site: Awaited<ReturnType<typeof buildExample>>;
let url: string;
beforeAll(async () => {
  site = await buildExample({ base: BASE, site: 'https://example.edu' });
  url = await serve(site.dist, BASE);
});

test.each(DECKS)('a clicker goes through every slide of %s, and none is overfull', async (deck) => {
  const { page, context, faults } = await openPage(`${url}/decks/${deck}/`, { reducedMotion: 'reduce' });
  await page.waitForSelector('html[data-view=slides]');
  await page.locator('#slide-0 h1').waitFor();
  const built = site.page(`decks/${deck}/index.html`);
  const count = built.querySelectorAll('[data-slide-num]').length;
  const steps = built.querySelectorAll('[data-slide-num], .fragment, [data-layout=vertical] > section').length;
  const seen = new Set(['#0']);
  for (let step = 0; step < steps; step++) {
    await page.keyboard.press('PageDown');
    seen.add(await page.evaluate(() => location.hash));
  }
  expect([...seen].filter((hash) => /^#\d+$/.test(hash))).toEqual(Array.from({ length: count }, (_, n) => `#${n}`));

  // The print view waits for every chart, diagram, picture and font before it measures.
  await page.goto(`${url}/decks/${deck}/?view=print`);
  await page.waitForSelector('html[data-ready]');
  expect(await page.$$eval('[data-fit]', (slides) => slides.map(({ id }) => id))).toEqual([]);
  await context.close();
  expect(faults).toEqual([]);
});

test('the links lead from the home page through the course to the article', async () => {
  const { page, context, faults } = await openPage(`${url}/`);
  await page.frameLocator('iframe').getByRole('heading', { name: 'Longer flippers, heavier birds' }).waitFor();
  const listed = await page.$$eval('.deck-list a', (links) => links.map((link) => link.getAttribute('href')));
  expect(listed).toEqual(DECKS.map((deck) => `${BASE}/decks/${deck}/`));
  expect(await violations(page)).toEqual([]);

  await page.getByRole('link', { name: 'Lectures' }).click();
  await page.getByRole('link', { name: 'Describing data' }).click();
  for (const [index, deck] of DECKS.entries()) {
    await page.waitForURL(`${url}/decks/${deck}/**`);
    if (DECKS[index + 1]) await page.locator('a[rel=next]').first().dispatchEvent('click');
  }
  await page.evaluate(() => (location.hash = '7'));
  await page.getByRole('link', { name: 'Reading a horizon chart' }).click();
  await page.waitForURL(`${url}/horizon/`);
  await page.locator('[data-widget=horizon]').nth(1).scrollIntoViewIfNeeded();
  await page.getByRole('button', { name: 'Offset' }).or(page.getByLabel('Offset')).first().click();
  expect(await page.locator('[data-widget=horizon]').count()).toBe(3);
  expect(await violations(page)).toEqual([]);
  await context.close();
  expect(faults).toEqual([]);
});

test('every link within the site names a page, and a slide that is on it', () => {
  const files = listFiles(site.dist);
  const links = files
    .filter((file) => file.endsWith('.html'))
    .flatMap((file) =>
      [...site.page(file).querySelectorAll('a[href]')].map(
        (link) => new URL(link.getAttribute('href'), `https://example.edu${BASE}/${file}`),
      ),
    );
  const broken = links.filter(({ pathname, hash }) => {
    const file = pathname.slice(BASE.length + 1).replace(/(^|\/)$/, '$1index.html');
    if (!pathname.startsWith(`${BASE}/`) || !files.includes(file)) return true;
    return /^#\D/.test(hash) && !site.page(file).getElementById(hash.slice(1));
  });
  expect(links.filter(({ hash }) => hash === '#penguins')).toHaveLength(1);
  expect(broken.map(String)).toEqual([]);
});

test('the draft stays out, and the MDX deck has the probabilities that R gives', () => {
  expect(listFiles(site.dist).join()).not.toContain('week-07');
  const { textContent } = site.page('decks/week-03/binomial/index.html').body;
  // pbinom(9, 20, c(0.25, 0.5), lower.tail = FALSE)
  expect(textContent).toMatch(/10 or more is 1\.4%[^]*10 or more is now 58\.8%/);
});
