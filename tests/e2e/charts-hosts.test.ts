import { beforeAll, expect, test } from 'vitest';
import { violations } from '../support/axe.ts';
import { openPage } from '../support/browser.ts';
import { fence } from '../support/charts.ts';
import { openInWebKit } from '../support/webkit.ts';
import { serveDeck } from './charts-support.ts';

const data = 'land,year,v\nNew Zealand,2000,1\nNew Zealand,2001,-4\nMWANZA,2000,2\nMWANZA,2001,3';
const CHARTS = [
  fence('horizon', { data, controls: true, xLines: 2001, source: 'Made up' }),
  fence('chart', { type: 'box', data, x: 'v', y: 'land', xLimits: [-3, 3] }),
  fence('chart', { type: 'bar', data, x: 'v', y: 'land', group: 'year' }),
];
/** The kinds of rule that sites have for their prose. */
const HOST_CSS = `
  body div :not(a, span) + :not(a, span) { margin-top: 1rem }
  body svg { display: block; max-width: 50%; height: auto; margin-block: 2em; border: 1px solid }
  body table { display: block; width: 100%; margin: 2em 0 }
  body button { margin: 4px }`;

let url: string;
beforeAll(async () => {
  url = await serveDeck(CHARTS.map((chart) => `## Sheep\n\n${chart}`).join('\n\n---\n\n'));
});

test("a site's rules move nothing in a chart, and a screen reader finds its table", async () => {
  const { page, context } = await openPage(`${url}?view=read`, { viewport: { width: 1000, height: 2400 } });
  await page.getByRole('slider').nth(2).waitFor();
  expect(await page.getByRole('table').first().getByRole('cell').allTextContents()).toEqual(['1', '2', '−4', '3']);
  expect(await violations(page)).toEqual([]);
  const boxes = () =>
    page.$$eval('.lectern-plot :not(.plot-values, .plot-values *, defs, defs *)', (all) =>
      all.map((element) => {
        const [box, chart] = [element, element.closest('.lectern-plot')].map((one) => one.getBoundingClientRect());
        const sizes = box.width + box.height ? [box.left - chart.left, box.top - chart.top, box.width, box.height] : [];
        return `${element.localName} ${sizes.map((size) => Math.round(size + 0.013) || 0)}`;
      }),
    );
  const alone = await boxes();
  await page.addStyleTag({ content: HOST_CSS });
  expect(await boxes()).toEqual(alone);
  await context.close();
});

test('WebKit shows the names of rows in full', async () => {
  const page = await openInWebKit(`${url}#1`);
  const cut = (slide: number) =>
    [...document.querySelectorAll(`[data-slide-num="${slide}"] .plot-names.plot-y > span`)].map(
      (name) => name.clientWidth < 40 || name.scrollWidth > name.clientWidth,
    );
  for (const slide of [1, 2, 3]) {
    await expect.poll(() => page.evaluate(cut, slide), { timeout: 10_000 }).toEqual([false, false]);
    await page.press('ArrowRight');
  }
});
