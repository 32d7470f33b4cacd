import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterEach, beforeAll, describe, expect, test } from 'vitest';
import { buildSite } from '../support/astro.ts';
import { violations } from '../support/axe.ts';
import { openPage, serve } from '../support/browser.ts';
import { makeFolder, PNG } from '../support/files.ts';

const lines = (count: number) => Array.from({ length: count }, (_, index) => `- Line ${index + 1}`).join('\n');
const deck = (frontMatter: string, body: string) => `---\nframework: revealjs\n${frontMatter}\n---\n\n${body}`;
const QUIZ = '--- &radio #quiz\n\n## Quiz\n\n1. Neap\n2. _Spring_\n\n*** .explanation\n\nSun and moon line up.';
const GAUGE = '```gauge\nsize: 1\n```';

const CHART = '## Chart\n\n```horizon\ndata: {year: [2001, 2002, 2003], level: [4, -2, 7]}\n```';
const TABS = '## Tabs\n\n::: panel-tabset\n### Ebb\n\nWater leaves\n\n### Flood\n\nWater returns\n:::';

const TALK = deck(
  'title: Tides\nrevealjs: {theme: night, transition: none, slideNumber: "true"}',
  `## Causes

> - Moon
> - Sun

${GAUGE}

*** =pnotes

Mention Newton.

--- &vertical #kinds ds:soothe

## Kinds

*** #spring ds:blackout

## Spring

Large[^range]

***

## Neap

*** =pnotes

Twice a month.

[^range]: In range.

--- #coast bg:white

## Coast

<div><section id="inner">Estuaries amplify.</section></div>

${QUIZ}

--- #long

## Long

${lines(18)}

--- #endless

## Endless

${lines(60)}

--- #last bg:dot.png

## Last

${GAUGE}`,
);

const FILES = {
  '1-talk.deck.md': TALK,
  '2-plain.deck.md': deck(
    'revealjs: {center: "false"}',
    '## One\n\n[Skip](#2)\n\n---\n\n## Two\n\nBarnacles\n\n---\n\n## Three',
  ),
  '3-single.deck.md': deck(
    'onefile: true\nrevealjs: {theme: league}',
    `$x^2$ ![A dot](dot.png)\n\n${GAUGE}\n\n${QUIZ}`,
  ),
  '4-widgets.deck.md': deck('', [CHART, TABS, ...Array(5).fill('## More'), CHART].join('\n\n---\n\n')),
  'assets/js/log.js': `Reveal.on('slidechanged', ({ currentSlide }) => (window.lastSlide = currentSlide.id));`,
  'dot.png': PNG,
  'widgets/gauge/config.yml': 'gauge: {module: gauge.js}',
  'widgets/gauge/gauge.js': 'export default (element) => { element.textContent = `Width ${element.offsetWidth}` }',
};

let site, url, opened;
beforeAll(async () => {
  const files = Object.fromEntries(Object.entries(FILES).map(([path, text]) => [`src/decks/${path}`, text]));
  site = await buildSite(files, { lectern: { search: true, strict: true, title: 'Seas' }, astro: { base: '/sea' } });
  url = `${await serve(site.dist, '/sea')}/decks/`;
});
afterEach(async () => {
  const { faults, context } = opened;
  await context.close();
  if (faults.length) throw new Error(faults.join('\n'));
});

async function open(path: string, options = {}, ready = '.reveal.ready') {
  opened = await openPage(new URL(path, url).href, options);
  await opened.page.waitForSelector(ready, { state: 'attached' });
  return opened.page;
}
const heading = (page) => page.evaluate(() => Reveal.getCurrentSlide().querySelector('h1, h2').textContent);
const expectSlide = (page, title: string) => expect.poll(() => heading(page)).toBe(title);
const styleOf = (page, selector: string, name: string) =>
  page.$eval(selector, (element, property) => getComputedStyle(element)[property], name);

describe('slides', () => {
  test('Space walks through fragments and vertical slides, and the back button returns', async () => {
    const page = await open('1-talk/');
    const seen = [];
    for (let step = 0; step < 7; step++) {
      await page.keyboard.press('Space');
      const shown = await page.locator('#slide-1 .fragment.visible').count();
      seen.push(`${await heading(page)} ${new URL(page.url()).hash} ${shown}`);
    }
    expect(seen).toEqual([
      'Causes #1 0',
      'Causes #1 1',
      'Causes #1 2',
      'Kinds #2 2',
      'Spring #spring 2',
      'Neap #kinds.3 2',
      'Coast #3 2',
    ]);
    expect(await page.locator('#inner').isVisible()).toBe(true);
    await page.goBack();
    await expectSlide(page, 'Neap');
  });

  test('a hash means what it does in the default framework, with or without a title slide', async () => {
    const page = await open('2-plain/#2');
    expect(await heading(page)).toBe('Two');
    await page.keyboard.press('Home');
    await page.getByRole('link', { name: 'Skip' }).click();
    expect([await heading(page), new URL(page.url()).hash]).toEqual(['Two', '#2']);
    expect(await page.evaluate(() => window.lastSlide)).toBe('slide-2');
    await page.goto(`${url}1-talk/#spring`);
    await page.waitForSelector('.reveal.ready');
    await expectSlide(page, 'Spring');
    const hashes = { 3: 'Coast', kinds: 'Kinds', inner: 'Coast', '/2/2': 'Neap', '/quiz': 'Quiz', 0: 'Tides' };
    for (const [hash, title] of Object.entries(hashes)) {
      await page.evaluate((to) => (location.hash = to), hash);
      await expectSlide(page, title);
    }
  });

  test('`center: "false"` puts a slide at the top', async () => {
    const top = async (page, selector) => (await page.locator(selector).boundingBox()).y;
    const page = await open('2-plain/');
    expect(await top(page, '#slide-1 h2')).toBeLessThan(60);
    await page.goto(`${url}1-talk/#3`);
    await expect.poll(() => top(page, '#coast h2')).toBeGreaterThan(200);
  });

  test('states and backgrounds are drawn, with text that can be read on them', async () => {
    const page = await open('1-talk/#2');
    const behind = () =>
      page.evaluate(() => getComputedStyle(Reveal.getCurrentSlide().slideBackgroundElement).backgroundColor);
    const [red, green] = (await behind()).match(/[\d.]+/g).map(Number);
    expect(green).toBeGreaterThan(red * 2);
    await page.keyboard.press('ArrowDown');
    expect(await behind()).toBe('rgb(17, 17, 17)');
    expect(await page.getAttribute('body', 'class')).toContain('blackout');
    expect(await page.locator('#spring .footnotes').innerText()).toContain('In range.');
    expect(await styleOf(page, '#coast h2', 'color')).toBe('rgb(34, 34, 34)');
    await page.keyboard.press('End');
    expect(await styleOf(page, '.backgrounds > :last-child > div', 'backgroundImage')).toMatch(/\/sea\/_astro\/.*dot/);
  });

  test('an island starts when its slide is next, at its true size', async () => {
    const page = await open('1-talk/');
    await expect.poll(() => page.textContent('#slide-1 .widget')).toBe('Width 1136');
    expect(await page.textContent('#last .widget')).not.toContain('Width');
    await page.evaluate(() => (location.hash = 'endless'));
    await expect.poll(() => page.textContent('#last .widget')).toBe('Width 1136');
  });

  test('a chart is one size on slides 1 and 8, and neither it nor tabs turn the slide', async () => {
    const page = await open('4-widgets/', { reducedMotion: 'reduce' });
    const first = await page.locator('#slide-1 .widget').boundingBox();
    await page.locator('#slide-1 .widget [tabindex="0"]').press('ArrowRight');
    expect(await heading(page)).toBe('Chart');
    await page.keyboard.press('PageDown');
    await page.getByRole('tab', { name: 'Ebb' }).press('ArrowRight');
    await page.getByText('Water returns').waitFor();
    expect(await heading(page)).toBe('Tabs');
    await page.evaluate(() => (location.hash = '8'));
    await expect.poll(() => page.locator('#slide-8 .widget').boundingBox()).toEqual(first);
  });

  test('keys in a quiz stay there, but a clicker turns the slide', async () => {
    const page = await open('1-talk/#quiz');
    await page.getByLabel('Neap').check();
    for (const key of ['ArrowRight', 'Space']) await page.keyboard.press(key);
    expect([await heading(page), await page.getByLabel('Spring').isChecked()]).toEqual(['Quiz', true]);
    await page.keyboard.press('PageDown');
    await expectSlide(page, 'Long');
  });

  test("a screen reader is told the slide's title and each fragment, but no answer", async () => {
    const page = await open('1-talk/');
    const told = [];
    for (const key of ['Space', 'Space']) {
      await page.keyboard.press(key);
      told.push(await page.textContent('[aria-live].aria-status'));
    }
    await page.evaluate(() => (location.hash = 'quiz'));
    await expect.poll(() => page.textContent('[aria-live].aria-status')).toBe('Quiz 4 / 7');
    expect(told).toEqual(['Causes 1 / 7', 'Moon']);
  });

  test('a swipe turns the slide unless it starts in a widget', async () => {
    const page = await open('1-talk/#quiz', { hasTouch: true });
    const swipe = async (selector: string) => {
      for (const [type, clientX] of Object.entries({ pointerdown: 600, pointermove: 300, pointerup: 300 }))
        await page.locator(selector).first().dispatchEvent(type, { pointerType: 'touch', clientX });
    };
    await swipe('#quiz label');
    expect(await heading(page)).toBe('Quiz');
    await swipe('#quiz h2');
    expect(await heading(page)).toBe('Long');
  });

  test('an overfull slide shrinks, and then scrolls before it turns', async () => {
    const page = await open('1-talk/#long');
    const isSeen = async (selector: string) => {
      const { x, y, height } = await page.locator(selector).boundingBox();
      return x >= 0 && y >= 0 && y + height <= 720;
    };
    await page.waitForSelector('#long[data-fit=shrunk]');
    expect([await isSeen('#long h2'), await isSeen('#long li:last-child')]).toEqual([true, true]);
    await page.keyboard.press('PageDown');
    await page.waitForSelector('#endless[data-fit=overflow]');
    while (!(await isSeen('#endless li:last-child'))) {
      await page.keyboard.press('PageDown');
      expect(await heading(page)).toBe('Endless');
    }
  });

  test('the menu links to the index and the neighbours, and search opens the very slide', async () => {
    const page = await open('1-talk/');
    await page.getByLabel('Menu').click();
    expect(await page.getByRole('link', { name: 'Seas' }).getAttribute('href')).toBe('/sea/decks/');
    expect(await page.getAttribute('a[rel=next]', 'href')).toBe('/sea/decks/2-plain/');
    await page.keyboard.press('Escape');
    await page.keyboard.press('/');
    await page.getByRole('searchbox').fill('barnacles');
    await page.locator('dialog a[href*="#"]').first().click();
    await page.waitForURL(/2-plain/);
    await page.waitForSelector('.reveal.ready');
    await expectSlide(page, 'Two');
  });

  test('?view=presenter leads to a speaker view that has the notes and keeps in step', async () => {
    const page = await open('1-talk/?view=presenter#1');
    expect(opened.requests.join()).not.toContain('notes');
    const [speaker] = await Promise.all([page.waitForEvent('popup'), page.getByText('Open the speaker view').click()]);
    const notes = () => speaker.textContent('.speaker-controls-notes .value');
    await expect.poll(notes).toContain('Mention Newton.');
    await speaker.frameLocator('#current-slide iframe').locator('#slide-1.present').waitFor();
    await page.evaluate(() => (location.hash = 'spring'));
    await expect.poll(notes).toContain('Twice a month.');
    await speaker.frameLocator('#current-slide iframe').locator('#spring.present').waitFor();
    await speaker.keyboard.press('ArrowDown');
    await expectSlide(page, 'Neap');
  });

  test('axe finds nothing on a slide, in the menu or in the reading view', async () => {
    const page = await open('1-talk/', { reducedMotion: 'reduce' });
    for (const id of ['slide-0', 'spring', 'coast', 'quiz', 'endless']) {
      await page.evaluate((to) => (location.hash = to), id);
      await page.waitForSelector(`#${id}.present`);
      expect(await violations(page), id).toEqual([]);
    }
    await page.getByLabel('Menu').click();
    expect(await violations(page)).toEqual([]);
    await page.getByRole('link', { name: 'Reading view' }).click();
    await page.waitForURL(/\?view=read#6$/);
    await page.waitForSelector('.deck-contents');
    expect(await violations(page)).toEqual([]);
  });
});

describe('other views', () => {
  const expectDocument = async (page) => {
    for (const text of ['Sun', 'Neap', 'Estuaries amplify.', 'Line 60'])
      expect(await page.locator('.slides').getByText(text).first().isVisible(), text).toBe(true);
    expect(await page.getByText('Mention Newton.').isVisible()).toBe(false);
  };

  test('with JavaScript off the deck is a document', async () => {
    const page = await open('1-talk/', { javaScriptEnabled: false }, 'main');
    await expectDocument(page);
    expect(await page.getByRole('link', { name: 'Seas' }).isVisible()).toBe(true);
    expect(await styleOf(page, 'main', 'opacity')).toBe('1');
    expect(await styleOf(page, '#coast h2', 'color')).toBe('rgb(255, 255, 255)');
  });

  test('a narrow phone gets the reading view, at the slide that was asked for', async () => {
    const page = await open('1-talk/#5', { viewport: { width: 375, height: 667 } }, 'html[data-view=read]');
    await expectDocument(page);
    expect(Math.abs((await page.locator('#long').boundingBox()).y)).toBeLessThan(100);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);
  });

  async function printed(path: string) {
    const page = await open(path, {}, 'html[data-ready]');
    const file = join(makeFolder(), 'talk.pdf');
    await page.pdf({ path: file, preferCSSPageSize: true });
    return execFileSync('pdftotext', [file, '-'], { encoding: 'utf8' }).split('\f').slice(0, -1);
  }

  test('print has a page for each slide, vertical ones too, and cuts nothing off', async () => {
    const pages = await printed('1-talk/?view=print');
    const titles = 'Tides Causes Kinds Spring Neap Coast Quiz Long Endless Last';
    expect(pages.map((text) => text.trim().split(/\s/)[0]).join(' ')).toBe(titles);
    expect([pages[1], pages[8], pages[9]].join()).toMatch(/Sun[^]*Line 60[^]*Width 1136/);
    expect(pages.join()).not.toMatch(/Newton|line up/);
    const fits = await opened.page.$$eval('[data-fit]', (all) =>
      all.map(({ dataset }) => dataset.slideNum + dataset.fit),
    );
    expect(fits).toEqual(['5shrunk', '6overflow']);
  });

  test("a handout has the speaker's notes", async () => {
    const pages = await printed('1-talk/?view=handout&slides=3&notes=speaker');
    expect(pages).toHaveLength(4);
    expect(pages[0]).toContain('Mention Newton.');
  });

  test('a onefile deck works alone from disk', async () => {
    const file = join(makeFolder({ 'deck.html': site.read('decks/3-single/index.html') }), 'deck.html');
    const page = await open(pathToFileURL(file).href);
    await expect.poll(() => page.textContent('.widget')).toContain('Width');
    await expect.poll(() => page.$eval('img', (image) => image.naturalWidth)).toBe(1);
    await page.keyboard.press('ArrowRight');
    await expectSlide(page, 'Quiz');
    expect(opened.requests).toHaveLength(1);
  });
});
