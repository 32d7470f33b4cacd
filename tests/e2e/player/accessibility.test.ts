import { beforeAll, describe, expect, test } from 'vitest';
import { violations } from '../../support/axe.ts';
import { openPage, serve } from '../../support/browser.ts';
import { buildExample } from '../../support/example.ts';
import { listFiles } from '../../support/files.ts';
import { deckOf, jump, PHONE, press, times } from './support.ts';

const CALLOUTS = ['note', 'tip', 'warning', 'caution', 'important'].map((kind) => `::: callout-${kind}\nText\n:::`);
/** What the theme styles and the example course does not use. */
const SAMPLER = deckOf(
  'title: Sampler\nsubtitle: Of the theme\nlicense: by-sa\ngithub: {user: a, repo: b}\nfooter: Foot',
  `#### A small title\n\n###### Smaller\n\n${CALLOUTS.join('\n\n')}`,
  `${['red', 'green', 'blue', 'yellow', 'gray', 'alert'].map((name) => `.${name} Text`).join('\n\n')}\n\n> Quoted`,
  '--- bg:#767676\n\n## Middling\n\n[Link](#1) and `code`[^a]\n\n[^a]: Note\n\n*** =pnotes\nSay this.',
  `## Overfull\n\n${times(40, (n) => `- Item ${n}`).join('\n')}\n\n|${'heading|'.repeat(9)}\n|${'-|'.repeat(9)}\n|${'cell|'.repeat(9)}`,
);

let origin: string;
let decks: string[];
beforeAll(async () => {
  const built = await buildExample({ files: { 'src/decks/sampler.deck.md': SAMPLER } });
  origin = await serve(built.dist);
  const pages = listFiles(built.dist).filter((path) => path.endsWith('.html') && built.read(path).includes('<slides>'));
  decks = pages.map((path) => `${origin}/${path}`);
  if (decks.length < 6) throw new Error('The example course has too few decks for this test.');
});

describe.each(['light', 'dark'] as const)('axe finds no violation in the %s theme', (colorScheme) => {
  const options = { colorScheme, reducedMotion: 'reduce' } as const;

  test('on any slide', { timeout: 900_000 }, async () => {
    const { page } = await openPage('about:blank', options);
    const found = [];
    for (const deck of decks) {
      await page.goto(deck);
      for (const id of await page.$$eval('slide', (slides) => slides.map((slide) => slide.id))) {
        await jump(page, id);
        const steps = await page.$$eval(
          '.current .fragment',
          (all) => new Set(all.map((one) => one.dataset.fragmentIndex)).size,
        );
        await press(page, ...times(steps, () => 'ArrowRight'));
        found.push(...(await violations(page)).map((fault) => `${deck}#${id} ${fault}`));
      }
    }
    expect(found).toEqual([]);
  });

  test('on any slide of the reveal.js deck, or in its reading view', async () => {
    const deck = `${origin}/decks/week-04/testing/`;
    const { page } = await openPage(deck, options);
    await page.waitForSelector('.reveal.ready');
    const found = [];
    for (let isLast = false; !isLast; await press(page, 'PageDown')) {
      await expect.poll(() => page.evaluate(() => document.getAnimations().length)).toBe(0);
      found.push(...(await violations(page)).map((fault) => `${page.url()} ${fault}`));
      isLast = await page.evaluate(() => Reveal.isLastSlide() && !Reveal.availableFragments().next);
    }
    await page.goto(`${deck}?view=read`);
    await page.waitForSelector('.deck-contents');
    expect([...found, ...(await violations(page))]).toEqual([]);
  });

  test('in the reading view and on the index', async () => {
    // A phone in one theme and a desktop in the other cover both layouts.
    const { page } = await openPage(`${origin}/decks/`, { ...options, ...(colorScheme === 'dark' && PHONE) });
    const found = await violations(page);
    for (const deck of decks) {
      await page.goto(`${deck}?view=read`);
      await page.waitForSelector('.lectern-contents');
      found.push(...(await violations(page)).map((fault) => `${deck} ${fault}`));
    }
    expect(found).toEqual([]);
  });

  test('in the presenter’s view, the overview and the dialogs', async () => {
    const { page } = await openPage(`${origin}/decks/sampler/?view=presenter#3`, options);
    await page.getByRole('timer').waitFor();
    expect(await violations(page)).toEqual([]);
    await page.goto(`${origin}/decks/sampler/`);
    for (const [key, opened] of [
      ['o', '.lectern-thumb:focus'],
      ['?', 'dialog'],
      ['g', 'dialog'],
      ['/', 'dialog'],
    ]) {
      await press(page, key);
      await page.waitForSelector(opened);
      expect(await violations(page), key).toEqual([]);
      await press(page, 'Escape');
      await page.waitForSelector(opened, { state: 'hidden' });
    }
  });
});
