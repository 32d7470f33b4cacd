import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, describe, expect, test } from 'vitest';
import { buildSite } from '../support/astro.ts';
import { violations } from '../support/axe.ts';
import { openPage, serve } from '../support/browser.ts';
import { makeFolder, PNG } from '../support/files.ts';

const SLIDES = `# Start

<div class="alert alert-info">Note <span class="label label-success">New</span></div>
<div class="well"><button class="btn btn-danger">Stop</button> <span class="label label-warning">Old</span></div>

--- &radio #one

## One

Which is even?

1. Three
2. _Four_ 

*** .hint

Halve it.

*** .explanation

Twice two.

--- &checkbox #many

## Many

1. _Two_
2. _Six_
3. Nine

--- &multitext #typed

## Typed

1. Pi?
2. Centre?

*** .explanation

<span class="answer">3.14159</span> and <span class="answer">Mean</span>

--- &submitcompare1 #free

## Free

Why?

*** .explanation

Model answer.

--- &tabs #tabs

## Tabs

***

### First

Alpha

***

### Second

Beta $x$

--- &carousel #carousel

## Carousel

*** {img: dot.png, alt: A dot}

Oak

*** {img: dot.png, alt: Another dot}

Elm

***

Ash

---

## End
`;

let [site, dist] = ['', ''];
beforeAll(async () => {
  ({ dist } = await buildSite({
    'src/decks/dot.png': PNG,
    'src/decks/lectern.deck.md': SLIDES,
    'src/decks/revealjs.deck.md': `---\nframework: revealjs\nrevealjs: {transition: none}\n---\n\n${SLIDES}`,
    'src/decks/onefile.deck.md': `---\nonefile: true\n---\n\n${SLIDES}`,
  }));
  site = `${await serve(dist)}/decks`;
});

/** Opens a slide once its island has started. `stayed` says whether that slide is still the one shown. */
async function openSlide(url: string, id: string, options = {}) {
  const opened = await openPage(`${url}#${id}`, { reducedMotion: 'reduce', ...options });
  const slide = opened.page.locator(`#${id}:is(.current, .present)`);
  await slide.evaluate((root) => {
    const detail = { root, pending: [] };
    document.dispatchEvent(new CustomEvent('lectern:mount', { detail }));
    return Promise.all(detail.pending).then(() => undefined);
  });
  const press = async (...keys: string[]) => {
    for (const key of keys) await opened.page.keyboard.press(key);
  };
  const status = () => slide.getByRole('status').textContent();
  return { ...opened, slide, press, status, stayed: async () => (await slide.count()) === 1 };
}

const visible = (scope, ...texts: string[]) => Promise.all(texts.map((text) => scope.getByText(text).isVisible()));

describe.for(['lectern', 'revealjs'])('in %s', (framework) => {
  test('a quiz is answered by keyboard alone, and the slide stays', async () => {
    const { slide, press, status, stayed, faults } = await openSlide(`${site}/${framework}/`, 'one');
    await slide.getByRole('radio', { name: 'Three' }).focus();
    await press('Space', 'Tab', 'Space');
    expect([await status(), await visible(slide, 'Twice two')]).toEqual(['Not quite. Try again.', [false]]);
    await press('Tab', 'Space');
    expect(await visible(slide, 'Halve it')).toEqual([true]);
    await press('Shift+Tab', 'Shift+Tab', 'ArrowDown', 'Tab', 'Enter');
    expect([await status(), await visible(slide, 'Twice two')]).toEqual(['Correct', [true]]);
    await slide.getByRole('button', { name: 'Clear' }).click();
    expect([await status(), await slide.locator(':checked, [data-mark], details[open]').count()]).toEqual(['', 0]);
    expect([await stayed(), faults]).toEqual([true, []]);
  });

  test('tabs follow clicks and arrow keys, and keep their height', async () => {
    const { slide, press, stayed } = await openSlide(`${site}/${framework}/`, 'tabs');
    const height = () => slide.locator('.tabs').evaluate((tabs) => tabs.offsetHeight);
    await slide.page().evaluate(() => document.fonts.ready);
    const before = await height();
    await slide.getByRole('tab', { name: 'Second' }).click();
    expect([await visible(slide, 'Alpha', 'Beta'), await height()]).toEqual([[false, true], before]);
    await press('ArrowRight');
    expect(await slide.locator('[aria-selected=true]:focus').textContent()).toBe('First');
    expect([await visible(slide, 'Alpha', 'Beta'), await stayed()]).toEqual([[true, false], true]);
  });

  test('a carousel follows buttons, keys and swipes', async () => {
    const { page, context, slide, press, stayed } = await openSlide(`${site}/${framework}/`, 'carousel', {
      hasTouch: true,
    });
    const shown = () => visible(slide, 'Oak', 'Elm', 'Ash');
    await slide.getByRole('button', { name: 'Previous item' }).click();
    expect(await shown()).toEqual([false, false, true]);
    await press('ArrowRight');
    expect(await shown()).toEqual([true, false, false]);
    const { x, y, width, height } = await slide.locator('[data-items]').boundingBox();
    const touch = await context.newCDPSession(page);
    for (const [type, share] of [['touchStart', 0.8], ['touchMove', 0.5], ['touchMove', 0.2], ['touchEnd']]) {
      const touchPoints = share ? [{ x: x + width * share, y: y + height / 2 }] : [];
      await touch.send('Input.dispatchTouchEvent', { type, touchPoints });
    }
    await expect.poll(shown).toEqual([false, true, false]);
    expect(await stayed()).toBe(true);
  });

  test.for(['print', 'handout'])('the %s view lays everything out and hides answers', async (view) => {
    const { page } = await openPage(`${site}/${framework}/?view=${view}`);
    await page.waitForSelector('[data-ready]');
    expect(await visible(page, 'Alpha', 'Beta', 'Oak', 'Elm', 'Ash', 'Four')).not.toContain(false);
    expect(await visible(page, 'Twice two', 'Halve it', 'Model answer')).not.toContain(true);
    expect(await page.locator('[data-slide-num] :is(form button, summary, [role=tab]):visible').count()).toBe(0);
  });
});

test('several right options, typed answers and free text are each judged', async () => {
  const many = await openSlide(`${site}/lectern/`, 'many');
  const verdicts = [];
  for (const name of ['', 'Two', 'Six', 'Nine']) {
    if (name) await many.slide.getByLabel(name).check();
    await many.slide.getByText('Submit').click();
    verdicts.push(await many.status());
  }
  expect(verdicts).toEqual([
    'Give an answer first.',
    'Partly right. Try again.',
    'Correct',
    'Partly right. Try again.',
  ]);

  const typed = await openSlide(`${site}/lectern/`, 'typed');
  await typed.slide.getByLabel('Pi?').pressSequentially('3,14');
  await typed.slide.getByLabel('Centre?').pressSequentially('the box\n');
  expect(await typed.slide.locator('[aria-invalid]').inputValue()).toBe('the box');
  await typed.slide.getByLabel('Centre?').fill('mean');
  await typed.press('Enter');
  expect([await typed.status(), await typed.stayed()]).toEqual(['Correct', true]);

  const free = await openSlide(`${site}/lectern/`, 'free');
  await free.slide.getByLabel('Your answer').fill('Because');
  await free.slide.getByText('Submit').click();
  expect(await visible(free.slide, 'Model answer')).toEqual([true]);
});

test('an answer that is open on screen does not reach the printer', async () => {
  const { page } = await openPage(`${site}/lectern/?view=read`);
  await page.locator('#one').getByText('Show answer').click();
  const borders = () =>
    page.$$eval('#one label', (all) => new Set(all.map((one) => getComputedStyle(one).borderColor)).size);
  expect(await borders()).toBe(2);
  await page.emulateMedia({ media: 'print' });
  expect([await borders(), await visible(page, 'Twice two', 'Beta', 'Ash')]).toEqual([1, [false, true, true]]);
});

test('without JavaScript all is laid out, and answers open', async () => {
  const { page } = await openPage(`${site}/lectern/`, { javaScriptEnabled: false });
  expect(await visible(page, 'Alpha', 'Beta', 'Oak', 'Elm', 'Twice two')).toEqual([true, true, true, true, false]);
  await page.locator('#one').getByText('Show answer').click();
  expect(await visible(page.locator('#one'), 'Twice two', 'Submit')).toEqual([true, false]);
});

test('a quiz works in a onefile deck, alone in a folder', async () => {
  const file = join(makeFolder(), 'deck.html');
  copyFileSync(join(dist, 'decks/onefile/index.html'), file);
  const { slide, status, requests, faults } = await openSlide(pathToFileURL(file).href, 'one');
  await slide.getByLabel('Four').check();
  await slide.getByText('Submit').click();
  expect([await status(), requests.length, faults]).toEqual(['Correct', 1, []]);
});

test.for(['light', 'dark'])('axe finds nothing in %s, with a quiz marked and open', async (colorScheme) => {
  const { page } = await openPage(`${site}/lectern/?view=read`, { colorScheme, reducedMotion: 'reduce' });
  const slide = page.locator('#one');
  await slide.getByLabel('Three').check();
  await expect
    .poll(() =>
      slide
        .getByText('Submit')
        .click()
        .then(() => slide.locator('[data-mark]').count()),
    )
    .toBe(1);
  for (const name of ['Hint', 'Show answer']) await slide.getByText(name).click();
  expect(await violations(page)).toEqual([]);
});
