import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { inDecks, pagesOf } from '../cli/support.ts';
import { buildSite } from '../support/astro.ts';
import { openPage, serve } from '../support/browser.ts';

const deck = (framework: string) => `---
title: Tides
framework: ${framework}
---

## Steps

> - Ebb
> - Flow

[Onwards](#inner)

*** =pnotes

Ask why

--- #typing bg:navy

## Typing

<input aria-label="Name"> <span id="inner">here</span>

\`\`\`hello
to: you
\`\`\`

--- x:3000 y:0 rot:90

## Long

${Array.from({ length: 14 }, (_, index) => `- point ${index}`).join('\n')}

--- &vertical

*** #spring

## Spring

***

## Neap

<iframe title="Song" srcdoc="<audio></audio>"></iframe>
`;

let url: string;
let dist: string;
beforeAll(async () => {
  const files = inDecks({
    'shower.deck.md': deck('shower'),
    'impressjs.deck.md': deck('impressjs'),
    'widgets/hello/config.yml': 'hello:\n  module: island.js',
    'widgets/hello/island.js': 'export default (element, { to }) => element.append(`Hello ${to}`)',
  });
  ({ dist } = await buildSite(files, { lectern: { strict: true, pdf: true } }));
  url = await serve(dist);
});

async function open(framework: string, suffix = '') {
  const opened = await openPage(`${url}/decks/${framework}/${suffix}`, { reducedMotion: 'reduce' });
  const expectSlide = (title: string) =>
    expect.poll(() => opened.page.textContent('[data-slide-num].active hgroup'), { timeout: 20_000 }).toBe(title);
  return { ...opened, expectSlide };
}

describe.each(['shower', 'impressjs'])('%s', (framework) => {
  test('keys turn slides and fragments, and stop at the end', async () => {
    const { page, faults, expectSlide } = await open(framework);
    const shown = () => page.locator('.active .fragment.visible').count();
    await expectSlide('Tides');
    // A frame that may make a sound is loaded only on its own slide.
    await expect.poll(() => page.locator('iframe[srcdoc]').count(), { timeout: 20_000 }).toBe(0);
    await page.keyboard.press('ArrowRight');
    await expectSlide('Steps');
    expect([await shown(), await page.locator('.active .notes').isVisible()]).toEqual([0, false]);
    await page.keyboard.press('Space');
    expect(await shown()).toBe(1);
    for (const key of ['PageDown', 'ArrowRight']) await page.keyboard.press(key);
    await expectSlide('Typing');
    await page.keyboard.press('ArrowLeft');
    await expectSlide('Steps');
    expect(await shown()).toBe(2);
    for (let press = 0; press < 6; press++) await page.keyboard.press('ArrowRight');
    await expectSlide('Neap');
    expect(await page.locator('iframe[srcdoc]').count()).toBe(1);
    expect(faults).toEqual([]);
  });

  test('links find their slide, a field keeps its keys, and a long slide shrinks', async () => {
    const { page, faults, expectSlide } = await open(framework, '#1');
    await expectSlide('Steps');
    await page.click('.active a');
    await expectSlide('Typing');
    await page.locator('.active').getByText('Hello you').waitFor();
    await page.locator('input').pressSequentially('n b p');
    await page.keyboard.press('ArrowLeft');
    expect(await page.inputValue('input')).toBe('n b p');
    await expectSlide('Typing');
    await page.evaluate(() => (location.hash = '#3'));
    await expectSlide('Long');
    expect(await page.getAttribute('[data-slide-num].active', 'data-fit')).toBe('shrunk');
    expect(faults).toEqual([]);
  });

  test('the PDF has a page for each slide, with its fragments and widgets and without notes', () => {
    const pages = pagesOf(join(dist, `decks/${framework}.pdf`));
    expect(pages).toHaveLength(6);
    expect(pages[1]).toMatch(/Ebb.*Flow/);
    expect(pages[2]).toContain('Hello you');
    expect(pages[3]).toContain('point 13');
    expect(pages.join()).not.toContain('Ask why');
  });
});

test("Shower's list shows the notes of the slide under the pointer", async () => {
  const { page, expectSlide } = await open('shower');
  await expectSlide('Tides');
  await page.keyboard.press('Escape');
  await page.hover('#slide-1');
  expect(await page.locator('.notes').isVisible()).toBe(true);
});

test("impress.js takes Slidify's places, and its console shows the notes", async () => {
  const { page, expectSlide } = await open('impressjs', '#1');
  await expectSlide('Steps');
  expect(await page.getAttribute('#slide-3', 'style')).toMatch(/translate3d\(3000px, 0px.*rotateZ\(90deg\)/);
  const [popup] = await Promise.all([page.waitForEvent('popup'), page.keyboard.press('p')]);
  await popup.locator('#notes').getByText('Ask why').waitFor();
});
