import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { run } from '../support/astro.ts';
import { makeFolder, type Files } from '../support/files.ts';

/**
 * Renders a folder's decks in a process with 768 MB of heap and 120 s of processor time. The caps are far above what
 * linear work needs on a slow machine, and far below what quadratic or exponential work on these inputs would.
 */
async function renderUnderCaps(root: string) {
  const script = join(import.meta.dirname, 'render-all.ts');
  const command = 'ulimit -t 120 && exec "$0" --max-old-space-size=768 "$1"';
  const { status, stdout, output } = await run('bash', ['-c', command, process.execPath, script], root);
  expect(status, output.slice(-2000)).toBe(0);
  return JSON.parse(stdout) as Record<string, string[]>;
}

const inDecks = (files: Files) =>
  makeFolder(Object.fromEntries(Object.entries(files).map(([path, text]) => [`src/decks/${path}`, text])));

test('past a limit, the refusal names it', async () => {
  const laughs = Array.from(
    { length: 10 },
    (_, level) => `a${level + 1}: &a${level + 1} [${Array(9).fill(`*a${level}`)}]`,
  );
  const doubling = Array.from({ length: 40 }, (_, level) => [
    `assets/layouts/p${level}.html`,
    `{{> p${level + 1}}}{{> p${level + 1}}}`,
  ]);
  const root = inDecks({
    'size.deck.md': 'a'.repeat(21 * 1024 * 1024),
    'slides.deck.md': 'a\n\n---\n'.repeat(5001),
    'quotes.deck.md': `${'> '.repeat(5000)}a`,
    'lists.deck.md': `${'- '.repeat(101)}a`,
    'divs.deck.md': '::: a\n'.repeat(101),
    'html.deck.md': '<div>'.repeat(100_000),
    'aliases.deck.md': `---\na0: &a0 x\n${laughs.join('\n')}\n---\n{{page.a10}}`,
    'partials.deck.md': '--- &p0\n',
    ...Object.fromEntries(doubling),
    'assets/layouts/p40.html': 'x',
    'macros.deck.md': '$\\def\\a{\\a\\a}\\a$',
    'data.deck.md': '```horizon\ndata: huge.csv\n```',
    'huge.csv': 'x,y\n',
  });
  truncateSync(join(root, 'src/decks/huge.csv'), 201 * 1024 * 1024);
  const refusal = (text: string) => expect.arrayContaining([expect.stringContaining(text)]);
  expect(await renderUnderCaps(root)).toEqual({
    size: refusal('limit of 20 MB'),
    slides: refusal('limit of 5000'),
    quotes: refusal('limit of 100'),
    lists: refusal('limit of 100'),
    divs: refusal('limit of 100'),
    html: refusal('limit of 500'),
    aliases: refusal('limit'),
    partials: refusal('limit of 1000000'),
    macros: refusal('limit'),
    data: refusal('limit of 200 MB'),
  });
});

describe('below the limits', () => {
  test('5,000 slides and lists nested 99 deep render', async () => {
    const root = inDecks({
      'slides.deck.md': '## A\n\n$x$ *b*\n\n---\n'.repeat(5000),
      'lists.deck.md': `${'- '.repeat(99)}a`,
    });
    expect(await renderUnderCaps(root)).toEqual({ slides: [], lists: [] });
  });

  test('long lines and long runs finish', async () => {
    const units = [
      'a',
      ' ',
      '*',
      '*a ',
      '$',
      '$a ',
      '[',
      '[a](',
      '<',
      '<a ',
      'a <!--',
      '{{',
      '{{page.',
      ':::',
      ':::\n',
      '\\(',
      '`',
      '|',
      '-',
      '.a[',
    ];
    const decks = units.map((unit, index) => [
      `${index}.deck.md`,
      `---\ndialect: ${index % 2 ? 'xaringan' : 'slidify'}\n---\n${unit.repeat(500_000 / unit.length)}x`,
    ]);
    expect(Object.keys(await renderUnderCaps(inDecks(Object.fromEntries(decks))))).toHaveLength(units.length);
  });
});
