import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { openSite, renderEntry, textOf, textsOf } from '../../support/deck.ts';
import { listFiles } from '../../support/files.ts';

/** Debian's, which scripts/install.mjs gives Jupyter. LECTERN_PYTHON names another. */
const python = '/usr/bin/python3';
const chunk = (code: string, engine = 'python') => `\`\`\`{${engine}}\n${code}\n\`\`\``;

async function build(files, options = {}) {
  const site = openSite(files, { knit: true, python, ...options });
  return { ...(await renderEntry(site)), folder: site.decksFolder };
}

const withoutPrograms = () => vi.stubEnv('PATH', '').stubEnv('LECTERN_PYTHON', 'python3');
afterEach(() => vi.unstubAllEnvs());

const DECK = `## Sums

${chunk('#| include: false\nimport os, helper\ntotal = int(open(os.path.join("data", "n" + ".txt")).read())')}

${chunk('print("`r 1 + 1`")\nhelper.double(total)')}

It is \`{python} total\`, and R reads \`r read.csv(file.path("data", paste0("s", ".csv")))$x\`.

![](gone.png)

## Picture

${chunk('#| echo: false\n#| fig-alt: A line\n#| fig-width: 4\nimport matplotlib.pyplot as plt\nplt.plot([1, 2]);')}

## Not run

${chunk('#| error: true\n#| echo: false\n1 / 0')}

${chunk('#| eval: false\nnever()')}

${chunk('#| echo: false\n#| output: asis\nprint("## Printed")')}
`;

describe('a deck with Python and R', async () => {
  const source = {
    'talk.deck.Rmd': DECK,
    'data/n.txt': '21',
    'data/s.csv': 'x\n5\n',
    'data/unread.csv': 'x\n',
    'helper.py': 'double = lambda n: 2 * n',
  };
  const first = await build(source);
  const committed = Object.fromEntries(
    listFiles(first.folder).map((path) => [path, readFileSync(join(first.folder, path))]),
  );

  test('shows results, inline code, figures and allowed errors', () => {
    expect(first.messages).toEqual(['talk.deck.Rmd:16: There is no image "gone.png".']);
    expect(textsOf(first.slides[0], '.hl-output')).toEqual(['`r 1 + 1`', '42']);
    expect(textOf(first.slides[0])).toContain('It is 21, and R reads 5.');
    const figure = first.slides[1].querySelector('img[alt="A line"]');
    expect(first.asset(figure.getAttribute('src'))).toContain('WEBP');
    expect(Number(figure.getAttribute('width'))).toBeLessThan(4 * 96);
    expect(textOf(first.slides[2])).toMatch(/ZeroDivisionError: division by zero never\(\)/);
  });

  test('reads printed Markdown', () => {
    expect(first.titles.at(-1)).toBe('Printed');
  });

  test('is built from its frozen output with neither', async () => {
    withoutPrograms();
    expect((await build({ ...committed, 'data/unread.csv': 'y\n' })).html).toBe(first.html);
  });

  test.each(['data/n.txt', 'data/s.csv', 'helper.py'])('goes stale when %s changes', async (name) => {
    withoutPrograms();
    const { messages } = await build({ ...committed, [name]: '7' });
    expect(messages).toEqual([expect.stringMatching(`"${name}" has changed.*python3 was not found`)]);
  });
});

test('an error stops the build at its chunk', async () => {
  const { messages } = await build({ 'talk.deck.qmd': `## A\n\n${chunk('x = 1')}\n\n${chunk('{}[x]')}\n` });
  expect(messages).toEqual(['talk.deck.qmd:7: This Python chunk failed: KeyError: 1']);
});

test('so does a kernel that dies', async () => {
  const { messages } = await build({ 'talk.deck.qmd': `## A\n\n${chunk('import os\nos._exit(1)')}\n` });
  expect(messages).toEqual(['talk.deck.qmd:3: Python stopped while it ran this code.']);
});

test('nothing is run without the option', async () => {
  const { messages, folder } = await build({ 'talk.deck.qmd': chunk('open("made", "w")') }, { knit: false });
  expect(messages).toEqual([expect.stringContaining('was not run')]);
  expect(listFiles(folder)).toEqual(['talk.deck.qmd']);
});

test.each(['pyodide', 'webr', 'r .live', 'python .live'])('a {%s} cell is not run at build time', async (engine) => {
  withoutPrograms();
  const { messages, folder } = await build({ 'talk.deck.Rmd': chunk('1 + 1', engine) });
  expect(messages.join()).not.toContain('frozen');
  expect(listFiles(folder)).toEqual(['talk.deck.Rmd']);
});
