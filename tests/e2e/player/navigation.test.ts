import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, describe, expect, test } from 'vitest';
import { openPage } from '../../support/browser.ts';
import { makeFolder } from '../../support/files.ts';
import { boxOf, deckOf, expectSlide, jump, PHONE, picture, press, publish, shown, swipe, times } from './support.ts';

const SLIDES = [
  '## One\n\n[Onward](#größe)',
  '--- #steps ds:alert\n\n## Steps\n\n> - first\n> - <span id="inner">second</span>',
  '--- #größe\n\n## Form\n\n<input aria-label="Name"> <input type="range" aria-label="Size"> <div data-interactive tabindex="0">Drag</div>',
  '--- #tower &vertical\n\n## Top\n\n*** #floor\n## Middle\n\nCited[^a]\n\n.fragment late\n\n***\n## Bottom\n\n[^a]: The source.',
  '## Last\n\n[A hidden link](#1)',
];
const MEASURES = `<div id="chart">x</div><script>{ const chart = document.getElementById('chart'); chart.dataset.seen = chart.offsetWidth; }</script>`;

function silence() {
  const wave = Buffer.alloc(44 + 8000, 128);
  wave.write('524946466400000057415645666d74201000000001000100401f0000401f00000100080064617461401f0000', 'hex');
  wave.writeUInt32LE(wave.length - 8, 4);
  return wave;
}

let site: Awaited<ReturnType<typeof publish>>;
beforeAll(async () => {
  const heavy = (n: number) =>
    `--- bg:url(back${n}.svg)\n\n![](img${n}.svg) <iframe title="f" src="frame${n}.svg"></iframe>`;
  const pictures = ['back', 'img', 'frame'].flatMap((name, kind) =>
    Array.from({ length: 12 }, (_, n) => [`${name}${n + 1}.svg`, picture(n + 20, kind + 20)]),
  );
  site = await publish({
    'arabic.deck.md': deckOf('lang: ar', '## واحد', '## اثنان'),
    'heavy.deck.md': deckOf('lang: en', ...times(12, heavy), MEASURES, '<audio src="quiet.wav" loop controls></audio>'),
    'single.deck.md': deckOf('title: Single\nonefile: true', ...SLIDES),
    'talk.deck.md': deckOf('title: Talk', ...SLIDES),
    'wide.deck.md': deckOf('title: Wide\naspect: "4:3"', '## One'),
    'quiet.wav': silence(),
    ...Object.fromEntries(pictures),
  });
});

describe('moving', () => {
  test('keys and clickers step through slides and fragments, both ways', async () => {
    const { page, faults } = await openPage(site.url('talk'));
    await expectSlide(page, 'slide-0');
    await press(page, 'ArrowLeft', 'ArrowRight', 'PageDown');
    await expectSlide(page, 'steps');
    expect(await page.getByText('first').isVisible()).toBe(false);
    expect(await page.getAttribute('html', 'class')).toBe('alert');
    await press(page, 'Space');
    expect(await page.locator('.visible').allTextContents()).toEqual(['first']);
    await press(page, 'ArrowDown', 'ArrowDown', 'Shift+Space');
    await expectSlide(page, 'steps');
    expect(await page.locator('.visible').allTextContents()).toEqual(['first', 'second']);
    expect(await page.textContent('.current-fragment')).toBe('second');
    await press(page, 'End', 'ArrowRight');
    await expectSlide(page, 'slide-5');
    expect((await boxOf(page, '.lectern-progress')).width).toBe(1280);
    await press(page, 'Home', 'Control+ArrowRight');
    await expectSlide(page, 'slide-0');
    await press(page, '3', 'Enter');
    await expectSlide(page, 'größe');
    expect(faults).toEqual([]);
  });

  test('the blocks of a vertical slide come one after another, each with its footnotes and fragments', async () => {
    const { page } = await openPage(site.url('talk', '#4'));
    await expectSlide(page, 'tower');
    expect(await page.getByText('The source.').isVisible()).toBe(false);
    await press(page, 'ArrowRight');
    await expectSlide(page, 'floor');
    expect(page.url()).toMatch(/#4\.2$/);
    expect(await page.getByText('The source.').isVisible()).toBe(true);
    await press(page, 'ArrowRight', 'ArrowRight');
    await expectSlide(page, 'tower.3');
  });

  test('form controls and interactive parts keep their keys, but not the clicker’s', async () => {
    const { page } = await openPage(site.url('talk', '#3'));
    await page.getByLabel('Name').pressSequentially('o b?');
    await press(page, 'ArrowLeft', 'PageDown');
    expect(await page.getByLabel('Name').inputValue()).toBe('o b?');
    await page.getByLabel('Size').press('ArrowRight');
    await page.getByText('Drag').press('Space');
    await expectSlide(page, 'größe');
    await press(page, 'PageDown');
    await expectSlide(page, 'tower');
  });

  test('the controls work, and leave the keys working', async () => {
    const { page } = await openPage(site.url('talk'));
    await page.getByRole('button', { name: 'Full screen' }).click();
    await page.waitForFunction(() => document.fullscreenElement);
    await page.getByRole('button', { name: 'Next' }).click();
    await press(page, 'Space');
    await expectSlide(page, 'steps');
    expect(await page.textContent('[data-action=goto]')).toBe('2 / 5');
    expect(await page.$$eval('.lectern-links a', (links) => links.map((link) => link.pathname))).toEqual([
      '/decks/',
      '/decks/single/',
      '/decks/wide/',
    ]);
  });

  test('a swipe turns the slide, unless it is upright or starts on something interactive', async () => {
    const { page } = await openPage(site.url('talk', '?view=slides#3'), PHONE);
    const { x, y } = await boxOf(page, '[data-interactive]');
    await swipe(page, [x + 200, y + 4], -150);
    await swipe(page, [300, 600], -60, -200);
    expect(await shown(page)).toEqual(['größe']);
    await swipe(page, [300, 600], -150);
    await expectSlide(page, 'tower');
    await swipe(page, [100, 600], 150);
    await expectSlide(page, 'größe');
  });

  test('keys and swipes are mirrored in a right-to-left deck', async () => {
    const { page } = await openPage(site.url('arabic', '?view=slides'), PHONE);
    await press(page, 'ArrowLeft');
    await expectSlide(page, 'slide-2');
    expect(await boxOf(page, '#slide-2')).toMatchObject({ left: expect.closeTo(0, 0), right: expect.closeTo(390, 0) });
    await swipe(page, [300, 600], -150);
    await expectSlide(page, 'slide-1');
  });
});

describe('the address', () => {
  test('opens a slide by its number, its id or an id on it', async () => {
    const { page, faults } = await openPage(site.url('talk', '#inner'));
    await expectSlide(page, 'steps');
    expect(await page.getByText('second').isVisible()).toBe(true);
    for (const [hash, id] of Object.entries({ 5: 'slide-5', größe: 'größe', '/floor': 'floor', '%': 'floor' })) {
      await jump(page, hash);
      await expectSlide(page, id);
    }
    await expectSlide((await openPage(site.url('talk', '#99'))).page, 'slide-5');
    expect(faults).toEqual([]);
  });

  test('Back undoes a slide or a link, and a reload keeps the slide and its fragments', async () => {
    const { page } = await openPage(site.url('talk'));
    await press(page, 'ArrowRight');
    await page.getByText('Onward').click();
    await expectSlide(page, 'größe');
    await page.goBack();
    await press(page, 'ArrowRight', 'ArrowRight');
    await page.reload();
    await expectSlide(page, 'steps');
    expect(await page.locator('.visible').allTextContents()).toEqual(['first']);
    await page.goBack();
    await page.goBack();
    await expectSlide(page, 'slide-0');
  });
});

describe('hidden slides', () => {
  test('take no focus, and a change of slide is announced', async () => {
    const { page } = await openPage(site.url('talk', '#2'));
    for (let count = 0; count < 16; count++) {
      await press(page, 'Tab');
      expect(await page.evaluate(() => document.activeElement.closest('slide'))).toBeNull();
    }
    await press(page, 'PageDown');
    expect(await page.getByRole('status').textContent()).toBe('first');
    await press(page, 'End');
    expect(await page.getByRole('status').textContent()).toBe('Slide 5 of 5. Last');
    expect(await page.$$eval('slide:not([inert])', (slides) => slides.map(({ id }) => id))).toEqual(['slide-5']);
  });

  test('load their pictures, frames and backgrounds only when they are next', async () => {
    const { page, requests } = await openPage(site.url('heavy', '#5'));
    const loaded = () => [...new Set(requests.flatMap((url) => /\/([a-z]+\d+)\./.exec(url)?.[1] ?? []))].sort();
    const around = (...numbers: number[]) => ['back', 'frame', 'img'].flatMap((name) => numbers.map((n) => name + n));
    await expect.poll(loaded).toEqual(around(4, 5, 6));
    await press(page, 'ArrowRight');
    await expect.poll(loaded).toEqual(around(4, 5, 6, 7));
    // This deck has backgrounds and sound, so it gets the code for those, and for nothing else.
    const scripts = requests.flatMap((url) => /([\w-]+)\.[\w-]+\.js$/.exec(url)?.[1] ?? []);
    expect(scripts.sort()).toEqual(['backdrop', 'boot', 'media', 'mirror', 'play', 'player-main', 'style']);
  });

  test('give a classic script their true size', async () => {
    const { page } = await openPage(site.url('heavy'), { viewport: { width: 900, height: 700 } });
    await jump(page, 13);
    const [seen, now] = await page.$eval('#chart', (chart: HTMLElement) => [
      Number(chart.dataset.seen),
      chart.offsetWidth,
    ]);
    expect([seen, now]).toEqual([1136, 1136]);
  });

  test('are silent', async () => {
    const { page } = await openPage(site.url('heavy', '#14'));
    await page.mouse.click(600, 400);
    await page.$eval('audio', (audio) => audio.play());
    await press(page, 'PageUp');
    expect(await page.$eval('audio', (audio) => audio.paused)).toBe(true);
  });
});

test('a slide keeps its shape, as large as the window allows', async () => {
  const { page } = await openPage(site.url('wide', '#1'));
  expect(await boxOf(page, '#slide-1')).toMatchObject({ x: 160, y: 0, width: 960, height: 720 });
  await page.setViewportSize({ width: 1920, height: 2000 });
  await expect.poll(() => boxOf(page, '#slide-1')).toMatchObject({ x: 0, y: 280, width: 1920, height: 1440 });
});

test('without JavaScript the page is a document', async () => {
  const { page } = await openPage(site.url('talk'), { javaScriptEnabled: false });
  const texts = ['Onward', 'second', 'Middle', 'late', 'A hidden link', 'Wide'];
  const boxes = await Promise.all(texts.map((text) => page.getByText(text).filter({ visible: true }).boundingBox()));
  const tops = boxes.map(({ y }) => y);
  expect(tops).toEqual([...new Set(tops)].sort((a, b) => a - b));
  expect(await page.getByRole('button').count()).toBe(0);
});

test('a onefile deck works alone from file://, presenter and all', async () => {
  const file = join(makeFolder(), 'alone.html');
  copyFileSync(join(site.dist, 'decks/single/index.html'), file);
  const { page, context, requests, faults } = await openPage(pathToFileURL(file).href);
  await press(page, 'ArrowRight', 'o');
  await page.getByRole('button', { name: '3 Form' }).click();
  const [presenter] = await Promise.all([context.waitForEvent('page'), press(page, 'p')]);
  await expect.poll(() => shown(presenter)).toEqual(['größe', 'tower']);
  await press(presenter, 'End');
  await expectSlide(page, 'slide-5');
  await page.goto(`${pathToFileURL(file).href}?view=print`);
  await page.waitForSelector('html[data-ready]');
  expect(requests.filter((url) => !url.includes('alone.html'))).toEqual([]);
  expect(faults).toEqual([]);
});
