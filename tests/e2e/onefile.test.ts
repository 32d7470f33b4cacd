import { copyFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, expect, test } from 'vitest';
import { buildSite } from '../support/astro.ts';
import { openPage } from '../support/browser.ts';
import { makeFolder, PNG } from '../support/files.ts';

const slides = `
## Picture

![A dot](dot.png) and $\\frac{a}{b}$

--- &radio #quiz
## Which is even?

1. Three
2. _Four_

*** .explanation
It halves.

--- #chart
## Returns

\`\`\`horizon
data: returns.csv
x: year
y: change
\`\`\`
`;

let dist: string;
beforeAll(async () => {
  ({ dist } = await buildSite(
    {
      'src/decks/onefile.deck.md': `---\nonefile: true\n---\n${slides}`,
      'src/decks/standalone.deck.md': `---\nmode: standalone\nframework: revealjs\n---\n${slides}`,
      'src/decks/dot.png': PNG,
      'src/decks/returns.csv': 'year,change\n2001,-3\n2002,5\n2003,2',
      'src/decks/assets/css/own.css': 'img { outline: 3px solid; background: url(../../dot.png) }',
      'src/decks/assets/js/own.js': 'window.own = "</script><!--";',
    },
    { astro: { base: '/course' }, lectern: { search: true } },
  ));
});

test.each(['onefile', 'standalone'])('the deck %s works alone from file://, with no request', async (name) => {
  const file = join(makeFolder({}, tmpdir()), 'deck.html');
  copyFileSync(join(dist, 'decks', name, 'index.html'), file);
  const { page, requests, faults } = await openPage(pathToFileURL(file).href);

  await expect
    .poll(() =>
      page.getByAltText('A dot').evaluate((image) => [image.naturalWidth, getComputedStyle(image).outlineStyle]),
    )
    .toEqual([1, 'solid']);
  expect(await page.evaluate(() => window.own)).toBe('</script><!--');
  await expect
    .poll(() =>
      page.evaluate(() =>
        [...document.fonts].some(({ family, status }) => /math/i.test(family) && status === 'loaded'),
      ),
    )
    .toBe(true);

  await page.keyboard.press('PageDown');
  await page.getByLabel('Four').check();
  await page.getByRole('button', { name: /submit|check/i }).click();
  await expect.poll(() => page.locator('#quiz [role=status]').textContent()).toMatch(/right|correct/i);

  await page.keyboard.press('PageDown');
  const chart = page.locator('[data-widget=horizon]');
  await expect
    .poll(async () => (await chart.locator('svg').first().hover({ force: true }), chart.innerText()))
    .toMatch(/\b5\s+2002/);

  expect([requests.filter((url) => !url.startsWith(pathToFileURL(file).href)), faults]).toEqual([[], []]);
});
