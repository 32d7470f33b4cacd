// What a site written against e3f1529 may count on. Assert only what docs/ promised then and what a user can observe:
// no markup of Lectern's own, wording of labels, hashed names, image formats or absence of warnings.
import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeAll, describe, expect, test, vi } from 'vitest';
import { pagesOf, poppler } from '../cli/support.ts';
import { makeSite, run, tryBuild } from '../support/astro.ts';
import { openPage, serve } from '../support/browser.ts';
import { listFiles, makeFolder, REPOSITORY } from '../support/files.ts';

const FROZEN = join(import.meta.dirname, 'version-1');
const CHECKSUM = 'b3fc27c5a7095d1fe970d2962a8601a01ef2edfb3894608f6902eae2eaf5916a';

const manifest = JSON.parse(readFileSync(join(REPOSITORY, 'package.json'), 'utf8'));
const COMMAND = join(REPOSITORY, manifest.bin.lectern.replace(/^(?:\.\/)?dist\/(.*)\.js$/, '$1.ts'));
const lectern = (args: string[], cwd: string) => run(process.execPath, [COMMAND, ...args], cwd);

// The builds and commands load the same modules, so they share the work of compiling them.
vi.stubEnv('NODE_COMPILE_CACHE', makeFolder());

/** The files of one frozen folder, to be written below `target`. */
function filesOf(name: string, target = '') {
  const folder = join(FROZEN, name);
  return Object.fromEntries(listFiles(folder).map((path) => [join(target, path), readFileSync(join(folder, path))]));
}

const textOf = (element) => element.textContent.replace(/\s+/g, ' ').trim();
const all = (parent, selector: string) => [...parent.querySelectorAll(selector)];
const attributes = (parent, selector: string, name: string) => all(parent, selector).map((e) => e.getAttribute(name));
/** What the site's own widgets were given, which they write into their HTML. */
const seenIn = (parent) => attributes(parent, '[data-seen]', 'data-seen').map((s) => JSON.parse(decodeURIComponent(s)));
const styleOf = (page, selector: string, property: string) =>
  page
    .locator(selector)
    .first()
    .evaluate((element, name) => getComputedStyle(element).getPropertyValue(name), property);

test('the frozen sites have not been edited', () => {
  const hash = createHash('sha256');
  const paths = listFiles(FROZEN).map((path) => path.replaceAll('\\', '/'));
  for (const path of paths.filter((found) => !/(^|\/)\./.test(found)).sort()) {
    const content = readFileSync(join(FROZEN, path));
    hash.update(`${path}\0${content.length}\0`).update(content);
  }
  const advice =
    'tests/compatibility/version-1 stands for sites that users have already written, and is never edited. ' +
    'Restore it from Git and mend Lectern. Do not update this checksum';
  expect(hash.digest('hex'), advice).toBe(CHECKSUM);
});

describe('a course, built with no R on the PATH', () => {
  let built: Awaited<ReturnType<typeof tryBuild>>;
  let url: string;
  const deck = (id: string) => built.page(`talks/${id}/index.html`);

  beforeAll(async () => {
    const root = makeSite({ ...filesOf('course'), ...filesOf('campus-widgets', 'node_modules/campus-widgets') });
    built = await tryBuild(root, { PATH: makeFolder() });
    if (built.status !== 0) throw new Error(built.output);
    url = await serve(built.dist, '/uni');
  });

  let opened: Awaited<ReturnType<typeof openPage>> | undefined;
  const open = async (path: string) => (opened = await openPage(url + path));
  afterEach(() => opened?.context.close());

  describe('options', () => {
    test('dir, route, title and index give the course index, with the footer that the site adds', () => {
      const index = built.page('talks/index.html');
      expect(index.title).toContain('Tides 101');
      expect(attributes(index, 'a', 'href')).toContain('/uni/talks/week-1/intro/');
      expect(textOf(index.querySelector('#department'))).toBe('Tides 101, Department of Tides');
    });

    test('defaults yield to each config.yml, and those to the deck', () => {
      expect(textOf(deck('week-1/intro').querySelector('.merged'))).toBe('Harbour staff, Winter, Hall C, second');
    });

    test('notes are published, and neither drafts nor PDFs are', () => {
      expect(built.read('talks/week-1/intro/index.html')).toContain('Mention the lighthouse.');
      expect(listFiles(built.dist).filter((path) => /unfinished|\.pdf$/.test(path))).toEqual([]);
    });

    test('search finds a slide', async () => {
      const { page } = await open(`/talks/`);
      await page.locator('#search').fill('syzygy');
      expect(await page.locator('#results a[href*="#"]').first().getAttribute('href')).toContain('/week-1/intro/#');
    });

    test('knit uses the frozen output, and leaves it as it is', async () => {
      const cars = deck('week-2/cars');
      expect(textOf(cars.querySelector('[data-slide-num="0"]'))).toContain('42 cars');
      expect(textOf(cars.querySelector('#slide-1'))).toContain('There are 43 slow cars.');
      expect(textOf(cars.querySelector('#slide-1'))).not.toContain('subset');
      expect(textOf(cars.querySelector('#scores'))).toMatch(/read\.csv.*\[1\] 18/);
      const { page } = await open(`/talks/week-2/cars/#slide-1`);
      const figure = page.getByAltText('Distance rises with speed').first();
      await expect.poll(() => figure.evaluate((image) => image.naturalWidth / image.naturalHeight)).toBeCloseTo(1.5, 1);
      for (const [path, content] of Object.entries(filesOf('course/lectures/week-2/cars.knit'))) {
        expect(readFileSync(join(built.root, 'lectures/week-2/cars.knit', path)).equals(content), path).toBe(true);
      }
    });
  });

  describe('components', () => {
    test('Deck takes id, slide, title and class', async () => {
      const { page } = await open(`/lists/`);
      const shown = (name: string) => page.frameLocator(`iframe.${name}`).locator('slide.current').getAttribute('id');
      expect(await shown('by-number')).toBe('range');
      await page.locator('.by-id').scrollIntoViewIfNeeded();
      expect(await shown('by-id')).toBe('ports');
      expect(await page.locator('.by-number').getAttribute('title')).toBe('The first lecture');
      expect(await page.locator('.by-slug').getAttribute('title')).toContain('Own math and code');
      const { width, height } = await page.locator('.by-slug').boundingBox();
      expect(width / height).toBeCloseTo(4 / 3, 1);
    });

    test('DeckList takes folder, tag and class', () => {
      const lists = built.page('lists/index.html');
      const linksOf = (name: string) => attributes(lists, `.deck-list.${name} a`, 'href');
      const urls = (...ids: string[]) => ids.map((id) => `/uni/talks/${id}/`);
      expect(linksOf('all')).toHaveLength(9);
      expect(linksOf('by-folder')).toEqual(urls('week-2/cars', 'week-2/own', 'week-2', 'week-2/revealed'));
      expect(linksOf('by-tag')).toEqual(urls('week-1/intro', 'week-2'));
      expect(textOf(lists.querySelector('.by-tag'))).toMatch(/Why tides.*A first look.*Spring 2024/);
    });

    test('Chart and HorizonChart are drawn at build time, from their props', () => {
      const home = built.page('index.html');
      const chart = (id: string) => home.getElementById(id);
      for (const id of ['horizon', 'scatter', 'line', 'area', 'bar', 'histogram']) {
        expect(chart(id).querySelector('svg'), id).not.toBeNull();
      }
      for (const text of ['Levels by port', 'Dover', 'Brest']) expect(chart('horizon').innerHTML).toContain(text);
      for (const text of ['Height by hour', '#117733', '#882255']) expect(chart('scatter').innerHTML).toContain(text);
      for (const text of ['Hours after noon', 'Height of water', 'Dover', 'Neaps']) {
        expect(textOf(chart('scatter'))).toContain(text);
      }
    });

    test('each prop of a chart changes it', () => {
      const shared = ['data', 'x', 'y', 'interpolate', 'colors', 'width', 'height', 'label'];
      const props = {
        horizon: [...shared, 'bands', 'mode', 'origin', 'extent', 'controls'],
        rows: ['series'],
        moving: ['duration'],
        days: ['dateFormat'],
        line: [...shared, 'type', 'trend', 'xLabel', 'yLabel'],
        dates: ['dateFormat'],
        scatter: ['group', 'color', 'series', 'facet'],
        bar: ['stack', 'legend'],
        histogram: ['bins'],
      };
      const drawn = (name: string) => built.page(`props/${name}/index.html`).querySelector('main').innerHTML;
      for (const [chart, names] of Object.entries(props)) {
        const plain = drawn(chart);
        expect(
          ['same', ...names].filter((name) => drawn(`${chart}-${name}`) === plain),
          chart,
        ).toEqual(['same']);
      }
    });

    test('Widget takes name and params, and a chart on a page has its controls', async () => {
      expect(seenIn(built.page('index.html'))).toMatchObject([{ params: { x: 'metres' }, unit: 'fathoms', count: 1 }]);
      const { page, faults } = await open(`/`);
      await expect.poll(() => page.locator('#gauge [data-widget]').getAttribute('data-total')).toBe('3.5');
      expect(await styleOf(page, '#gauge [data-widget]', 'color')).toBe('rgb(4, 5, 6)');
      await page.locator('#horizon button').first().waitFor();
      expect(faults).toEqual([]);
    });

    test('deckLoader and deckSchema give a collection', () => {
      const decks = JSON.parse(built.read('decks.json'));
      const entry = (id: string) => decks.find((found) => found.id === id);
      expect(decks.map(({ position }) => position)).toEqual([0, 1, 2, 3, 4, 5, 6, 7, 8]);
      expect(entry('week-1/intro')).toMatchObject({
        url: '/uni/talks/week-1/intro/',
        title: 'Why tides',
        subtitle: 'The moon and the sea',
        description: 'A first look',
        date: 'Spring 2024',
        authors: ['Harbour staff'],
        tags: ['core'],
        folder: 'week-1',
        draft: false,
        outline: [
          { num: 1, id: 'slide-1', title: 'Syzygy', level: 2 },
          { num: 2, id: 'range', title: 'Range', level: 2 },
          { num: 3, id: 'ports', title: 'Ports', level: 2 },
        ],
        widgets: expect.arrayContaining(['horizon', 'math']),
        frontMatter: { term: 'Winter', level: 'second' },
      });
      expect(entry('week-2')).toMatchObject({ url: '/uni/talks/week-2/', tags: ['core'] });
      expect(entry('extras/renamed').url).toBe('/uni/talks/extras/renamed/');
    });
  });

  describe('widgets', () => {
    test('render is given each instance and its context', () => {
      const seen = seenIn(deck('week-1/hooks').querySelector('#slide-1'));
      const context = { unit: 'feet', scale: 2, term: 'Winter' };
      const params = { data: 'levels.csv', x: 'metres' };
      expect(seen).toMatchObject([
        { ...context, count: 1, kind: 'fence', name: 'gauge', params, classes: [], display: true },
        { ...context, count: 2, kind: 'fence', name: 'dial', params: { data: { metres: [7, 8] } }, classes: ['wide'] },
        { ...context, count: 3, kind: 'tag', name: 'Gauge', params: { data: [{ metres: 9 }] } },
        { ...context, count: 4, kind: 'tag', params },
      ]);
      expect(seen[0].source.trim()).toBe('data: levels.csv\nx: metres');
      expect(new Set(seen.map(({ id }) => id)).size).toBe(4);
    });

    test('a table has all its members', () => {
      const rows = [
        { day: '03/04/2020', port: 'Dover', metres: 1.5 },
        { day: '04/04/2020', port: 'Dover', metres: -2 },
        { day: '03/04/2020', port: 'Brest', metres: null },
        { day: '04/04/2020', port: 'Brest', metres: 4 },
      ];
      expect(seenIn(deck('week-1/hooks').querySelector('#tables'))).toEqual([
        {
          columns: ['day', 'port', 'metres'],
          rows,
          types: ['text', 'number'],
          numbers: ['1.5', '-2', 'NaN', '4'],
          dates: [3, 4, 3, 4].map((day) => Date.UTC(2020, 3, day)),
          areTyped: true,
          texts: ['Dover', 'Dover', 'Brest', 'Brest'],
          json: rows,
          iso: ['date', Date.UTC(2020, 3, 3)],
        },
        { json: { name: 'sea', children: [{ name: 'bay' }] } },
      ]);
    });

    test('transform rewrites slides with its layout or class, and keeps their formulas', () => {
      const hooks = deck('week-1/hooks');
      expect(textOf(hooks.querySelector('#by-layout .own-panel'))).toContain('By layout is calm in Hooks');
      expect(hooks.querySelector('#by-layout .own-panel math')).not.toBeNull();
      expect(textOf(hooks.querySelector('.gauged'))).toBe('By class is rough in Hooks');
    });

    test('the assets of config.yml and of setup load in order, and modules and images work', async () => {
      expect(attributes(deck('week-1/hooks'), 'head meta[name="gauges"]', 'content')).toEqual(['4']);
      const { page, faults } = await open(`/talks/week-1/hooks/#slide-1`);
      const totals = () => page.locator('[data-total]').evaluateAll((found) => found.map((e) => e.dataset.total));
      await expect.poll(totals).toEqual(['3.5', '15', '9', '3.5']);
      const order = ['required', 'jshead', 'setup jshead', 'js', 'setup js', 'ready', 'setup ready'];
      await expect.poll(() => page.evaluate('loaded')).toEqual(order);
      expect(await page.evaluate('window.plainScript')).toBe(true);
      expect(await styleOf(page, '[data-widget="gauge"]', 'color')).toBe('rgb(4, 5, 6)');
      expect(await styleOf(page, '[data-widget="gauge"]', 'background-color')).toBe('rgb(7, 8, 9)');
      await page.goto(`${url}/talks/week-1/hooks/#by-class`);
      await expect.poll(() => page.getByAltText('A swatch').evaluate((image) => image.naturalWidth)).toBe(33);
      expect(faults).toEqual([]);
    });

    test('rCharts templates, bare folders, lone modules and npm packages work', async () => {
      const { page, faults } = await open(`/talks/week-1/classic/#slide-1`);
      expect(await page.locator('div.rChart.meter').allTextContents()).toEqual(['42%|true|300|#! 1 + 1 !#', 'meter 7']);
      expect(await styleOf(page, '.meter', 'height')).toBe('80px');
      expect(await styleOf(page, '.meter', 'font-style')).toBe('italic');
      expect(await page.locator('svg.rChart.sketch').getAttribute('data-word')).toBe('anchor');
      const json = await page.locator('.rChart.bare + script[type="application/json"]').textContent();
      expect(JSON.parse(json)).toMatchObject({ depth: 12, width: 800 });
      await page.getByText('4 dots to 40').waitFor({ state: 'attached' });
      await expect.poll(() => page.locator('.dotted').textContent()).toBe('Dotted');
      expect(await page.evaluate('[window.plainScript, window.crestScript, window.bareReady]')).toEqual([
        true,
        true,
        true,
      ]);
      for (const name of ['--plain', '--sketch']) expect(await styleOf(page, 'html', name)).toBe('loaded');
      expect(await page.evaluate('window.loaded'), 'a widget that this deck does not use').toBeUndefined();
      expect(faults).toEqual([]);
    });

    test('cdn replaces the files of a widget that an rChart element brings in', () => {
      const remote = deck('week-1/remote');
      expect(attributes(remote, 'link', 'href')).toContain('https://example.org/meter.css');
      expect(attributes(remote, 'head script', 'src')).toContain('https://example.org/meter.js');
      expect(attributes(remote, 'body script', 'src')).toContain('https://example.org/meter-late.js');
    });

    test('detect.syntax and body: text take over math and code', () => {
      expect(seenIn(deck('extras/renamed'))).toMatchObject([
        { kind: 'math', source: 'a^2', display: false },
        { kind: 'math', source: 'b^2', display: true },
        { kind: 'fence', name: 'python', source: 'not: [yaml' },
      ]);
    });
  });

  describe('decks', () => {
    test('layouts inherit, and know their slide', () => {
      const intro = deck('week-1/intro');
      const text = (selector: string) => textOf(intro.querySelector(selector));
      expect(text('#range .framed .meaning')).toBe('High less low.');
      expect(text('#range .framed .instance')).toBe('Six metres at Dover.');
      expect(text('#range #aside.remark')).toBe('1: It varies.');
      expect(text('#range .facts')).toBe('Range|2|2|range|Chapter 2|Tides 101');
      expect(text('#range .stamp')).toBe('Approved by staff');
      expect(text('#ports .shouted h2')).toBe('Ports');
      expect(all(intro, '.byline').map(textOf)).toEqual(Array(3).fill('Harbour staff'));
    });

    test('the default framework plays a deck with its assets and links', async () => {
      const { page, faults } = await open(`/talks/week-1/intro/#slide-1`);
      await expect.poll(() => page.getByAltText('A wave').evaluate((image) => image.naturalWidth)).toBe(40);
      expect(await page.getByText('the cars').getAttribute('href')).toBe('/uni/talks/week-2/cars/');
      expect(await page.evaluate('window.courseScript')).toBe(true);
      expect(await styleOf(page, 'html', '--lectern-accent')).toMatch(/rgb\(10, ?20, ?30\)|#0a141e/);
      await page.locator('#slide-1.current').waitFor();
      await page.keyboard.press('ArrowRight');
      await page.locator('#range.current').waitFor();
      expect(faults).toEqual([]);
    });

    test("a user's framework gets its data, slides and assets", async () => {
      const own = deck('week-2/own');
      const banner = own.querySelector('#banner');
      expect(attributes(banner, 'a', 'href')).toEqual(['/uni/talks/', '/uni/talks/week-2/cars/', '/uni/talks/week-2/']);
      expect(all(banner, 'a').map(textOf)).toEqual(['Tides 101', 'Stopping distances', 'With components']);
      expect(banner.getAttribute('data-size')).toBe('1280x720');
      expect(banner.getAttribute('data-href')).toBe('/uni/talks/week-2/own/');
      expect(banner.getAttribute('data-canonical')).toBe('https://example.org/uni/talks/week-2/own/');
      expect(all(own, '#contents li').map(textOf)).toEqual(['Ebb', 'Flood']);
      expect(attributes(own, 'meta[name="scroller"]', 'content')).toEqual(['teal Winter']);
      const first = own.querySelector('section#first.wide[data-state="calm"][data-background-color][data-tone="dark"]');
      expect(attributes(first, '.fragment', 'data-fragment-index')).toEqual(['0', '1']);
      expect(textOf(first.querySelector('div.footnotes'))).toContain('A source.');
      expect(textOf(first.querySelector('aside.notes'))).toContain('Slowly.');
      expect(textOf(own.querySelector('section#second[data-layout="twocol"]'))).toMatch(/Port.*Starboard/);

      const { page, faults } = await open(`/talks/week-2/own/`);
      await expect.poll(() => page.locator('body').getAttribute('data-played')).toBe('0,1,2');
      await expect.poll(() => page.evaluate('loaded')).toEqual(['required', 'jshead', 'js', 'ready']);
      expect(await styleOf(page, '#second h2', 'color')).toBe('rgb(0, 128, 128)');
      expect(faults).toEqual([]);
    });

    test('reveal.js gets its options', async () => {
      const { page, faults } = await open(`/talks/week-2/revealed/`);
      await page.waitForFunction('window.Reveal?.isReady()');
      expect(await page.evaluate('Reveal.getConfig().transition')).toBe('fade');
      expect(faults).toEqual([]);
    });

    test('an MDX deck has imports, expressions, slots, styles and widgets', async () => {
      const slide = deck('week-2').querySelector('#mixed');
      expect(textOf(slide.querySelector('h2'))).toBe('Week 2 of Tides');
      expect(textOf(slide.querySelector('.tide-card strong'))).toBe('10 and 100');
      expect(textOf(slide.querySelector('.tide-card footer'))).toBe('From Harbour staff');
      expect(slide.querySelector('[data-widget="chart"]').innerHTML).toContain('Two sizes');
      const { page, faults } = await open(`/talks/week-2/#mixed`);
      expect(await styleOf(page, '.tide-card', 'color')).toBe('rgb(1, 2, 3)');
      expect(faults).toEqual([]);
    });
  });
});

describe('a seminar', () => {
  let root: string;
  beforeAll(() => void (root = makeSite(filesOf('seminar'))));

  /** The sides of a PDF's pages in points, the shorter first. */
  const paperOf = (file: string) =>
    /Page size:\s+([\d.]+) x ([\d.]+)/
      .exec(poppler('pdfinfo', file))
      .slice(1)
      .map(Number)
      .sort((a, b) => a - b);

  async function exportPdf(args: string[], cwd = root) {
    const { status, output } = await lectern(['pdf', ...args], cwd);
    expect(status, output).toBe(0);
  }

  test('builds at the root with PDFs, and with no index, search or notes', async () => {
    const built = await tryBuild(root, { SEMINAR: 'public' });
    expect(built.status, built.output).toBe(0);
    expect(built.read('day-1/knots/index.html')).toContain('A fixed loop.');
    expect(built.read('day-1/knots/index.html')).not.toContain('Bring some rope');
    expect(listFiles(built.dist).filter((path) => /^index\.html$|^pagefind/.test(path))).toEqual([]);
    expect(pagesOf(join(built.dist, 'day-1/knots.pdf'))).toHaveLength(4);
  });

  test('lectern pdf --pack exports every deck into pdf/, from any folder of the project', async () => {
    await exportPdf(['--pack'], join(root, 'src'));
    expect(listFiles(join(root, 'pdf'))).toEqual(['course-pack.pdf', 'day-1/knots.pdf', 'day-2/sails.pdf']);
    const titles = ['Bowline', 'Hitch', 'Bend', 'Splice'];
    expect(pagesOf(join(root, 'pdf/day-1/knots.pdf'))).toEqual(titles.map((title) => expect.stringContaining(title)));
    expect(pagesOf(join(root, 'pdf/course-pack.pdf')).join()).toMatch(/Bowline.*Splice.*Mainsail/);
  });

  test('lectern pdf DECK takes --handout, --slides, --paper, --notes and --out', async () => {
    await exportPdf([
      'knots',
      '--handout',
      '--slides',
      '2',
      '--paper',
      'letter',
      '--notes',
      'speaker',
      '--out',
      'handouts',
    ]);
    expect(listFiles(join(root, 'handouts'))).toEqual(['day-1/knots.handout.pdf']);
    const file = join(root, 'handouts/day-1/knots.handout.pdf');
    expect(pagesOf(file)).toEqual([expect.stringContaining('Bring some rope'), expect.stringMatching(/Bend.*Splice/)]);
    expect(paperOf(file)).toEqual([expect.closeTo(612, -1), expect.closeTo(792, -1)]);
  });

  test('lectern import copies a course, and overwrites nothing', async () => {
    const source = makeFolder(filesOf('slidify-course', 'old'));
    const site = makeSite({ ...filesOf('seminar'), 'src/decks/old/lecture-1/assets/img/buoy.svg': 'Mine' });
    const { status, output } = await lectern(['import', join(source, 'old')], site);
    const read = (path: string) => readFileSync(join(site, 'src/decks/old/lecture-1', path), 'utf8');
    expect(status, output).toBe(0);
    expect(read('index.deck.md')).toContain('## Beacons');
    expect(read('assets/img/buoy.svg')).toBe('Mine');
    expect(listFiles(source)).toEqual(['old/lecture-1/assets/img/buoy.svg', 'old/lecture-1/index.md']);
  });

  test('--help and --version work alone or after a command, and a wrong command or flag gives 2', async () => {
    for (const command of [[], ['pdf']]) {
      const version = await lectern([...command, '--version'], root);
      expect(version).toMatchObject({ status: 0, stdout: expect.stringContaining(manifest.version) });
      expect(await lectern([...command, '--help'], root)).toMatchObject({
        status: 0,
        stdout: expect.stringContaining('pdf'),
      });
    }
    for (const args of [['no-such-command'], ['check', '--no-such-flag']]) {
      expect((await lectern(args, root)).status).toBe(2);
    }
  });
});

describe('a site with faults', () => {
  test("strict fails the build on a widget's warning, at the line of its parameter", async () => {
    const { status, output } = await tryBuild(makeSite(filesOf('faulty')));
    expect(status).toBe(1);
    for (const text of ['faults.deck.md:5', 'That is very deep.', 'Check the sounding.'])
      expect(output).toContain(text);
  });

  test('lectern check --json gives each kind of finding, and leaves dist alone', async () => {
    const root = makeSite(filesOf('faulty'));
    const { status, stdout, output } = await lectern(['check', '--json'], root);
    expect(status, output).toBe(1);
    const { decks, slides, findings, notices } = JSON.parse(stdout);
    expect({ decks, slides }).toEqual({ decks: 1, slides: 6 });
    const file = 'src/decks/faults.deck.md';
    for (const finding of [
      { kind: 'warning', line: 5, message: 'That is very deep.', hint: 'Check the sounding.' },
      { kind: 'missing-alt', line: 12, slide: 2 },
      { kind: 'missing-file', line: 18, slide: 3 },
      { kind: 'broken-link', line: 24, slide: 4 },
      { kind: 'overflow', slide: 5 },
    ]) {
      expect(findings).toContainEqual(expect.objectContaining({ file, ...finding }));
    }
    expect(notices).toContainEqual(expect.objectContaining({ file, kind: 'shrunk', slide: 6 }));
    expect(existsSync(join(root, 'dist'))).toBe(false);
  });

  test("lectern check reports a widget's failure as an error", async () => {
    const { status, output } = await lectern(['check'], makeSite({ ...filesOf('faulty'), ...filesOf('broken') }));
    expect(status).toBe(1);
    expect(output).toMatch(/src\/decks\/refused\.deck\.md:5\b.*error\s+The depth is negative\.\s+Measure downwards\./);
  });
});
