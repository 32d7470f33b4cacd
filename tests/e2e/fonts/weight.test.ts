// What Chromium fetches, and which fonts it draws with.
import { mkdirSync, statSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { openPage, serve } from '../../support/browser.ts';
import { openSite } from '../../support/deck.ts';
import { makeFolder } from '../../support/files.ts';

const BUDGET = 130_000;
const BODY = String.raw`## Estimating *β* in Łódź

Gödel’s **naïve** café, *déjà vu* in Brno, Plzeň and İzmir — and ***both***.

$$\hat\beta = \arg\min_\theta \sum_{i=1}^n \left(y_i - f'(x_i)\right)^2 + \lambda \int_\Omega \sqrt{\sigma^2} \, d\mu$$

~~~r
fit <- lm(y ~ x) # größer
~~~
`;
const deck = (frontMatter: string, more = '') => `---\n${frontMatter}\n---\n\n${BODY}\n${more}`;
const WITHIN_BUDGET = {
  default: deck('', String.raw`*Dvořák*, $\mathbf{X}\in\mathbb{R}^n$`),
  academic: deck('theme: academic', '*Dvořák*'),
  seminar: deck('theme: seminar', '*Dvořák*'),
  contrast: deck('theme: contrast', '*Dvořák*'),
  bold: deck('theme: bold').replaceAll('*', '').replace(' in Łódź', ''),
  revealjs: deck('framework: revealjs', '*Dvořák*'),
  shower: deck('framework: shower', '*Dvořák*'),
  impressjs: deck('framework: impressjs', '*Dvořák*'),
};

let folder: string;
let origin: string;
beforeAll(async () => {
  const decks = {
    ...WITHIN_BUDGET,
    onefile: deck('onefile: true', String.raw`$\mathfrak{g} \oint$`),
    scripted: deck('', '<script>/* Any script may add text. */</script>'),
    light: deck('', '<p id="light" style="font-weight: 200">Thin words</p><p id="usual">Thin words</p>'),
    ligatures: deck('', '<style>p code { font-variant-ligatures: normal }</style>\n\n`a != b`'),
  };
  const site = openSite(Object.fromEntries(Object.entries(decks).map(([name, text]) => [`${name}.deck.md`, text])));
  folder = makeFolder();
  for (const entry of site.decks) {
    mkdirSync(join(folder, entry.slug));
    writeFileSync(join(folder, entry.slug, 'index.html'), (await site.render(entry)).html);
  }
  site.store.writeTo(join(folder, '_astro/lectern'));
  origin = await serve(folder);
});

/** Opens a deck as a student does, so it also fetches ahead. */
async function open(name: string) {
  const { page, context, requests, faults } = await openPage(`${origin}/${name}/`, { savesData: false });
  const session = await context.newCDPSession(page);
  const settle = async () => {
    await page.evaluate(() => new Promise((resolve) => requestIdleCallback(() => requestIdleCallback(resolve))));
    await page.evaluate(() => document.fonts.ready);
  };
  await settle();
  return {
    page,
    faults,
    fetched: () => [...new Set(requests.filter((url) => url.endsWith('.woff2')).map((url) => basename(url)))],
    /** The fonts of this computer that the elements are drawn with. */
    async systemFonts(selector: string) {
      await settle();
      await session.send('DOM.enable');
      await session.send('CSS.enable');
      const { root } = await session.send('DOM.getDocument');
      const { nodeIds } = await session.send('DOM.querySelectorAll', { nodeId: root.nodeId, selector });
      const answers = await Promise.all(
        nodeIds.map((nodeId) => session.send('CSS.getPlatformFontsForNode', { nodeId })),
      );
      const fonts = answers.flatMap((answer) => answer.fonts);
      expect(fonts.length).toBeGreaterThan(0);
      return fonts.filter(({ isCustomFont }) => !isCustomFont).map(({ familyName }) => familyName);
    },
  };
}

const TEXT = '[data-slide-num] :is(strong, p > em, mi, mo, mn)';

test.for(Object.keys(WITHIN_BUDGET))('%s: code, math and accents take at most 130 KB of fonts', async (name) => {
  const { page, fetched, systemFonts, faults } = await open(name);
  expect(await systemFonts(TEXT)).toEqual([]);
  const bytes = fetched().reduce((sum, file) => sum + statSync(join(folder, '_astro/lectern', file)).size, 0);
  expect(bytes, fetched().join()).toBeLessThanOrEqual(BUDGET);
  expect(faults).toEqual([]);
  await page.close();
});

test('a onefile deck has the glyphs that it needs, and few others', async () => {
  const { fetched, systemFonts } = await open('onefile');
  expect(await systemFonts(TEXT)).toEqual([]);
  expect(fetched()).toEqual([]);
  expect(statSync(join(folder, 'onefile/index.html')).size).toBeLessThan(400_000);
});

test('text and formulas that a script adds have their glyphs', async () => {
  const { page, systemFonts } = await open('scripted');
  await page.$eval('article', (article) => {
    const formula = '<math><mi>𝔤</mi><mo>⊗</mo><mi>𝛀</mi><mo>⇌</mo><mi>ℵ</mi></math>';
    article.innerHTML = `<div id="later"><p>Þór ẞ ǎ ʃ ½</p><p><i>ǒ ÿ</i></p><p><code>ő ƒ</code></p>${formula}</div>`;
  });
  expect(await systemFonts('#later *')).toEqual([]);
});

test('a light weight is still light', async () => {
  const { page, systemFonts } = await open('light');
  expect(await systemFonts('#light')).toEqual([]);
  const widthOf = (selector: string) =>
    page.$eval(selector, (paragraph) => {
      const range = new Range();
      range.selectNodeContents(paragraph);
      return range.getBoundingClientRect().width;
    });
  expect(await widthOf('#light')).toBeLessThan((await widthOf('#usual')) - 2);
});

test('ligatures can still be turned on', async () => {
  const { page } = await open('ligatures');
  const code = page.locator('p code');
  const joined = await code.screenshot();
  await code.evaluate((element) => (element.style.fontVariantLigatures = 'none'));
  expect((await code.screenshot()).equals(joined)).toBe(false);
});
