import { beforeAll, describe, expect, test } from 'vitest';
import { openPage } from '../../support/browser.ts';
import { boxOf, deckOf, expectSlide, jump, picture, press, publish, styleOf, times } from './support.ts';

const [WHITE, BLACK, NIGHT] = ['rgb(255, 255, 255)', 'rgb(0, 0, 0)', 'rgb(18, 22, 31)'];
const list = (count: number) => times(count, (n) => `- Item ${n}`).join('\n');

let site: Awaited<ReturnType<typeof publish>>;
beforeAll(async () => {
  const files = {
    'wide.svg': picture(4000, 3000, '#102030'),
    'tall.svg': picture(600, 3000),
    'plain.deck.md': deckOf(
      'footer: Spring <term>\nlogo: tall.svg',
      '--- bg:navy\n\n## Colour',
      '--- {bg: "linear-gradient(#012, #234)"}\n\n## Gradient',
      '--- bg:url(wide.svg)\n\n## Picture',
      '--- {bg: "hsl(220 50% 15%)"}\n\n## Any colour',
      '## Effects\n\n.fragment.fade-out gone\n\n.fragment.strike struck',
    ),
    'placed/assets/css/io2012.css':
      'slides > slide { width: 1100px; height: 800px; top: 50%; left: 50%; margin: -400px 0 0 -550px }',
    'placed/talk.deck.md': deckOf('lang: en', '## One', '## Two'),
    'unplaced.deck.md': deckOf('lang: en', '## One', '## Two'),
    'dark.deck.md': deckOf('theme: dark', '## One'),
    'own/assets/css/own.css':
      ':root { --lectern-accent: rgb(1, 2, 3) } h2 { font-size: 20px } .paper { background: #fff }',
    'own/assets/layouts/bare.html':
      '<slide><hgroup>{{{ header }}}</hgroup><article class="flexbox vcenter">{{{ content }}}</article></slide>',
    'own/talk.deck.md': deckOf('footer: Foot', '--- .paper\n\n## One\n\n[link](#1)', '--- &bare\n\n<b>Middle</b>'),
    'full.deck.md': deckOf(
      'lang: en',
      '## Picture\n\nAbove\n\n![](wide.svg)\n\nBelow',
      '--- &twocol\n\n## Columns\n\n***\n![](tall.svg)\n\n***\n![](wide.svg)',
      `## Shrunk\n\n${list(15)}`,
      `## Overflow\n\n${list(60)}`,
      `## Grows\n\n<details><summary>More</summary>\n\n${list(14)}\n\n</details>`,
      `## Wide\n\n$$${'x+'.repeat(24)}1$$`,
      '--- &twocol w1:25% w2:75%\n\n*** =left\nWest\n\n*** =right\nEast',
      '--- .columns-2\n\nWest\n\n<p class="forceBreak"></p>\n\nEast\n\nMore\n\nStill more',
    ),
  };
  site = await publish(files, { isDev: true });
});

describe('the theme', () => {
  test('follows the system until it is toggled, and front matter outranks both', async () => {
    const { page } = await openPage(site.url('plain', '#5'), { colorScheme: 'dark' });
    expect(await styleOf(page, '.current', 'background-color')).toBe(NIGHT);
    await press(page, 't');
    await page.reload();
    expect(await styleOf(page, '.current', 'background-color')).toBe(WHITE);
    await page.goto(site.url('dark'));
    expect(await styleOf(page, '.current', 'background-color')).toBe(NIGHT);
    await page.emulateMedia({ media: 'print' });
    expect(await styleOf(page, '.current', 'background-color')).toBe(WHITE);
  });

  test('yields to the user’s CSS, and keeps text readable on the user’s background', async () => {
    const { page } = await openPage(site.url('own/talk'), { colorScheme: 'dark' });
    expect(await styleOf(page, 'h2', 'font-size')).toBe('20px');
    expect(await styleOf(page, 'h2', 'color')).toBe(BLACK);
    expect(await styleOf(page, '.lectern-progress', 'background-color')).toBe('rgb(1, 2, 3)');
    await jump(page, 2);
    const { x, y, width, height } = await boxOf(page, 'b');
    expect([x + width / 2, y + height / 2]).toEqual([expect.closeTo(640, -1), expect.closeTo(360, -2)]);
    expect(await page.innerText('.current .slide-footer')).toBe('Foot');
  });

  test('turns text light on any dark background', async () => {
    const { page } = await openPage(site.url('plain'));
    for (const number of [1, 2, 3, 4]) {
      await jump(page, number);
      await expect.poll(() => styleOf(page, '.current h2', 'color'), { message: `slide ${number}` }).toBe(WHITE);
    }
    expect(await styleOf(page, '#slide-1', 'background-color')).toBe('rgb(0, 0, 128)');
    expect(await page.innerText('.current .slide-footer')).toBe('Spring <term>');
    expect((await boxOf(page, '.current .slide-footer img')).height).toBe(32);
  });

  test('has fragments that start out visible, and no motion for those who ask for none', async () => {
    const { page } = await openPage(site.url('plain', '#5'), { reducedMotion: 'reduce' });
    expect(await page.locator('p.fragment:visible').allTextContents()).toEqual(['gone', 'struck']);
    await press(page, 'Space', 'Space');
    expect(await page.locator('p.fragment:visible').allTextContents()).toEqual(['struck']);
    expect(await styleOf(page, '.strike', 'text-decoration-line')).toBe('line-through');
    expect(await styleOf(page, '.strike', 'transition-duration')).toBe('0s');
  });
});

describe('fitting', () => {
  const bottomOf = async (page, selector: string) => (await boxOf(page, selector)).bottom;

  test('large pictures give way, in their own shape, and the text keeps its size', async () => {
    const { page } = await openPage(site.url('full'));
    for (const number of [1, 2]) {
      await jump(page, number);
      await page.waitForFunction(() => [...document.querySelectorAll('.current img')].every((img) => img.complete));
      await expect.poll(() => bottomOf(page, '.current article')).toBeLessThan(665);
      expect(await page.getAttribute('.current', 'data-fit')).toBeNull();
      const shapes = await page.$$eval('.current img', (all: HTMLImageElement[]) =>
        all.map(({ width, height, naturalWidth, naturalHeight }) => ({
          height,
          error: width / height - naturalWidth / naturalHeight,
        })),
      );
      for (const { height, error } of shapes) {
        expect(height).toBeGreaterThan(350);
        expect(error).toBeCloseTo(0, 1);
      }
    }
  });

  test('a slide that is too tall or too wide shrinks, also when it grows later', async () => {
    const { page, faults } = await openPage(site.url('full', '#3'));
    await page.waitForSelector('.current[data-fit=shrunk]');
    await expect.poll(() => bottomOf(page, '.current li:last-child')).toBeCloseTo(640, -1.7);
    await jump(page, 5);
    expect(await page.getAttribute('.current', 'data-fit')).toBeNull();
    await page.getByText('More', { exact: true }).first().click();
    await page.waitForSelector('.current[data-fit=shrunk]');
    await jump(page, 6);
    await page.waitForSelector('.current[data-fit=shrunk]');
    expect((await boxOf(page, '.current mn')).right).toBeLessThan(1212);
    expect(faults).toEqual([]);
  });

  test('past a readable size it scrolls, with the clicker too, and is marked in development', async () => {
    const { page } = await openPage(site.url('full', '#4'));
    await page.waitForSelector('.current[data-fit=overflow]');
    expect(await styleOf(page, '.current', 'scale')).toBe('0.6');
    expect(await page.$eval('.current', (slide) => getComputedStyle(slide, '::before').content)).toContain('overflows');
    let lastSeen = Infinity;
    while (page.url().endsWith('#4')) {
      lastSeen = await bottomOf(page, '#slide-4 li:last-child');
      await press(page, 'PageDown');
      await page.evaluate(() => new Promise(requestAnimationFrame));
    }
    expect(lastSeen).toBeLessThan(720);
    await expectSlide(page, 'slide-5');
  });

  test('columns take the widths and the break that are asked for', async () => {
    const { page } = await openPage(site.url('full', '#7'));
    const [left, right] = [await boxOf(page, '.column-left'), await boxOf(page, '.column-right')];
    expect(right.width / left.width).toBeCloseTo(3, 1);
    expect(right.right).toBeCloseTo(1208, 0);
    await jump(page, 8);
    expect((await boxOf(page, '.forceBreak + p')).left).toBeGreaterThan(640);
  });
});

test.each(['slides', 'read', 'presenter', 'print'])(
  'CSS that placed slides in io2012 moves none in %s',
  async (view) => {
    const boxIn = async (deck: string) => {
      const { page } = await openPage(site.url(deck, `?view=${view}#1`));
      await page.waitForLoadState('networkidle');
      const { x, y, width, height } = await boxOf(page, '#slide-1');
      return [x, y, width, height];
    };
    expect(await boxIn('placed/talk')).toEqual(await boxIn('unplaced'));
  },
);
