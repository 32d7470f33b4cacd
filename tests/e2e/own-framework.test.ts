import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { buildSite } from '../support/astro.ts';
import { openPage, serve } from '../support/browser.ts';
import { REPOSITORY } from '../support/files.ts';

/** The framework that the manual builds: each of its fences opens with a comment that names the file. */
const manual = readFileSync(join(REPOSITORY, 'docs/frameworks.md'), 'utf8');
const framework = [...manual.matchAll(/^```\w+\n\S+ (frameworks\/scroller\/\S+).*\n([^]*?)^```/gm)];

const PLACES = { own: '', slidify: 'libraries/' };
const deck = (frontMatter: string) =>
  `---\nframework: scroller\n${frontMatter}\n---\n\n## One\n\n$x^2$\n\n--- &boxed #two\n\n## Two\n\n*** =pnotes\n\nAside`;

let url: string;
beforeAll(async () => {
  const files = {
    'src/decks/own/index.deck.md': deck(''),
    'src/decks/slidify/index.deck.md': deck('accent: navy'),
    'src/decks/assets/layouts/boxed.html': '<slide><hgroup>{{{ slide.header }}}</hgroup>{{{ slide.content }}}</slide>',
  };
  for (const [folder, parent] of Object.entries(PLACES))
    for (const [, path, text] of framework) files[`src/decks/${folder}/${parent}${path}`] = text;
  url = await serve((await buildSite(files, { lectern: { strict: true, title: 'Seas' } })).dist);
});

test.each([
  ['own', 'rgb(0, 128, 128)'],
  ['slidify', 'rgb(0, 0, 128)'],
])("the manual's framework plays a deck from the %s folder", async (folder, accent) => {
  const { page, faults } = await openPage(`${url}/decks/${folder}/`);
  expect(await page.textContent('header a')).toBe('Seas');
  expect(await page.locator('main > section').count()).toBe(2);
  expect(await page.locator('math').isVisible()).toBe(true);
  expect(await page.$eval('h2', (heading) => getComputedStyle(heading).color)).toBe(accent);
  await page.keyboard.press('ArrowRight');
  await page.waitForURL(/#two$/);
  expect(await page.getByText('Aside').isVisible()).toBe(false);
  expect(faults).toEqual([]);
});
