import { decode } from 'fast-png';
import type { Page } from 'playwright-core';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { openPage } from '../../support/browser.ts';
import { HALL_FILES, HALL_SLIDES, LOUD_CSS } from './hall-deck.ts';
import { boxOf, deckOf, jump, PHONE, picture, press, publish, styleOf } from './support.ts';

let site: Awaited<ReturnType<typeof publish>>;
beforeAll(async () => {
  const reveal = 'framework: revealjs\nrevealjs: {transition: none, slideNumber: c/t}';
  site = await publish({
    ...HALL_FILES,
    'lectern.deck.md': deckOf('title: Hall', ...HALL_SLIDES),
    'revealjs.deck.md': deckOf(`title: Hall\n${reveal}`, ...HALL_SLIDES),
    'lectern-plain.deck.md': deckOf('title: Hall', '## One'),
    'lectern-loud.deck.md': deckOf('title: Hall', `## One\n\n<style>${LOUD_CSS}</style>`),
    'revealjs-plain.deck.md': deckOf(`title: Hall\n${reveal}`, '## One'),
    'revealjs-loud.deck.md': deckOf(`title: Hall\n${reveal}`, `## One\n\n<style>${LOUD_CSS}</style>`),
    // So that each of those has a link to a next deck.
    'sequel.deck.md': '## Last',
    'far.svg': picture(30, 20),
    'back.svg': picture(40, 20, 'navy'),
    'far.deck.md': deckOf(
      'lang: en',
      '## A',
      '## B',
      '## C',
      '--- &tabs bg:url(back.svg)\n\n![Far](far.svg) `mono`\n\n***\nOne\n\n***\nTwo',
    ),
  });
});

const CURRENT = 'slide.current, section.deck-slide.present';
const expectOn = (page: Page, id: string) => expect.poll(() => page.getAttribute(CURRENT, 'id')).toBe(id);
const isPlaying = (page: Page, selector: string) => page.$eval(selector, (media: HTMLMediaElement) => !media.paused);

async function open(name: string, id: string, options = {}) {
  const opened = await openPage(site.url(name, `#${id}`), options);
  onTestFinished(() => opened.context.close());
  await expectOn(opened.page, id);
  return opened;
}

describe.for(['lectern', 'revealjs'])('in %s', (name) => {
  test('a click on a player, a button, a frame or a quiz leaves the keys and the clicker working', async () => {
    const { page, faults } = await open(name, 'player');
    for (const [selector, key] of [
      ['video', 'ArrowRight'],
      ['audio', 'Space'],
      ['button', 'Space'],
      ['iframe', 'PageDown'],
      ['iframe', 'ArrowRight'],
    ]) {
      await jump(page, 'player');
      await page.click(`#player ${selector}`);
      if (selector === 'audio') await page.waitForSelector('#player audio:not(:focus)');
      await press(page, key);
      await expectOn(page, 'before');
      await press(page, 'ArrowLeft');
      await expectOn(page, 'player');
    }
    await jump(page, 'quiz');
    await page.getByLabel('Your answer').pressSequentially('b o');
    await press(page, 'PageDown');
    await expectOn(page, 'editor');
    await page.click('#editor textarea');
    await press(page, 'ArrowRight', 'Space', 'PageDown', 'End', '/', 'Escape');
    await expectOn(page, 'editor');
    await press(page, 'ArrowLeft');
    await expectOn(page, 'quiz');
    expect(faults).toEqual([]);
  });

  test('frames and sound run only while their slide, step or tab shows', async () => {
    const { page } = await open(name, 'before');
    const loaded = () => page.frames().filter((frame) => frame.url().includes('/noisy')).length;
    const playing = () => page.$$eval('audio', (all) => all.filter(({ paused }) => !paused).map(({ title }) => title));
    expect([loaded(), await playing()]).toEqual([0, []]);
    await press(page, 'ArrowRight');
    await expect.poll(async () => [loaded(), await playing()]).toEqual([1, ['now']]);
    await press(page, 'ArrowRight');
    await expect.poll(playing).toEqual(['now', 'later']);
    await press(page, 'ArrowRight');
    await expect.poll(async () => [loaded(), await playing()]).toEqual([0, ['tab']]);
    await page.getByRole('tab', { name: 'Second' }).click();
    await expect.poll(playing).toEqual([]);
    await page.goBack();
    await expectOn(page, 'sound');
  });

  test('a step of long code scrolls to its lines, and the code can be copied', async () => {
    const { page } = await open(name, 'code', { permissions: ['clipboard-read', 'clipboard-write'] });
    const isSeen = async (line: number) => {
      const { top, bottom } = await boxOf(page, `#code code > :nth-child(${line})`);
      return top >= 0 && bottom <= 720;
    };
    const seen = async () => [await isSeen(1), await isSeen(58), await isSeen(60)];
    await press(page, 'ArrowRight');
    await expect.poll(seen).toEqual([false, true, true]);
    await press(page, 'ArrowLeft');
    await expect.poll(seen).toEqual([true, false, false]);
    await page.getByRole('button', { name: 'Copy' }).click();
    await page.getByRole('button', { name: 'Copied' }).waitFor();
    expect(await page.evaluate(() => navigator.clipboard.readText())).toMatch(/^x1 <- 1\nx2 <- 2\n[^]*\nx60 <- 60$/);
  });

  test('a GIF that plays once starts again', async () => {
    const { page } = await open(name, 'gif');
    const isRed = async () => {
      const { data } = decode(await page.screenshot({ clip: await page.locator('#gif img').boundingBox() }));
      return data[0] > data[2];
    };
    await expect.poll(isRed).toBe(false);
    await press(page, 'ArrowRight');
    await expectOn(page, 'film');
    await press(page, 'ArrowLeft');
    await expect.poll(isRed).toBe(true);
  });

  test('a deck’s CSS leaves the controls as they are', async () => {
    const looks = async (deck: string) => {
      const { page } = await openPage(site.url(deck, '#1'));
      await expectOn(page, 'slide-1');
      if (name === 'lectern') await press(page, '?');
      await page.waitForSelector('.lectern-dialog, .slide-number a');
      return page.$$eval(
        ':is(.lectern-links, .lectern-controls, .lectern-dialog, .deck-menu, .slide-number) *',
        (all) =>
          all.map((part) => {
            const { color, font, padding, borderRadius, backgroundColor, textTransform } = getComputedStyle(part);
            return [part.tagName, color, font, padding, borderRadius, backgroundColor, textTransform].join();
          }),
      );
    };
    const plain = await looks(`${name}-plain`);
    expect(plain.length).toBeGreaterThan(10);
    expect(await looks(`${name}-loud`)).toEqual(plain);
  });

  test('on a phone a long formula shrinks, or shows that it scrolls', async () => {
    const { page } = await openPage(site.url(name, '#wide'), PHONE);
    onTestFinished(() => page.context().close());
    const states = () =>
      page.$$eval('#wide math[display=block]', (all) =>
        all.map((one) => [one.scrollWidth > one.clientWidth + 1, one.hasAttribute('data-more-right')]),
      );
    await expect.poll(states).toEqual([
      [false, false],
      [true, true],
    ]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
  });

  test('the counter has the slide’s address and the last slide’s number', async () => {
    const { page } = await open(name, 'slide-0');
    const counter = async () => (await page.textContent('[data-action=goto], .slide-number')).replace(/\s/g, '');
    expect(await counter()).toBe(`–/${HALL_SLIDES.length}`);
    await press(page, 'g');
    await page.waitForSelector('input:focus');
    await press(page, '2', 'Enter');
    await expectOn(page, 'before');
    expect([await counter(), new URL(page.url()).hash]).toEqual([`2/${HALL_SLIDES.length}`, '#2']);
  });
});

test('a background video plays behind its slide, and only there', async () => {
  const { page, faults } = await open('lectern', 'film');
  await expect.poll(() => isPlaying(page, '#film video')).toBe(true);
  expect(await boxOf(page, '#film video')).toMatchObject({ x: 0, y: 0, width: 1280, height: 720 });
  expect(await page.$eval('#film video', (video) => [video.loop, video.muted])).toEqual([true, true]);
  await press(page, 'ArrowLeft');
  await expect.poll(() => isPlaying(page, '#film video')).toBe(false);
  expect(faults).toEqual([]);
});

test('what the presenter does to a player, tab, carousel or quiz happens for the audience', async () => {
  const { page: hall, context } = await open('lectern', 'player');
  await hall.click('#player h2');
  const own = await context.newPage();
  await own.goto(site.url('lectern', '?view=presenter#player'));
  // Until the window's lazy code has come, nobody hears of this.
  await own.waitForFunction(() => document.querySelector<HTMLAudioElement>('#player audio').muted);
  await expect
    .poll(() =>
      own
        .$eval('#player audio', (audio) => (audio.paused ? audio.play() : (audio.volume *= 0.99)))
        .then(() => isPlaying(hall, '#player audio')),
    )
    .toBe(true);
  expect(await Promise.all([own, hall].map((page) => page.$eval('#player audio', ({ muted }) => muted)))).toEqual([
    true,
    false,
  ]);
  await own.$eval('#player audio', (audio) => (audio.pause(), (audio.currentTime = 7)));
  await expect
    .poll(() => hall.$eval('#player audio', ({ paused, currentTime }) => [paused, currentTime]))
    .toEqual([true, 7]);

  const work = async (id: string, action: () => Promise<unknown>, result: string) => {
    await jump(own, id);
    await expect
      .poll(async () => (await action(), hall.locator(`#${id}.current`).getByText(result).first().isVisible()))
      .toBe(true);
  };
  await work('tabs', () => own.getByRole('tab', { name: 'Second' }).click(), 'Beta');
  await work('carousel', () => own.getByLabel('Show 2 of 2').click(), 'Elm');
  await work(
    'quiz',
    () =>
      own
        .getByLabel('Your answer')
        .fill('42')
        .then(() => press(own, 'Enter')),
    'Correct',
  );
  expect(await hall.inputValue('#quiz input')).toBe('42');
  await hall.reload();
  await expect.poll(() => hall.textContent('#quiz [role=status]')).toBe('Correct');
  await own.getByText('Clear').click();
  await expect
    .poll(async () => [await hall.inputValue('#quiz input'), await hall.textContent('#quiz [role=status]')])
    .toEqual(['', '']);
});

test('tabs in reveal.js’s speaker view change for the audience', async () => {
  const { page } = await open('revealjs', 'tabs');
  const [speaker] = await Promise.all([page.waitForEvent('popup'), press(page, 's')]);
  const tab = speaker.frameLocator('#current-slide iframe').getByRole('tab', { name: 'Second' });
  await expect.poll(() => tab.click().then(() => page.getByText('Beta').isVisible())).toBe(true);
});

test('a drawing survives a reload, until it is erased', async () => {
  const { page } = await open('lectern-plain', 'slide-1');
  await press(page, 'd');
  await page.waitForSelector('[data-tool=pen]');
  await page.dragAndDrop('.lectern-ink', '.lectern-ink', {
    sourcePosition: { x: 200, y: 200 },
    targetPosition: { x: 400, y: 300 },
  });
  await page.reload();
  expect(await page.getAttribute('.lectern-ink path', 'd')).toMatch(/^M200 200.*L400 300$/);
  await press(page, 'c');
  await expect.poll(() => page.evaluate(() => localStorage.length)).toBe(0);
});

test('a deck that has been opened works on without the network', async () => {
  const { page, context, requests } = await openPage(site.url('far'), { savesData: false });
  await expect.poll(() => requests.join()).toContain('/tools.');
  await page.waitForSelector('.lectern-ink', { state: 'attached' });
  await context.setOffline(true);
  await press(page, 'End');
  await expect.poll(() => page.$eval('[alt=Far]', (image) => image.naturalWidth)).toBe(30);
  await expect.poll(() => page.getAttribute('.current', 'data-tone')).toBe('dark');
  await expect
    .poll(() =>
      page
        .getByRole('tab')
        .last()
        .click()
        .then(() => page.getByText('Two').isVisible()),
    )
    .toBe(true);
  expect(await page.evaluate(() => document.fonts.check('1em "JetBrains Mono Variable"', 'mono'))).toBe(true);
  await press(page, 'o');
  await page.waitForSelector('.lectern-thumb:focus');
});

test('the reading view’s code, if it comes late, moves nothing under the reader', async () => {
  const { page } = await openPage('about:blank');
  const { promise: isReleased, resolve: release } = Promise.withResolvers<void>();
  await page.route(/\/read\.[\w-]+\.js$/, (route) => isReleased.then(() => route.continue()));
  await page.goto(site.url('lectern', '?view=read'), { waitUntil: 'domcontentloaded' });
  await page.evaluate(() => document.fonts.ready.then(() => scrollTo(0, 300)));
  const { x, y } = await boxOf(page, '#player h2');
  release();
  await page.waitForSelector('.lectern-contents');
  expect(await boxOf(page, '#player h2')).toMatchObject({ x, y: expect.closeTo(y, -1) });
  expect(await styleOf(page, '.lectern-contents', 'position')).toBe('fixed');
});
