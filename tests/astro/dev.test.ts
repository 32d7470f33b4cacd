import { readFileSync, realpathSync, renameSync, rmSync } from 'node:fs';
import { get } from 'node:http';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { makeSite } from '../support/astro.ts';
import { openPage } from '../support/browser.ts';
import { startDev } from '../support/dev.ts';
import { REPOSITORY, writeFiles, type Files } from '../support/files.ts';

let dev, context, page;
const save = (files: Files) => writeFiles(join(dev.root, 'src/decks'), files);
const inDecks = (path: string) => join(dev.root, 'src/decks', path);
const statusOf = async (path: string) => (await fetch(dev.url + path)).status;
const htmlOf = async (path: string) => (await fetch(dev.url + path)).text();
const talk = (second: string, front = 'title: Talk') => `---\n${front}\n---\n\n## One\n\n--- #two\n\n${second}\n`;
const picture = (width: number) => `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="9"/>`;

/** An integration that keeps Vite in the middle of loading the collections for as long as the file .hold exists. */
const HOLD = `import { existsSync } from 'node:fs';
const plugin = { name: 'hold', async transform(code, id) {
  if (!id.endsWith('astro:data-layer-content') || !existsSync('.hold')) return;
  console.log('Holding the collections');
  while (existsSync('.hold')) await new Promise((done) => setTimeout(done, 20));
} };
export default () => ({ name: 'hold', hooks: { 'astro:config:setup': ({ updateConfig }) => void updateConfig({ vite: { plugins: [plugin] } }) } });`;

/** Polls a value of the page, which may be reloading. */
const seen = (code: string) => expect.poll(() => page.evaluate(code).catch(() => undefined));
const shown = (text: string) => page.getByText(text).first().waitFor();
const overlay = () => seen(`document.querySelector('vite-error-overlay')?.shadowRoot.textContent ?? ''`);

async function open(path: string) {
  // Not awaited: Playwright may wait for ever to close a page that is in the middle of a reload.
  context?.close().catch(() => {});
  ({ context, page } = await openPage('about:blank'));
  await page.goto(dev.url + path, { waitUntil: 'commit' });
}

beforeAll(async () => {
  dev = await startDev(
    makeSite(
      {
        'package.json': '{"type":"module","dependencies":{"@astrojs/preact":"*"}}',
        'tsconfig.json': '{"compilerOptions":{"jsx":"react-jsx","jsxImportSource":"preact"}}',
        '.env': 'SECRET=1',
        'hold.js': HOLD,
        'src/content.config.ts': `import { defineCollection } from 'astro:content';\nimport { deckLoader } from 'astro-lectern/content';
          export const collections = { decks: defineCollection({ loader: deckLoader() }) };`,
        'src/pages/list.astro': `---\nimport { getCollection } from 'astro:content';\nconst decks = await getCollection('decks');\n---
          {decks.map(({ id, data }) => <p>{id}={data.outline.length}</p>)}`,
        'src/pages/chart.astro': `---\nimport { Widget } from 'astro-lectern/components';\n---\n<html><head></head><body><Widget name="first" params={{ data: '../n.csv' }} /></body></html>`,
        'src/n.csv': 'n\nalpha',
        'src/Note.astro': '<p class="note-box"><slot /></p><style>p { word-spacing: 5px }</style>',
        'src/Counter.jsx': `import { useState } from 'preact/hooks';
          export default function Counter() { const [n, set] = useState(0); return <button onClick={() => set(n + 1)}>Count {n}</button>; }`,
      },
      {
        astro: {
          base: '/stats',
          trailingSlash: 'always',
          devToolbar: { enabled: false },
          // The site's packages are the checkout's.
          vite: { server: { fs: { allow: [REPOSITORY, realpathSync(join(REPOSITORY, 'node_modules'))] } } },
        },
        integrations: ['@astrojs/mdx', '@astrojs/preact', './hold.js'],
      },
    ),
  );
});

describe('astro dev', () => {
  test('says that there are no decks, and finds a folder made later', async () => {
    expect(dev.output()).toContain('src/decks: This folder does not exist.');
    await open('/decks/');
    save({ 'talk.deck.md': talk('## First words') });
    await page.getByRole('link', { name: 'Talk' }).waitFor();
  });

  test('shows a saved deck on the same slide', async () => {
    await open('/decks/talk/#two');
    await shown('First words');
    save({ 'talk.deck.md': talk('## Second words\n\n![](a.svg)'), 'a.svg': picture(10) });
    await shown('Second words');
    await expect.poll(() => page.locator('[data-slide-num]:not([inert])').getAttribute('id')).toBe('two');
  });

  test('follows images, stylesheets, layouts and config.yml', async () => {
    await open('/decks/talk/#two');
    save({ 'a.svg': picture(30) });
    await seen(`document.querySelector('#two img').naturalWidth`).toBe(30);
    for (const spacing of ['3px', '4px']) {
      save({ 'assets/css/a.css': `#two { word-spacing: ${spacing} }` });
      await seen(`getComputedStyle(document.querySelector('#two')).wordSpacing`).toBe(spacing);
    }
    save({
      'assets/layouts/slide.html': '---\nlayout: slide\n---\n{{{ slide.content }}}<i>[{{ page.term }}]</i>',
    });
    save({ 'config.yml': 'term: autumn' });
    await expect.poll(() => page.locator('#two i').textContent()).toBe('[autumn]');
    rmSync(inDecks('assets'), { recursive: true });
    await seen(`document.querySelectorAll('#two i, link[href*="/a."]').length`).toBe(0);
  });

  test('follows a widget’s code and data, in decks and in pages', async () => {
    const island = (word: string) => `export default (element, { data }) => element.append('${word} ' + data[0].n);`;
    save({
      'widgets/first/config.yml': 'module: island.ts',
      'widgets/first/island.ts': island('got'),
      'data.deck.md': '```first\ndata: ../n.csv\n```',
    });
    await expect.poll(() => htmlOf('/decks/data/')).toContain('data-widget="first"');
    await open('/decks/data/');
    await shown('got alpha');
    save({ 'widgets/first/island.ts': island('has') });
    save({ '../n.csv': 'n\nbeta' });
    await shown('has beta');
    // Astro's own client hears of changes only once it is connected.
    await open('/chart/');
    await page.waitForEvent('console', (message) => message.text().includes('[vite] connected'));
    save({ '../n.csv': 'n\ngamma' });
    await shown('has gamma');
  });

  test('follows decks that are added, renamed and deleted, in the collection too', async () => {
    save({ 'new one.deck.md': '---\ndraft: true\n---\n# A' });
    await expect.poll(() => statusOf('/decks/new-one/')).toBe(200);
    await expect.poll(() => htmlOf('/list/')).toContain('new-one=1');
    save({ 'new one.deck.md': '# A\n\n---\n\n# B' });
    await expect.poll(() => htmlOf('/list/')).toContain('new-one=2');
    renameSync(inDecks('new one.deck.md'), inDecks('été.deck.md'));
    await expect.poll(() => statusOf('/decks/été/')).toBe(200);
    await expect.poll(() => statusOf('/decks/new-one/')).toBe(404);
    rmSync(inDecks('été.deck.md'));
    await expect.poll(() => statusOf('/decks/été/')).toBe(404);
    await expect.poll(() => htmlOf('/list/')).not.toMatch(/été|new-one/);
  });

  test('follows a deck that is deleted while a page is loading the collection', async () => {
    const stored = () => expect.poll(() => readFileSync(join(dev.root, '.astro/data-store.json'), 'utf8'));
    writeFiles(dev.root, { '.hold': '' });
    save({ 'brief.deck.md': '# A' });
    await stored().toContain('brief');
    const requests = [];
    await expect.poll(() => (requests.push(htmlOf('/list/')), dev.output())).toContain('Holding the collections');
    rmSync(inDecks('brief.deck.md'));
    await stored().not.toContain('brief');
    rmSync(join(dev.root, '.hold'));
    await Promise.all(requests);
    await expect.poll(() => htmlOf('/list/')).not.toContain('brief');
  });

  test('comes back by itself when a deck is absent during a save', async () => {
    await open('/decks/talk/#two');
    await shown('Second words');
    rmSync(inDecks('talk.deck.md'));
    await shown('has been moved or deleted');
    expect(await statusOf('/decks/talk/')).toBe(404);
    save({ 'talk.deck.md': talk('## Third words') });
    await shown('Third words');
    await expect.poll(() => page.locator('[data-slide-num]:not([inert])').getAttribute('id')).toBe('two');
  });

  test.each(['bad.deck.md', 'worse.deck.Rmd', 'worst.deck.mdx'])(
    'shows an error in %s until it is mended',
    async (name) => {
      const path = `/decks/${name.split('.')[0]}/`;
      save({ [name]: talk('Fine') });
      await expect.poll(() => statusOf(path)).toBe(200);
      await open(`${path}#two`);
      save({ [name]: talk('```chart\ndata: gone.csv\n```') });
      await overlay().toContain(`src/decks/${name}:10: There is no data file "gone.csv"`);
      save({ [name]: talk('Mended') });
      await shown('Mended');
      await overlay().toBe('');
    },
  );

  test('runs an MDX deck that is added later, and follows it and its components', async () => {
    const deck = (text: string) =>
      talk(
        `import Note from '../Note.astro';\nimport Counter from '../Counter.jsx';\n\n<Note>${text} {6 * 7}</Note>\n\n<Counter client:load />`,
      );
    save({ 'live.deck.mdx': deck('Answer') });
    await expect.poll(() => statusOf('/decks/live/')).toBe(200);
    await open('/decks/live/#two');
    await seen(`getComputedStyle(document.querySelector('.note-box')).wordSpacing`).toBe('5px');
    // Astro reloads the page, and so resets the count, when it has saved the collection or bundled Preact.
    const button = page.locator('astro-island:not([ssr]) button');
    await expect.poll(() => button.click().then(() => button.textContent())).toMatch(/Count [1-9]/);
    save({ 'live.deck.mdx': deck('Reply {frontmatter.term}') });
    await shown('Reply autumn 42');
    save({ 'config.yml': 'term: spring' });
    await shown('Reply spring 42');
    save({ '../Note.astro': '<p><slot /> indeed</p>' });
    await shown('Reply spring 42 indeed');
    save({ 'live.deck.mdx': talk(`import Later from '../Later.astro';\n\n<Later />`) });
    await overlay().toContain('live.deck.mdx:9: There is no module "../Later.astro".');
    save({ '../Later.astro': '<p>At last</p>' });
    await shown('At last');
  });

  test('serves parts of a video, and no file that a page has not published', async () => {
    save({ 'film.deck.md': '<video src="film.mp4"></video>', 'film.mp4': '0123456789', 'unused.txt': 'x' });
    await expect.poll(() => htmlOf('/decks/film/')).toMatch(/lectern\/film\.\w+\.mp4/);
    const url = new URL(/[^"]*film\.\w+\.mp4/.exec(await htmlOf('/decks/film/'))[0], dev.url);
    const part = async (range: string) => {
      const response = await fetch(url, { headers: { range } });
      return [response.status, response.headers.get('content-range'), await response.text()];
    };
    expect(await part('bytes=2-4')).toEqual([206, 'bytes 2-4/10', '234']);
    expect(await part('bytes=8-')).toEqual([206, 'bytes 8-9/10', '89']);
    expect(await part('bytes=-3')).toEqual([206, 'bytes 7-9/10', '789']);
    expect(await part('bytes=10-')).toEqual([416, 'bytes */10', '']);
    for (const name of ['unused.txt', '.env', '../../.env', '..%2F..%2F.env']) {
      // Unlike fetch, this sends the path as it is written.
      const options = { host: url.hostname, port: url.port, path: `/stats/_astro/lectern/${name}` };
      const status = await new Promise((resolve) => get(options, (response) => resolve(response.resume().statusCode)));
      expect(status, name).toBe(404);
    }
  });

  test('says where a deck under src/pages belongs', async () => {
    save({ '../pages/lost.deck.md': '# Lost' });
    await expect.poll(dev.output).toContain('Move it to src/decks/lost.deck.md.');
  });
});
