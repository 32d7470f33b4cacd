import { execFileSync } from 'node:child_process';
import { beforeAll, describe, expect, test } from 'vitest';
import { openPage } from '../../support/browser.ts';
import { deckOf, picture, publish, styleOf, times } from './support.ts';

const LONG_NOTES = times(900, (n) => `note${n}`);
const ITEMS = times(70, (n) => `item${n}`);

let site: Awaited<ReturnType<typeof publish>>;
beforeAll(async () => {
  site = await publish({
    'big.svg': picture(3000, 3000),
    'parts.deck.md': deckOf('lang: en', ...times(3, (n) => `--- .segue .dark\n\n# Part ${n}\n\n---\n\n## Body ${n}`)),
    'long.deck.md': deckOf('lang: en', ...times(300, (n) => `## Slide ${n}`)),
    'talk.deck.md': deckOf(
      'title: Talk\ntheme: dark',
      '## Steps\n\n> - early\n> - late\n\n[Jump](#3)\n\n*** =pnotes\nWhisper',
      '--- &vertical\n\n## Upper\n\n***\n## Lower',
      `## Crowded\n\n${ITEMS.map((item) => `- ${item}`).join('\n')}`,
      `--- bg:#ff0000\n\n## Red\n\n*** =pnotes\n- ${LONG_NOTES.join(' ')}`,
      '## Picture\n\n![](big.svg)\n\nUnderneath',
    ),
  });
});

async function print(name: string, query: string) {
  const { page, faults } = await openPage(site.url(name, query));
  if (query) await page.waitForSelector('html[data-ready]');
  const input = await page.pdf({ preferCSSPageSize: true });
  const poppler = (tool: string, ...args: string[]) => execFileSync(tool, args, { input, stdio: 'pipe' });
  const pages = poppler('pdftotext', '-raw', '-', '-').toString().split('\f').slice(0, -1);
  const size = /Page size: +([\d.]+) x ([\d.]+)/.exec(poppler('pdfinfo', '-').toString()).slice(1);
  expect(faults).toEqual([]);
  return { page, poppler, pages, size: size.map((points) => Math.round(Number(points))) };
}

describe.each([
  ['?view=print', '?view=print'],
  ['the browser’s own Print', ''],
])('%s', (_name, query) => {
  test('gives a page a slide, whole and without the notes', async () => {
    const { pages, size, poppler } = await print('talk', query);
    expect(size).toEqual([960, 540]);
    expect(pages.map((text) => /\w+/.exec(text)?.[0]).join(' ')).toBe('Talk Steps Upper Lower Crowded Red Picture');
    expect(pages[1]).toMatch(/early\s+late/);
    expect(pages[4].match(/item\d+/g)).toEqual(ITEMS);
    expect(pages[6]).toContain('Underneath');
    expect(pages.join()).not.toMatch(/Whisper|note1|Print/);
    const middleOf = (page: string) => [
      ...poppler('pdftoppm', '-f', page, '-l', page, '-x', '900', '-y', '500', '-W', '1', '-H', '1', '-').subarray(-3),
    ];
    expect([middleOf('3'), middleOf('6')]).toEqual([
      [255, 255, 255],
      [255, 0, 0],
    ]);
  });

  test('puts section slides in order, with no blank page', async () => {
    const { pages } = await print('parts', query);
    expect(pages.map((text) => /\w+ \d/.exec(text)?.[0]).join()).toBe('Part 1,Body 1,Part 2,Body 2,Part 3,Body 3');
  });
});

test.each(['?view=print', ''])('300 slides make 300 pages at %j', async (query) => {
  const { pages } = await print('long', query);
  expect(pages.map((text) => /Slide \d+/.exec(text)?.[0])).toEqual(times(300, (n) => `Slide ${n}`));
});

test('on paper a link to a slide’s number has an anchor, and an overfull slide says so', async () => {
  const { page } = await openPage(site.url('talk', '?view=print'));
  await page.waitForSelector('html[data-ready]');
  expect(await page.getByText('Jump').getAttribute('href')).toBe('#slide-3');
  expect(await page.$$eval('[data-fit]', (all) => all.map(({ id, dataset }) => [id, dataset.fit]))).toEqual([
    ['slide-3', 'overflow'],
  ]);
});

describe('a handout', () => {
  test.each([
    [1, 'a4', 'lines', [595, 842]],
    [2, 'letter', 'none', [612, 792]],
    [3, 'a4', 'speaker', [595, 842]],
    [4, 'letter', 'lines', [612, 792]],
    [6, 'a4', 'lines', [595, 842]],
  ])('has %i slides a page on %s, notes: %s', async (slides, paper, notes, points) => {
    const { page, pages, size } = await print('parts', `?view=handout&slides=${slides}&paper=${paper}&notes=${notes}`);
    expect(size).toEqual(points);
    expect(pages).toHaveLength(Math.ceil(6 / slides));
    // The deck has no title of its own, so the page's footer repeats the first heading.
    expect(new Set(pages[0].match(/(Part|Body) \d/g)).size).toBe(slides);
    pages.forEach((text, index) => expect(text.replaceAll(' ', '')).toContain(`${index + 1}/${pages.length}`));
    const heights = await page.$$eval('.paper-lines', (all) => all.map((lines) => lines.clientHeight));
    expect(heights.filter((height) => height > 100)).toHaveLength(notes === 'lines' ? 6 : 0);
  });

  test('continues long notes, and loses no word', async () => {
    const { pages } = await print('talk', '?view=handout&slides=6&notes=speaker');
    expect(pages[0]).toContain('Whisper');
    expect(pages[1]).toContain('Notes on slide 4, continued');
    expect(pages.join().match(/note\d+/g)).toEqual(LONG_NOTES);
  });

  test('has controls for its options, and ignores values that it does not know', async () => {
    const { page } = await openPage(site.url('talk', '?view=handout&slides=5&paper=<b>'));
    expect(await page.getByLabel('Slides a page').inputValue()).toBe('3');
    await page.getByLabel('Slides a page').selectOption('6');
    await page.waitForURL(/slides=6/);
    await page.waitForSelector('html[data-ready]');
    expect(await page.locator('.paper-page').count()).toBe(2);
    expect(await styleOf(page, '#slide-1', 'background-color')).toBe('rgb(255, 255, 255)');
  });
});
