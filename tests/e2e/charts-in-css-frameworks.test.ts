import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { compile } from 'tailwindcss';
import { beforeAll, expect, test } from 'vitest';
import { buildSite } from '../support/astro.ts';
import { violations } from '../support/axe.ts';
import { openPage, serve } from '../support/browser.ts';

const require = createRequire(import.meta.url);
const readPackage = (path: string) => readFileSync(require.resolve(path), 'utf8');

/** The attributes of `<html>`, and the classes of `<main>`. */
const HOSTS = {
  'tailwind-light': ['', 'prose'],
  'tailwind-dark': ['class="dark bg-slate-900"', 'prose prose-invert'],
  'bootstrap-light': ['', ''],
  'bootstrap-dark': ['data-bs-theme="dark"', ''],
};

const pageWith = (sheet: string, root = '', classes = '') => `---
import { Chart, HorizonChart } from 'astro-lectern/components';
const data = [1, 2, 3, 4, 5, 6].flatMap((hour) =>
  ['Dover', 'Brest'].map((port, index) => ({ hour, port, metres: hour * hour - 14 * index })));
---
<html lang="en" ${root}><head><title>Tides</title><link rel="stylesheet" href="/${sheet}.css" /></head><body>
<main class="${classes}" style="width: 640px; max-width: none; margin: 20px; font: 16px/1.5 sans-serif"><h1>Tides</h1>
<HorizonChart data={data} x="hour" y="metres" series="port" bands={3} controls caption="Water level" source="Made up" />
<Chart type="line" data={data} x="hour" y="metres" group="port" yLines={0} height={220} />
<Chart type="box" data={data} x="port" y="metres" height={200} />
</main></body></html>`;

async function tailwindCss() {
  const loadModule = async (id: string) => ({ path: id, base: '', module: require(id) });
  const { build } = await compile(`${readPackage('tailwindcss/index.css')}\n@plugin "@tailwindcss/typography";`, {
    loadModule,
  });
  return build(['prose', 'prose-invert', 'bg-slate-900']);
}

/** Each part of each chart, with its place in the chart and its size. */
async function measure(name: string) {
  const { page, context, faults } = await openPage(`${url}/${name}/`, { viewport: { width: 700, height: 1200 } });
  await page.getByRole('slider').nth(2).waitFor();
  const boxes = await page.$$eval('.lectern-plot :not(.plot-values, .plot-values *, defs, defs *)', (all) =>
    all.map((element) => {
      const [box, chart] = [element, element.closest('.lectern-plot')].map((one) => one.getBoundingClientRect());
      const sizes = box.width + box.height ? [box.left - chart.left, box.top - chart.top, box.width, box.height] : [];
      return `${element.localName} ${sizes.map((size) => Math.round(size + 0.013) || 0)}`;
    }),
  );
  const scheme = await page.$eval('.lectern-plot', (chart) => getComputedStyle(chart).colorScheme);
  const unreadable = await violations(page);
  await context.close();
  return { boxes, isDark: scheme === 'dark', faults: [...faults, ...unreadable] };
}

let url: string;
let alone: string[];
beforeAll(async () => {
  const pages = Object.entries(HOSTS).map(([name, [root, classes]]) => [
    `src/pages/${name}.astro`,
    pageWith(name.split('-')[0], root, classes),
  ]);
  const site = await buildSite({
    ...Object.fromEntries(pages),
    'src/pages/alone.astro': pageWith('none'),
    'public/none.css': '',
    'public/tailwind.css': await tailwindCss(),
    'public/bootstrap.css': readPackage('bootstrap/dist/css/bootstrap.css'),
  });
  url = await serve(site.dist);
  alone = (await measure('alone')).boxes;
});

test.each(Object.keys(HOSTS))('charts look under %s as they do alone', async (name) => {
  expect(alone.length).toBeGreaterThan(50);
  expect(await measure(name)).toEqual({ boxes: alone, isDark: name.endsWith('dark'), faults: [] });
});
