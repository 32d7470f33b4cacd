import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { inDecks } from '../cli/support.ts';
import { buildSite, makeSite, tryBuild } from '../support/astro.ts';
import { violations } from '../support/axe.ts';
import { openPage, serve } from '../support/browser.ts';
import { startDev } from '../support/dev.ts';
import { listFiles, writeFiles } from '../support/files.ts';

const deck = (frontMatter: string, ...slides: string[]) => `---\n${frontMatter}\n---\n\n${slides.join('\n\n--- ')}\n`;
const many = Array.from({ length: 12 }, (_, index) => [
  `more/${index}.deck.md`,
  deck(`title: Drill ${index}`, ...Array(5).fill('\n\nExercise')),
]);

const FILES = inDecks({
  'week-1/means.deck.md': deck(
    'title: Averages\ndescription: Means and medians\ndate: 2026-01-05',
    '## The median\n\nIt resists outliers. A z score does not.\n\n*** pnotes\n\nwhispered',
    '#bare\n\nA slide on kurtosis with no heading, and $\\frac{x}{2}$.',
    '\n\n## Confidence\n\nOf a sort.',
    '\n\n## Ranges\n\nA confidence interval, by Poincaré.',
    '\n\n## Markup\n\n`<img src=x onerror=alert(1)>` and `read.csv`',
    '&radio\n\n## Quiz\n\n1. _Heads_\n2. Tails\n\n*** .hint\n\nhinted\n\n*** .explanation\n\nexplained',
  ),
  'week-2/index.deck.md': deck(
    'title: 统计学\nlang: zh',
    '## 开始\n\n今天天气很好。',
    '#回归\n\n## 模型\n\n我们用R语言学习线性回归分析的方法。',
  ),
  'week-3/welt.deck.md': deck(
    'title: Stichproben\nlang: de',
    '## Größe\n\nÜber die Varianz.',
    '\n\n표준편차를 구한다. データの分散。Выборка. ค่าเฉลี่ยของข้อมูล',
  ),
  'reveal.deck.md': deck('framework: revealjs', '## First', '\n\n## Second', '\n\nSkewness'),
  'draft.deck.md': deck('title: Unready\ndraft: true', 'embargoed'),
  ...Object.fromEntries(many),
});
const CONFIG = { lectern: { search: true, title: 'Statistics' }, astro: { base: '/stats-101' } };

let built, url;
beforeAll(async () => {
  built = await buildSite(FILES, CONFIG);
  url = await serve(built.dist, '/stats-101');
});

/** Types a query and returns where its results lead. */
async function find(page, query: string) {
  const status = page.locator('.lectern-results [role=status]');
  await page.getByRole('searchbox').fill('');
  await expect.poll(() => status.textContent()).toBe('');
  await page.getByRole('searchbox').fill(query);
  await expect.poll(() => status.textContent()).toMatch(/slide|幻灯片/);
  const links = await page
    .locator('.lectern-results a')
    .evaluateAll((found) => found.map((link) => link.getAttribute('href')));
  return links.map((href) => decodeURI(href).replace('/stats-101/decks/', ''));
}

describe('search from the index', () => {
  let page, faults, requests;
  beforeAll(async () => {
    ({ page, faults, requests } = await openPage(`${url}/decks/`));
  });

  it('loads no index before the first query', () => {
    expect(requests.filter((request) => request.includes('pagefind'))).toEqual([]);
  });

  it.each([
    ['kurtosis', 'week-1/means/#bare'],
    ['KURT', 'week-1/means/#bare'],
    ['resisting outlier', 'week-1/means/#slide-1'],
    ['confidence interval', 'week-1/means/#slide-4'],
    ['"a confidence"', 'week-1/means/#slide-4'],
    ['averages kurtosis', 'week-1/means/#bare'],
    ['averages', 'week-1/means/#slide-0'],
    ['poincare', 'week-1/means/#slide-4'],
    ['read.csv', 'week-1/means/#slide-5'],
    ['tails', 'week-1/means/#slide-6'],
    ['回归', 'week-2/#回归'],
    ['线性回归分析', 'week-2/#回归'],
    ['R语言', 'week-2/#回归'],
    ['法', 'week-2/#回归'],
    ['größe über', 'week-3/welt/#slide-1'],
    ['표준편차', 'week-3/welt/#slide-2'],
    ['データ', 'week-3/welt/#slide-2'],
    ['выборка', 'week-3/welt/#slide-2'],
    ['เฉลี่ย', 'week-3/welt/#slide-2'],
  ])('finds the one slide for %s', async (query, slide) => {
    expect(await find(page, query)).toEqual([slide]);
    expect(faults).toEqual([]);
  });

  it.each([
    'whispered',
    'hinted',
    'explained',
    'embargoed',
    'frac',
    'zebra',
    'kurtosis zebra',
    '回归天文',
    '"interval confidence"',
    '(*',
  ])('finds nothing for %s', async (query) => expect(await find(page, query)).toEqual([]));

  it('puts a heading first, and falls back on words spread over a deck', async () => {
    expect(await find(page, 'confidence')).toEqual(['week-1/means/#slide-3', 'week-1/means/#slide-4']);
    expect((await find(page, 'kurtosis outliers')).sort()).toEqual(['week-1/means/#bare', 'week-1/means/#slide-1']);
  });

  it('keeps queries and excerpts as text', async () => {
    await find(page, '<img src=x onerror=alert(1)>');
    expect(await page.locator('.lectern-results a').textContent()).toContain('<img src=x onerror=alert(1)>');
    await find(page, '<img src=nothing>');
    expect(await page.getByRole('status').textContent()).toBe('No slides match “<img src=nothing>”.');
    expect(await page.locator('img').count()).toBe(0);
  });

  it('shows more on request', async () => {
    expect(await find(page, 'exercise')).toHaveLength(30);
    await page.getByRole('button', { name: '2 more slides' }).first().click();
    await page.getByRole('button', { name: 'Show more decks' }).click();
    await expect.poll(() => page.getByRole('status').textContent()).toBe('60 slides in 12 decks');
    expect(await page.locator('.lectern-results a').count()).toBe(38);
  });

  it('opens the slide by keyboard, and Back returns to the results', async () => {
    await find(page, '回归');
    await page.keyboard.press('ArrowDown');
    await page.keyboard.press('Enter');
    await page.waitForURL(/week-2/);
    await expect
      .poll(() => page.evaluate(() => document.elementFromPoint(640, 360).closest('[data-slide-num]')?.id))
      .toBe('回归');
    await page.goBack();
    await page.locator('.lectern-results mark', { hasText: '回归' }).waitFor();
    expect(faults).toEqual([]);
  });

  it('says when the index cannot be loaded, and tries again', async () => {
    const { page: offline } = await openPage(`${url}/decks/`);
    await offline.route('**/slides/*', (route) => route.abort());
    await offline.getByRole('searchbox').fill('median');
    await offline.getByText('The search index could not be loaded.').waitFor();
    await offline.unrouteAll();
    expect(await find(offline, 'kurtosis')).toHaveLength(1);
  });
});

describe('search from a deck', () => {
  it('works in reveal.js, which takes none of the keys typed', async () => {
    const { page, faults } = await openPage(`${url}/decks/reveal/`);
    await page.waitForSelector('.reveal.ready');
    await page.keyboard.press('/');
    await page.getByRole('searchbox').pressSequentially('skewness ');
    await page.locator('dialog mark').waitFor();
    expect(await page.locator('section.present').getAttribute('id')).toBe('slide-1');
    await page.keyboard.press('Enter');
    await page.locator('section.present#slide-3').waitFor();
    expect(faults).toEqual([]);
  });

  it.each(['reveal', 'week-2'])('gives the keys back to the deck %s as soon as it closes', async (name) => {
    const { page } = await openPage(`${url}/decks/${name}/`);
    if (name === 'reveal') await page.waitForSelector('.reveal.ready');
    await page.keyboard.press('/');
    await page.getByRole('searchbox').waitFor();
    const focused = await page.evaluate(() => {
      document.activeElement.dispatchEvent(new KeyboardEvent('keydown', { key: 'Escape', bubbles: true }));
      return document.activeElement.tagName;
    });
    expect(focused).toBe('BODY');
  });

  it('finds other decks and languages, and moves within its own without a reload', async () => {
    const { page, faults, requests } = await openPage(`${url}/decks/week-2/`);
    await page.keyboard.press('/');
    expect(await find(page, 'resisting')).toEqual(['week-1/means/#slide-1']);
    expect(await violations(page)).toEqual([]);
    await page.keyboard.press('ArrowRight');
    await page.keyboard.press('Escape');
    expect(await page.getByRole('dialog').count()).toBe(0);
    expect(new URL(page.url()).hash).toMatch(/^(#0|#slide-0)?$/);
    await page.keyboard.press('/');
    expect(await find(page, '回归分析')).toEqual(['#回归']);
    await page.keyboard.press('Enter');
    await expect
      .poll(() => page.evaluate(() => document.elementFromPoint(640, 360).closest('[data-slide-num]')?.id))
      .toBe('回归');
    expect(requests.filter((request) => request.endsWith('/week-2/'))).toHaveLength(1);
    expect(faults).toEqual([]);
  });
});

describe('search in a course with several indexes', () => {
  it('finds the decks of each, and says when the first cannot be loaded', async () => {
    const topics = { 0: 'Tides', 133: 'Waves', 134: 'Currents', 400: 'Tides and reefs' };
    const decks = Array.from({ length: 401 }, (_, index) => [`${index}.deck.md`, `## ${topics[index] ?? 'Drill'}`]);
    const { dist } = await buildSite(inDecks(Object.fromEntries(decks)), CONFIG);
    const engines = listFiles(join(dist, 'decks/pagefind')).filter((name) => /entry|wasm|\.js$/.test(name));
    expect(engines).toEqual([
      'pagefind-entry.json',
      'pagefind.js',
      'part-1/pagefind-entry.json',
      'part-2/pagefind-entry.json',
      'wasm.en.pagefind',
    ]);

    const { page } = await openPage(`${await serve(dist, '/stats-101')}/decks/`);
    await page.route('**/*.pagefind', (route) => route.abort());
    await page.getByRole('searchbox').fill('wave');
    await expect.poll(() => page.locator('.lectern-results [role=status]').textContent()).toMatch(/not be loaded/);
    await page.unrouteAll();
    expect(await find(page, 'wave')).toEqual(['133/#slide-1']);
    expect(await find(page, 'current')).toEqual(['134/#slide-1']);
    expect((await find(page, 'tide')).sort()).toEqual(['0/#slide-1', '400/#slide-1']);
  });
});

describe('search in astro dev', () => {
  it('works, leaves drafts out, and follows a saved deck', async () => {
    const decks = { 'a.deck.md': '## A\n\nkurtosis', 'b.deck.md': deck('draft: true', 'kurtosis') };
    const dev = await startDev(makeSite(inDecks(decks), CONFIG));
    const { page } = await openPage(`${dev.url}/decks/`);
    expect(await find(page, 'kurtosis')).toEqual(['a/#slide-1']);
    writeFiles(dev.root, inDecks({ 'a.deck.md': '## A\n\n---\n\nkurtosis' }));
    await page.locator('.lectern-results a[href$="#slide-2"]').waitFor();
  });
});

describe('the index page', () => {
  it.each([
    ['light', 1280],
    ['dark', 320],
  ])('is accessible in %s at %i px, with and without results', async (colorScheme, width) => {
    const { page } = await openPage(`${url}/decks/`, { colorScheme, viewport: { width, height: 700 } });
    expect(await violations(page)).toEqual([]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
    await find(page, 'confidence');
    expect(await violations(page)).toEqual([]);
  });
});

describe('the files of the index', () => {
  it('are only those in use', () => {
    expect(listFiles(join(built.dist, 'decks/pagefind')).filter((name) => !name.includes('/'))).toEqual([
      'pagefind-entry.json',
      expect.stringMatching(/pf_meta$/),
      'pagefind.js',
      'wasm.en.pagefind',
    ]);
  });

  it('are the same in a build that renders pages in another order', async () => {
    const again = await buildSite(FILES, { ...CONFIG, astro: { ...CONFIG.astro, build: { concurrency: 8 } } });
    const contents = ({ dist }) => listFiles(dist).map((name) => [name, readFileSync(join(dist, name), 'base64')]);
    expect(contents(again)).toEqual(contents(built));
  });

  it.each(['/no/such/pagefind', '/bin/false'])('fail the build with a hint where Pagefind is %s', async (path) => {
    const root = makeSite(inDecks({ 'a.deck.md': '## A' }), CONFIG);
    const { status, output } = await tryBuild(root, { PAGEFIND_EXTENDED_BINARY_PATH: path });
    expect(output).toContain('Pagefind could not make the search index');
    expect(status).toBe(1);
  });

  it('are not there with search: false', async () => {
    const { dist, read } = await buildSite(inDecks({ 'a.deck.md': '## A' }));
    expect(listFiles(dist).filter((name) => name.includes('pagefind'))).toEqual([]);
    expect(read('decks/a/index.html') + read('decks/index.html')).not.toContain('lectern-search');
  });
});
