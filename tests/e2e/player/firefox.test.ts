import { execFileSync } from 'node:child_process';
import { launch } from 'puppeteer-core';
import { expect, onTestFinished, test } from 'vitest';
import { deckOf, publish, times } from './support.ts';

const MEASURES = `<div id="chart">x</div><script>window.seen = document.getElementById('chart').offsetWidth</script>`;

test('Firefox shows, fits and navigates a deck', async () => {
  const crowded = `## Crowded\n\n${times(15, (n) => `- Item ${n}`).join('\n')}`;
  const site = await publish({
    'talk.deck.md': deckOf('title: Talk', '## Steps\n\n> - first', '--- #named\n\n## Named', crowded, MEASURES),
  });
  const executablePath = execFileSync('sh', ['-c', 'command -v firefox-esr || command -v firefox']).toString().trim();
  const browser = await launch({ browser: 'firefox', executablePath, timeout: 120_000 });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  const errors = [];
  page.on('pageerror', (error) => errors.push(error));
  await page.setViewport({ width: 960, height: 540 });
  await page.goto(site.url('talk'));
  const seen = () =>
    page.$$eval('slide, .fragment', (all) =>
      all.filter((one) => one.checkVisibility({ visibilityProperty: true })).map((one) => one.id || one.textContent),
    );

  await expect.poll(seen).toEqual(['slide-0']);
  expect(await page.evaluate('window.seen')).toBe(1136);
  await page.keyboard.press('ArrowRight');
  await expect.poll(seen).toEqual(['slide-1']);
  await page.keyboard.press('PageDown');
  await expect.poll(seen).toEqual(['slide-1', 'first']);
  await page.click('[data-action=next]');
  await expect.poll(seen).toEqual(['named']);
  await page.evaluate(() => history.back());
  await expect.poll(seen).toEqual(['slide-1', 'first']);
  await page.evaluate(() => (location.hash = '#3'));
  await page.waitForSelector('.current[data-fit=shrunk]');
  const box = await page.$eval('.current', (slide) => slide.getBoundingClientRect().toJSON());
  expect(box).toMatchObject({ width: expect.closeTo(960, 0), height: expect.closeTo(540, 0) });
  await page.keyboard.press('o');
  await page.waitForSelector('.lectern-thumb:focus');
  await page.keyboard.press('ArrowLeft');
  await page.keyboard.press('Enter');
  await expect.poll(seen).toEqual(['named']);
  expect(errors).toEqual([]);
});
