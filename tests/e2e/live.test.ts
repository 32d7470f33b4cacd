import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { buildSite } from '../support/astro.ts';
import { openPage, serve } from '../support/browser.ts';
import { makeFolder } from '../support/files.ts';

const fence = (info: string, ...lines: string[]) => `\`\`\`${info}\n${lines.join('\n')}\n\`\`\`\n`;
const python = (...lines: string[]) => fence('python {.live}', ...lines);
const r = (...lines: string[]) => fence('{webr}', ...lines);

const PYTHON_DECK = [
  '---\npyodide: {repos: wheels}\n---\n## First\n',
  python('#| include: false', 'unit = "m"'),
  python('heights = [float(line) for line in open("data/tides.txt")]', 'print("<b>high</b>", max(heights), unit)'),
  '---\n\n## Second\n',
  python('len(heights)'),
  '---\n\n## Exercise\n',
  python('#| exercise: total', 'sum(______)'),
  python('#| exercise: total', '#| setup: true', 'counts = [1, 2, 3]'),
  python('#| exercise: total', '#| check: true', '{"correct": result == solution, "message": f"Got {result}."}'),
  '::: {.hint exercise="total"}\nThe list is called counts.\n:::\n',
  python('#| exercise: total', '#| solution: true', 'sum(counts)'),
  '---\n\n## Slow\n',
  python('#| timelimit: 1', 'while True: pass'),
].join('\n');

const R_DECK = [
  '## First\n',
  r('tides <- data.frame(height = scan("data/tides.txt", quiet = TRUE))', 'cat("<b>high</b>\\n")', 'tides'),
  '---\n\n## Exercise\n',
  r('#| exercise: top', 'min(tides$height)'),
  r('#| exercise: top', '#| check: true', 'list(correct = .result == 4.5, message = "Checked.")'),
].join('\n');

const GAUGE = `class Chart:
    def _repr_svg_(self): return '<svg xmlns="http://www.w3.org/2000/svg" width="40" height="20"/>'
class Table:
    def _repr_html_(self): return '<table><tr><th>a</th><td><img src="/x">1</td></tr></table>'`;

function wheel(name: string, code: string) {
  const [module, info] = [`${name}.py`, `${name}-1.0.dist-info`];
  const folder = makeFolder({ [module]: code, [`${info}/METADATA`]: `Name: ${name}\nVersion: 1.0\n` });
  execFileSync('python3', ['-m', 'zipfile', '-c', 'made.whl', module, info], { cwd: folder });
  return readFileSync(join(folder, 'made.whl'));
}

let site: string;
beforeAll(async () => {
  const files = {
    'src/decks/python.deck.md': PYTHON_DECK,
    'src/decks/r.deck.md': R_DECK,
    'src/decks/data/tides.txt': '1.5\n4.5\n',
    'src/decks/wheels/gauge-1.0-py3-none-any.whl': wheel('gauge', GAUGE),
    // Pyodide knows this name, as it does NumPy's, and so fetches it on import.
    'src/decks/wheels/six-1.0-py3-none-any.whl': wheel('six', 'value = 6'),
  };
  const { dist } = await buildSite(files, { astro: { base: '/course', security: { csp: true } } });
  site = await serve(dist, '/course');
}, 300_000);

function cellIn(page, index: number) {
  const root = page.locator('[data-widget=live]').nth(index);
  const press = (name: string) => root.getByRole('button', { name }).click();
  const settle = () => root.and(page.locator('[data-state=idle]')).waitFor({ timeout: 200_000 });
  const type = async (code: string) => {
    await root.getByRole('textbox').click();
    await root.locator('.cm-content').fill(code);
  };
  const run = async (code?: string) => {
    if (code) await type(code);
    await press('Run');
    await settle();
    return (await root.locator('.live-verdict, .live-output').allTextContents()).join('|').replace(/^\|/, '').trim();
  };
  return { root, press, settle, type, run };
}

describe('live Python', { timeout: 300_000 }, () => {
  let opened;
  let page;
  beforeAll(async () => void ({ page } = opened = await openPage(`${site}/decks/python/`)), 120_000);
  const loaded = (pattern: RegExp) => opened.requests.filter((url) => pattern.test(url));

  test('loads nothing until the first run, which shows progress, reads a data file and prints text', async () => {
    const cell = cellIn(page, 0);
    await cell.settle();
    expect(loaded(/pyodide|editor|python\.|tides/)).toEqual([]);
    await cell.press('Run');
    expect(await cell.root.getByRole('progressbar').isVisible()).toBe(true);
    await cell.settle();
    expect((await cell.root.locator('.live-output').textContent()).trim()).toBe('<b>high</b> 4.5 m');
    expect(loaded(/editor/)).toEqual([]);
  });

  test('shares variables, and shows errors, tables and pictures from a package in the project', async () => {
    await page.keyboard.press('ArrowRight');
    const cell = cellIn(page, 1);
    expect(await cell.run()).toBe('2');
    const error = await cell.run('x = 1\nx / 0');
    expect(error).toMatch(/line 2.*x \/ 0.*ZeroDivisionError/s);
    expect(error).not.toMatch(/pyodide/);
    expect(await cell.run('if True print(1)')).toMatch(/SyntaxError/);
    expect(await cell.run('import numpy')).toMatch(/ModuleNotFoundError/);
    expect(loaded(/six-/)).toEqual([]);
    expect(await cell.run('import six\nsix.value')).toBe('6');
    await cell.run('import gauge\ndisplay(gauge.Chart())\ngauge.Table()');
    expect(await cell.root.locator('.live-output > img').evaluate((image) => image.naturalWidth)).toBe(40);
    expect(await cell.root.locator('table :is(th, td)').evaluateAll((all) => all.map((one) => one.innerHTML))).toEqual([
      'a',
      '1',
    ]);
  });

  test('keeps typing from the slides, and lets the keyboard leave', async () => {
    const cell = cellIn(page, 1);
    const url = page.url();
    await cell.type('6 *');
    for (const key of ['Home', 'ArrowLeft', 'PageDown', 'End', 'Space', '7', 'Control+Enter'])
      await page.keyboard.press(key);
    await cell.root.getByText('42', { exact: true }).waitFor();
    expect(page.url()).toBe(url);
    await page.keyboard.press('Tab');
    expect(await page.evaluate(() => document.activeElement.textContent)).toBe('Run');
    await page.keyboard.press('Shift+Tab');
    await page.keyboard.press('Escape');
    await page.keyboard.press('ArrowRight');
    await page.getByRole('heading', { name: 'Exercise' }).waitFor();
    expect(page.url()).not.toBe(url);
  });

  test('checks an exercise, and gives its hint and solution on request', async () => {
    const cell = cellIn(page, 2);
    const hint = page.getByText('The list is called');
    expect(await cell.run()).toMatch(/Replace each/);
    expect(await cell.run('len(counts)')).toBe('Not yet. Got 3.|3');
    expect(await hint.isVisible()).toBe(false);
    await cell.press('Hint');
    expect(await hint.isVisible()).toBe(true);
    await cell.press('Solution');
    expect(await cell.root.locator('.solution').innerText()).toContain('sum(counts)');
    expect(await cell.run('sum(counts)')).toBe('Correct. Got 6.|6');
  });

  test('stops an endless loop by its button and by its time limit', async () => {
    const cell = cellIn(page, 2);
    await cell.type('while True: print("on")');
    await cell.press('Run');
    await cell.root.locator('.live-text', { hasText: '…' }).waitFor();
    await cell.press('Stop');
    await cell.root.getByText('Stopped.').waitFor();
    await page.keyboard.press('ArrowRight');
    const slow = cellIn(page, 3);
    await slow.run();
    expect(await slow.root.getByRole('status').textContent()).toMatch(/Stopped after 1/);
    await page.keyboard.press('ArrowLeft');
  });

  test('keeps edits over a reload until they are reset, and prints the code alone', async () => {
    await page.reload();
    const { root, press } = cellIn(page, 2);
    expect(await root.locator('.cm-content').innerText()).toBe('while True: print("on")');
    await page.emulateMedia({ media: 'print' });
    expect((await root.innerText()).trim()).toBe('sum(______)');
    await page.emulateMedia({ media: 'screen' });
    await press('Reset');
    expect(await root.getByRole('textbox').innerText()).toBe('sum(______)');
    expect(await page.evaluate(() => Object.values(localStorage))).toEqual(['6 * 7']);
    expect(opened.faults).toEqual([]);
    await opened.context.close();
  });
});

test('live R shows text, tables, plots and errors, checks an exercise and stops', { timeout: 300_000 }, async () => {
  const { page, requests, faults } = await openPage(`${site}/decks/r/`);
  const first = cellIn(page, 0);
  await first.settle();
  expect(requests.filter((url) => url.includes('webr'))).toEqual([]);
  expect(await first.run()).toMatch(/^<b>high<\/b>/);
  expect(await first.root.locator('tbody td').allTextContents()).toEqual(['1.5', '4.5']);
  expect(await first.run('plot(tides$height)\nlog(-1)\nstop("dry")')).toMatch(/Warning in log.*NaN.*Error: dry/s);
  expect(await first.root.locator('.live-output > img').count()).toBe(1);
  await page.keyboard.press('ArrowRight');
  const exercise = cellIn(page, 1);
  expect(await exercise.run()).toBe('Not yet. Checked.|[1] 1.5');
  expect(await exercise.run('max(tides$height)')).toBe('Correct. Checked.|[1] 4.5');
  await exercise.type('repeat {}');
  await exercise.press('Run');
  await exercise.root.getByText('Running').waitFor();
  await exercise.press('Stop');
  await exercise.root.getByText('Stopped.').waitFor();
  expect(faults).toEqual([]);
});
