import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, expect, test } from 'vitest';
import { buildSite } from '../support/astro.ts';
import { violations } from '../support/axe.ts';
import { openPage, serve } from '../support/browser.ts';

const fence = (info: string, code: string) => `\`\`\`${info}\n${code}\n\`\`\``;
const FLOW = 'flowchart LR\n  A[Population] --> B[A random sample]';
const MARKUP = `%%{init: {"securityLevel": "loose"}}%%\nflowchart LR\n  A["<b onclick='this.remove()'>Bold</b>"]`;
const SLIDES = `# Start

---

Two

---

Three

--- #flow

## Flow

${fence('{mermaid}', `%%| fig-cap: "Sampling <1>"\n${FLOW}`)}

--- #dark bg:#102030

${fence('mermaid', FLOW)}

--- #bad

${fence('mermaid', 'flowchart LR\n  A --> --> <b>')}

${fence('mermaid', MARKUP)}
`;

let [site, dist] = ['', ''];
beforeAll(async () => {
  ({ dist } = await buildSite({
    'src/decks/lectern.deck.md': SLIDES,
    'src/decks/revealjs.deck.md': `---\nframework: revealjs\n---\n\n${SLIDES}`,
    'src/decks/onefile.deck.md': `---\nonefile: true\n---\n\n${SLIDES}`,
  }));
  site = `${await serve(dist)}/decks`;
});

const shapeOf = (page, id = 'flow') => page.locator(`#${id} .diagram svg`).getAttribute('viewBox');
const fillOf = (page, id: string) =>
  page
    .locator(`#${id} .node rect`)
    .first()
    .evaluate((box) => getComputedStyle(box).fill);

test('a diagram loads when near, and has one shape on a scaled slide and in print', async () => {
  const { page, requests, faults } = await openPage(`${site}/lectern/`, { viewport: { width: 2560, height: 1440 } });
  await page.waitForSelector('slide.current');
  await page.waitForLoadState('networkidle');
  expect(requests.join()).not.toMatch(/mermaid[^,]*\.js/);
  await page.evaluate(() => (location.hash = 'flow'));
  const shape = await shapeOf(page);
  expect(await page.locator('#flow figcaption').textContent()).toBe('Sampling <1>');
  expect(await violations(page)).toEqual([]);
  await page.goto(`${site}/lectern/?view=print`);
  await page.waitForSelector('[data-ready]');
  expect(await page.locator('.diagram svg').count()).toBe(3);
  expect([await shapeOf(page), await shapeOf(page, 'dark'), faults]).toEqual([shape, shape, []]);
});

test('its colours follow the slide, the theme and the printer', async () => {
  const { page } = await openPage(`${site}/lectern/#flow`);
  const [light, dark] = [await fillOf(page, 'flow'), await fillOf(page, 'dark')];
  expect(light).not.toBe(dark);
  await page.emulateMedia({ colorScheme: 'dark' });
  await expect.poll(() => fillOf(page, 'flow')).toBe(dark);
  await page.emulateMedia({ media: 'print' });
  await expect.poll(() => fillOf(page, 'flow')).toBe(light);
});

test('in reveal.js a mistake shows with the source, and a label cannot hold a handler', async () => {
  const { page, faults } = await openPage(`${site}/revealjs/#bad`);
  expect(await page.locator('.diagram-error').textContent()).toContain('Parse error on line 2');
  expect(await page.locator('#bad pre').first().textContent()).toContain('--> <b>');
  expect(await page.locator('#bad svg b').getAttribute('onclick')).toBeNull();
  expect(faults).toEqual([]);
});

test('a onefile deck draws with no request', async () => {
  const { page, requests } = await openPage(`${pathToFileURL(join(dist, 'decks/onefile/index.html'))}#flow`);
  await page.locator('#flow svg').getByText('A random sample').waitFor();
  expect(requests).toHaveLength(1);
});

test('without JavaScript the source shows', async () => {
  const { page } = await openPage(`${site}/lectern/`, { javaScriptEnabled: false });
  expect(await page.locator('#flow pre').innerText()).toContain('A[Population]');
});
