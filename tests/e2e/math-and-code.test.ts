import { beforeAll, describe, expect, test } from 'vitest';
import { buildSite } from '../support/astro.ts';
import { violations } from '../support/axe.ts';
import { openPage, serve } from '../support/browser.ts';

const fence = (info: string, code: string) => `\`\`\`${info}\n${code}\n\`\`\`\n\n`;
const EVERY_KIND = fence('python', 'class A: x = f("s", 1) # note') + fence('yaml', 'key: true');
const THEMES = ['default', 'tomorrow', 'github', 'zenburn', 'monokai', 'solarized_light', 'solarized_dark'];

const SLIDES = [
  `## Steps\n\n${fence('{.r startFrom=9 code-line-numbers="1|2-3|all"}', 'a <- f(1) # one\nb <- "two"\nif (a) NULL')}`,
  `## Long\n\n${fence('r', `x <- c(${'1234, '.repeat(60)}0)\n${'y'.repeat(300)}`)}${fence('', `## ${'column '.repeat(12)}`)}`,
  String.raw`## Math

$$\left(\begin{matrix}1\\2\\3\\4\end{matrix}\right) \sum_i x_i$$

${'Words $x+y$, '.repeat(30)}`,
].join('\n\n---\n\n');

let site: string;
beforeAll(async () => {
  const { dist } = await buildSite({
    'src/decks/lectern.deck.md': SLIDES,
    'src/decks/revealjs.deck.md': `---\nframework: revealjs\n---\n\n${SLIDES}`,
    'src/decks/own.deck.md': `<style>pre { background: rgb(1, 2, 3) }</style>\n\n${EVERY_KIND}`,
    ...Object.fromEntries(
      THEMES.map((name) => [`src/decks/${name}.deck.md`, `---\nhitheme: ${name}\n---\n\n# Code\n\n${EVERY_KIND}`]),
    ),
  });
  site = `${await serve(dist)}/decks`;
});

/** For each line, whether it has the bar of a marked one. */
const marks = (page) =>
  page.$$eval('.hl-steps > code > span', (lines) =>
    lines.map((line) => Number(!getComputedStyle(line).boxShadow.includes(') 0px 0px'))).join(''),
  );

describe.for(['lectern', 'revealjs'])('in %s', (framework) => {
  test('marked lines step forwards and back, and all are alike in print', async () => {
    const { page, faults } = await openPage(`${site}/${framework}/`);
    await page.waitForSelector('slide.current, .reveal.ready');
    await expect.poll(() => marks(page)).toBe('100');
    for (const [key, expected] of [
      ['ArrowRight', '011'],
      ['ArrowRight', '000'],
      ['ArrowLeft', '011'],
    ]) {
      await page.keyboard.press(key);
      await expect.poll(() => marks(page)).toBe(expected);
    }
    expect(await page.$eval('.hl-steps > code', (code) => getComputedStyle(code).counterReset)).toBe('line 8');
    await page.goto(`${site}/${framework}/?view=print`);
    await page.waitForSelector('[data-ready]');
    expect([await marks(page), faults]).toEqual(['000', []]);
  });

  test('long lines stay within their block, and math stretches in its own font', async () => {
    const { page } = await openPage(`${site}/${framework}/?view=print`);
    await page.waitForSelector('[data-ready]');
    const overhangs = await page.$$eval('.hl-wide', (blocks) => blocks.map((pre) => pre.scrollWidth - pre.clientWidth));
    expect(overhangs).toEqual([0, 0]);
    const heightOf = async (selector) => (await page.locator(selector).first().boundingBox()).height;
    expect(await heightOf('math mo[fence]')).toBeGreaterThan(0.85 * (await heightOf('mtable')));
    expect(
      await page.evaluate(() => [...document.fonts].find(({ family }) => /Lectern Math/.test(family)).status),
    ).toBe('loaded');
  });
});

test('no line starts with the comma after a formula', async () => {
  const { page } = await openPage(`${site}/lectern/?view=read`);
  const orphans = await page.$eval('p:has(.math-inline)', (paragraph) => {
    const range = new Range();
    const isOrphaned = (formula) => {
      range.setStart(formula.nextSibling, 0);
      range.setEnd(formula.nextSibling, 1);
      return range.getBoundingClientRect().left < formula.firstChild.getBoundingClientRect().left;
    };
    return Array.from({ length: 100 }, (_, extra) => {
      paragraph.style.width = `${200 + extra * 2}px`;
      return [...paragraph.querySelectorAll('.math-inline')].filter(isOrphaned).length;
    });
  });
  expect(Math.max(...orphans)).toBe(0);
});

test.for(['light', 'dark'])('every theme, and dimmed and marked lines, can be read in %s', async (colorScheme) => {
  const { page } = await openPage(`${site}/lectern/`, { colorScheme, reducedMotion: 'reduce' });
  await page.waitForSelector('slide.current');
  expect(await violations(page)).toEqual([]);
  const backgrounds = new Set();
  for (const name of THEMES) {
    await page.goto(`${site}/${name}/`);
    await page.waitForSelector('slide.current');
    backgrounds.add(await page.$eval('pre', (pre) => getComputedStyle(pre).backgroundColor));
    expect(await violations(page), name).toEqual([]);
  }
  expect(backgrounds.size).toBe(THEMES.length);
});

test("a deck's plainest rule outranks ours", async () => {
  const { page } = await openPage(`${site}/own/`);
  expect(await page.$eval('pre', (pre) => getComputedStyle(pre).backgroundColor)).toBe('rgb(1, 2, 3)');
});
