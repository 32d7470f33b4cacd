// Goes through all that a German deck shows or reads out, looking for English.
import type { Page } from 'playwright-core';
import { beforeAll, expect, test } from 'vitest';
import { de } from '../../integration/deck/source/words/de.ts';
import { openPage } from '../support/browser.ts';
import { deckOf, publish } from './player/support.ts';

const SLIDES = [
  '## Eins\n\n> - Eins\n> - Zwei\n\n*** pnotes\n\nZwei',
  '## Zwei\n\n```r\n1\n```\n\n- [x] Eins\n\n::: theorem\nEins\n:::\n\n::: callout-note\nZwei\n:::',
  '--- &radio\n\n## Eins\n\n1. _Eins_\n2. Zwei\n\n*** .hint\n\nEins',
  '--- &tabs\n\n## Zwei\n\n***\nEins\n\n***\nZwei',
  '--- &carousel\n\n***\nEins\n\n***\nZwei',
  '## Eins\n\n```chart\ntype: box\ndata: {Eins: [1, 2, 3, 9]}\n```',
  '## Zwei\n\n```horizon\ndata: {Zwei: [1, 2]}\ncontrols: true\n```',
];
const FRAMEWORKS = ['lectern', 'revealjs', 'shower', 'impressjs'];

const wordsIn = (text: string) => text.toLowerCase().match(/\p{L}{3,}/gu) ?? [];
const GERMAN = new Set([
  ...Object.values(de).flatMap((entry) =>
    wordsIn((typeof entry === 'string' ? entry : Object.values(entry).join(' ')).replace(/\{\w+\}/g, '')),
  ),
  // The deck's own words, the test site's title, and what is printed on keys.
  ...wordsIn(`Eins Zwei März Course Alt Shift Esc ${FRAMEWORKS.join(' ')}`),
]);

/** Every word that the page shows or has for a screen reader, and that is in no German phrase. */
async function foreignWords(page: Page) {
  const texts = await page.$$eval('body *:not(script, style)', (elements) =>
    elements.flatMap((element) => [
      ...[...element.childNodes].map((node) => (node instanceof Text ? node.data : '')),
      ...['title', 'placeholder', 'alt', 'aria-label', 'aria-roledescription', 'aria-valuetext'].map(
        (name) => element.getAttribute(name) ?? '',
      ),
    ]),
  );
  const words = wordsIn(texts.join(' '));
  expect(words.length).toBeGreaterThan(10);
  return [...new Set(words)].filter((word) => !GERMAN.has(word));
}

async function expectGerman(page: Page, selector: string) {
  await page.waitForSelector(selector, { state: 'attached' });
  expect(await foreignWords(page), selector).toEqual([]);
}

let site: Awaited<ReturnType<typeof publish>>;
beforeAll(async () => {
  const german = (name: string) => deckOf(`title: Eins\ndate: 2026-03-05\nlang: de-AT\nframework: ${name}`, ...SLIDES);
  site = await publish({
    ...Object.fromEntries(FRAMEWORKS.map((name) => [`${name}.deck.md`, german(name)])),
    'drei.deck.md': deckOf('title: Eins\nlang: ar\nframework: impressjs', '## Eins'),
    'zwei.deck.md': deckOf('title: Zwei\nlang: ar', ...SLIDES.slice(0, 2)),
  });
});

test('the default player and its views', async () => {
  const { page, faults } = await openPage(site.url('lectern'));
  await expectGerman(page, '.hl-copy');
  await page.keyboard.press('ArrowRight');
  await expectGerman(page, 'text=Folie 1 von 7');
  for (const [key, selector] of [
    ['?', '.lectern-menu'],
    ['g', '.lectern-choices'],
    ['b', '.lectern-blank'],
    ['o', '[data-overview]'],
  ]) {
    await page.keyboard.press(key);
    await expectGerman(page, selector);
    await page.keyboard.press('Escape');
    await page.waitForSelector(selector, { state: 'detached' });
  }
  for (const [view, selector] of [
    ['presenter#1', 'text=nach 2 weiteren Schritten'],
    ['read', '.lectern-contents'],
    ['print', '.paper-toolbar'],
    ['handout', '.paper-toolbar select'],
  ]) {
    await page.goto(site.url('lectern', `?view=${view}`));
    await expectGerman(page, selector);
  }
  expect(faults).toEqual([]);
});

test('reveal.js with its help and its speaker view, Shower and impress.js', async () => {
  const { page, context } = await openPage(site.url('revealjs', '?view=presenter'));
  await expectGerman(page, '.deck-offer');
  const [speaker] = await Promise.all([context.waitForEvent('page'), page.click('.deck-offer button')]);
  await expectGerman(speaker, 'html[lang=de-AT]');
  await speaker.close();
  for (const [key, selector] of [
    ['F1', '.r-overlay-help'],
    ['g', '.jump-to-slide'],
  ]) {
    await page.keyboard.press(key);
    await expectGerman(page, selector);
    await page.keyboard.press('Escape');
  }
  for (const [name, rest, selector] of [
    ['revealjs', '?view=read', '.deck-contents'],
    ['shower', '', '.region'],
    ['impressjs', '', '.impress-enabled'],
  ]) {
    await page.goto(site.url(name, rest));
    await expectGerman(page, selector);
  }
});

test('an Arabic deck has its dialogs from right to left, and impress.js centres its slides', async () => {
  const { page } = await openPage(site.url('zwei'));
  await page.waitForSelector('.hl-copy', { state: 'attached' });
  await page.keyboard.press('?');
  const [title, close] = [page.locator('dialog h2'), page.getByRole('button', { name: 'إغلاق' })];
  expect((await close.boundingBox()).x).toBeLessThan((await title.boundingBox()).x);

  await page.goto(site.url('drei'));
  const { x, width } = await page.locator('.step.present').boundingBox();
  expect(x + width / 2).toBeCloseTo(640, -1);
});
