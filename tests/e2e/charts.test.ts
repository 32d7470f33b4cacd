import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { buildSite, tryBuild } from '../support/astro.ts';
import { violations } from '../support/axe.ts';
import { openPage, serve } from '../support/browser.ts';
import { fence } from '../support/charts.ts';
import { renderDeck } from '../support/deck.ts';
import { REPOSITORY } from '../support/files.ts';

const RETURNS = 'date,a,b\nJan 1 2000,1,-2\nFeb 1 2000,6,NA\nMar 1 2000,-3,4\nApr 1 2000,2,1';
const HORIZON = fence('horizon', { data: 'returns.csv', controls: true, duration: 0 });
const LINES = fence('chart', { data: 'returns.csv' });
const BARS = fence('chart', { type: 'bar', data: { name: ['<b>Oak</b>', 'Elm'], height: [30, 20] } });
const MEASURED = [
  fence('classic', { width: 600, height: 100 }),
  fence('classic', { width: 300, height: 50 }),
  '<Widget name="modern" />',
].join('\n\n');

const deck = (slides: Record<number, string>) =>
  Array.from({ length: 9 }, (_, index) => `## Slide ${index + 1}\n\n${slides[index + 1] ?? 'Text.'}`).join(
    '\n\n---\n\n',
  );

/** The files that the tutorial shows, in its order. */
const TUTORIAL = [
  ...readFileSync(join(REPOSITORY, 'docs/writing-a-widget.md'), 'utf8').matchAll(
    /^(`{3,})\w+ title="(.*)"\n([^]*?)^\1$/gm,
  ),
].map(([, , path, text]) => [path, text]);

const DECKS = {
  'returns.csv': RETURNS,
  'late.deck.md': deck({ 8: HORIZON }),
  'plain.deck.md': deck({}),
  'twice.deck.md': deck({ 1: LINES, 2: BARS, 3: HORIZON, 8: LINES, 9: MEASURED }),
  'widgets/classic/config.yml': 'classic:\n  jshead: js/measure.js',
  'widgets/classic/js/measure.js':
    'function measure(box) { box.textContent = box.clientWidth + "x" + box.clientHeight }',
  'widgets/classic/layouts/chart.html':
    '<script>var params = {{{ chartParams }}}; measure(document.getElementById(params.dom))</script>',
  'widgets/modern/config.yml': 'modern:\n  module: island.ts',
  'widgets/modern/island.ts': 'export default (box: HTMLElement) => { box.textContent = String(box.clientWidth) }',
};

let built;
let url: string;
beforeAll(async () => {
  built = await buildSite({
    ...Object.fromEntries(Object.entries(DECKS).map(([path, text]) => [`src/decks/${path}`, text])),
    ...Object.fromEntries(TUTORIAL),
  });
  url = `${await serve(built.dist)}/decks`;
});

const slide = (page, num: number) => page.locator(`[data-slide-num="${num}"]`);
const current = (page) => page.locator('.current[data-slide-num]').getAttribute('data-slide-num');
const islands = (requests: string[]) => requests.filter((request) => /(horizon|chart)-island/.test(request));

async function openChart(path: string, num: number, options = {}) {
  const opened = await openPage(`${url}/${path}/#${num}`, options);
  const slider = slide(opened.page, num).getByRole('slider');
  await slider.waitFor();
  const area = await slide(opened.page, num).locator('.plot-area').boundingBox();
  const at = (x: number, y: number): [number, number] => [area.x + x * area.width, area.y + y * area.height];
  return { ...opened, slider, at, reading: () => slider.getAttribute('aria-valuetext') };
}

describe('loading', () => {
  test("a chart's code is requested when its slide is near, and once", async () => {
    const { page, requests, faults, context } = await openPage(`${url}/late/`);
    await page.waitForLoadState('networkidle');
    expect(islands(requests)).toEqual([]);
    for (let step = 0; step < 7; step++) await page.keyboard.press('ArrowRight');
    await slide(page, 8).getByRole('slider').waitFor();
    expect([islands(requests).length, faults]).toEqual([1, []]);
    await context.close();
  });

  test('a deck with no charts has nothing of them', () => {
    expect(built.read('decks/plain/index.html')).not.toMatch(/horizon|chart|figure\.|data-island/);
    expect(built.read('decks/late/index.html')).toMatch(/horizon-island/);
  });

  test('a chart shows without JavaScript', async () => {
    const { page, context } = await openPage(`${url}/late/`, { javaScriptEnabled: false });
    expect((await page.locator('.plot-area > svg').boundingBox()).height).toBeGreaterThan(200);
    expect(await page.locator('.horizon-controls').isVisible()).toBe(false);
    await context.close();
  });
});

describe('the horizon island', () => {
  test('follows the pointer and the keys, and never turns the slide', async () => {
    const { page, at, reading, context } = await openChart('late', 8);
    await page.mouse.click(...at(0.36, 0.5));
    expect(await reading()).toBe('Feb 2000: a 6, b no value');
    expect(await page.locator('.horizon-value').allInnerTexts()).toEqual(['6', '–']);
    await page.keyboard.press('ArrowRight');
    expect(await reading()).toBe('Mar 2000: a −3, b 4');
    for (const key of ['End', 'ArrowRight', 'Space', 'Home', 'ArrowLeft']) await page.keyboard.press(key);
    expect([await reading(), await current(page)]).toEqual(['Jan 2000: a 1, b −2', '8']);
    for (const key of ['Escape', 'ArrowRight']) await page.keyboard.press(key);
    await expect.poll(() => current(page)).toBe('9');
    await context.close();
  });

  test('follows a finger, and a swipe over it does not turn the slide', async () => {
    const { page, at, reading, context } = await openChart('late', 8, { hasTouch: true });
    const session = await context.newCDPSession(page);
    const touch = (type: string, share?: number) =>
      session.send('Input.dispatchTouchEvent', {
        type,
        touchPoints: share ? [{ x: at(share, 0.5)[0], y: at(share, 0.5)[1] }] : [],
      });
    await touch('touchStart', 0.95);
    for (const share of [0.7, 0.5, 0.35]) await touch('touchMove', share);
    await touch('touchEnd');
    await expect.poll(reading).toMatch(/^Feb 2000/);
    expect([await page.locator('.horizon-date').isVisible(), await current(page)]).toEqual([true, '8']);
    await context.close();
  });

  test('its controls give the bands that a build would', async () => {
    const { page, context } = await openChart('late', 8);
    await page.getByRole('button', { name: 'More bands' }).click();
    await page.getByRole('button', { name: 'Offset' }).press('Space');
    const shown = await page.$$eval('.horizon-row:first-child use:not([style*="opacity"])', (uses) =>
      uses.map((use) => getComputedStyle(use).transform.replaceAll(' ', '')),
    );
    const { document } = await renderDeck(fence('horizon', { data: RETURNS, bands: 4, mode: 'offset' }));
    expect(shown).toEqual(
      [...document.querySelectorAll('.horizon-row:first-child use')].map((use) => use.getAttribute('transform')),
    );
    expect(await page.locator('.horizon-legend span').allTextContents()).toContain('4.5');
    expect(await current(page)).toBe('8');
    await context.close();
  });
});

describe('tooltips', () => {
  test('sit at the pointer on a slide scaled to a 4K window', async () => {
    const { page, at, reading, context } = await openChart('twice', 2, { viewport: { width: 3840, height: 2160 } });
    const [x, y] = at(0.3, 0.6);
    await page.mouse.move(x, y);
    const box = await slide(page, 2).locator('.chart-tooltip').boundingBox();
    expect([box.x < x, x < box.x + box.width]).toEqual([true, true]);
    expect(Math.abs(y - box.y - box.height)).toBeLessThan(60);
    expect(await reading()).toBe('name <b>Oak</b>, height 30');
    expect(await page.locator('.chart-tooltip b').count()).toBe(0);
    await context.close();
  });

  test('answer a tap and the keys', async () => {
    const { page, at, reading, context } = await openChart('twice', 1, { hasTouch: true });
    await page.touchscreen.tap(...at(0.66, 0.25));
    await expect.poll(reading).toBe('b, date Mar 2000, 4');
    await page.keyboard.press('ArrowUp');
    await page.keyboard.press('ArrowLeft');
    expect([await reading(), await current(page)]).toEqual(['a, date Feb 2000, 6', '1']);
    await context.close();
  });
});

describe('size and looks', () => {
  test('the same chart has the same size on slides 1 and 8, and in print', async () => {
    const { page, context } = await openChart('twice', 1);
    const size = (num: number) =>
      slide(page, num)
        .locator('.plot-area')
        .evaluate((area) => [area.clientWidth, area.clientHeight]);
    const first = await size(1);
    expect(first[0]).toBeGreaterThan(1000);
    await page.goto(`${url}/twice/#8`);
    await slide(page, 8).getByRole('slider').waitFor();
    expect(await size(8)).toEqual(first);
    await page.goto(`${url}/twice/?view=print`);
    await page.waitForSelector('html[data-ready]');
    await page.emulateMedia({ media: 'print' });
    expect([await size(1), await size(8)]).toEqual([first, first]);
    await context.close();
  });

  test.each(['light', 'dark'])(
    'on a %s phone, labels are readable and apart, and axe finds nothing',
    async (colorScheme) => {
      const { page, context } = await openPage(`${url}/twice/?view=read`, {
        viewport: { width: 340, height: 2600 },
        colorScheme,
      });
      await slide(page, 3).getByRole('slider').focus();
      const axes = await page.$$eval('.plot-ticks.plot-x', (all) =>
        all.map((axis) =>
          [...axis.children].map((label) => label.getBoundingClientRect().toJSON()).filter(({ width }) => width),
        ),
      );
      expect(axes).toHaveLength(4);
      for (const labels of axes) {
        expect(labels.length).toBeGreaterThan(1);
        expect(
          labels.filter(
            ({ left, right, height }, index) => height < 13 || right > 340 || left < (labels[index - 1]?.right ?? 0),
          ),
        ).toEqual([]);
      }
      expect(await violations(page)).toEqual([]);
      await context.close();
    },
  );
});

describe("users' widgets", () => {
  test('get their true size on a slide that was not yet shown', async () => {
    const { page, faults, context } = await openPage(`${url}/twice/`);
    expect(await page.locator('.rChart').allTextContents()).toEqual(['600x100', '300x50']);
    await page.goto(`${url}/twice/#8`);
    const modern = page.locator('[data-widget="modern"]');
    await expect.poll(async () => Number(await modern.textContent())).toBeGreaterThan(1000);
    await page.keyboard.press('ArrowRight');
    expect([await modern.evaluate((box) => String(box.clientWidth)), faults]).toEqual([await modern.textContent(), []]);
    await context.close();
  });

  test("the tutorial's widgets work", async () => {
    const { page, faults, context } = await openPage(`${url}/marks/`);
    const dots = () =>
      page.$$eval('[data-widget="dotplot"] span', (all) =>
        all.map(({ style, textContent }) => `${textContent} ${style.left} ${style.bottom}`),
      );
    await expect.poll(dots).toEqual(['4 0% 0em', '7 50% 0em', '7 50% 1.8em', '10 100% 0em', '1 0% 0em', '6 100% 0em']);
    await page.goto(`${url}/meter/`);
    expect([await page.locator('.meter').textContent(), faults]).toEqual(['42%', []]);
    await context.close();
  });

  test("before its last step, the tutorial's module is given the file's rows", async () => {
    const files = Object.fromEntries(
      TUTORIAL.toReversed().map(([path, text]) => [path.replace('src/decks/', ''), text]),
    );
    const { document, messages } = await renderDeck(files['marks.deck.md'], files);
    expect(messages).toEqual([]);
    expect(JSON.parse(document.querySelector('[data-params]').textContent).data[0]).toEqual({ student: 'A', mark: 4 });
  });
});

test('charts are the same in another time zone and locale', async () => {
  const before = built.read('decks/twice/index.html');
  const again = await tryBuild(built.root, { TZ: 'Pacific/Chatham', LC_ALL: 'ar_EG.UTF-8' });
  expect([again.status, again.read('decks/twice/index.html')]).toEqual([0, before]);
});
