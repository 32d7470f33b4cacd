import { readFileSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { openSite, renderEntry, textOf, textsOf } from '../../support/deck.ts';
import { listFiles, writeFiles } from '../../support/files.ts';

const chunk = (code: string, options = '') => `\`\`\`{r${options && ` ${options}`}}\n${code}\n\`\`\``;

const DECK = `---
title: Sums: \`r params$n\` of them
date: "\`r format(params$day, '%Y')\`"
params:
  n: 3
  day: !r as.Date("2020-03-04")
---

${chunk('knitr::opts_chunk$set(fig.path = "elsewhere/", cache = TRUE, dev = "pdf")', 'setup, include=FALSE')}

## Sums

${chunk('x <- read.csv("data.csv")$x\nsum(x) * params$n\ncat("Żółw", runif(1))')}

The mean is \`r mean(x)\`. \`r paste(c("a", "b", "c"), collapse = "\\n")\`
![](gone.png)

---

## Picture

${chunk('plot(x)', "'my plot', echo=FALSE, fig.alt='Rising points'")}

![](lost.png)
`;

/** A new site with the given files, as a fresh checkout would be. */
async function build(files, name = 'talk (1).deck.Rmd') {
  const site = openSite(typeof files === 'string' ? { [name]: files } : files, { knit: true });
  return { ...(await renderEntry(site)), folder: site.decksFolder };
}

const filesOf = (folder: string) =>
  Object.fromEntries(listFiles(folder).map((path) => [path, readFileSync(join(folder, path))]));
const withoutR = () => vi.stubEnv('PATH', '');
afterEach(() => vi.unstubAllEnvs());

describe('a knitted deck', async () => {
  const [NAME, FROZEN] = ['talk (1).deck.Rmd', 'talk (1).knit'];
  const source = { [NAME]: DECK, 'data.csv': 'x\n1\n2\n6\n' };
  const first = await build(source);
  const committed = filesOf(first.folder);

  test('shows results, inline code and figures', () => {
    expect(first.titles).toEqual(['Sums', 'Picture']);
    expect(textOf(first.slides[0])).toMatch(/## \[1\] 27 .*## Żółw 0\.\d+ The mean is 3\. a b c/);
    const figure = first.slides[1].querySelector('img[alt="Rising points"]');
    expect(first.asset(figure.getAttribute('src'))).toContain('WEBP');
  });

  test('runs inline code in front matter', () => {
    expect(textOf(first.document.querySelector('[data-generated=title]'))).toMatch(/Sums: 3 of them.*2020/);
  });

  test('keeps true lines in later messages', () => {
    const lineOf = (text: string) => DECK.split('\n').findIndex((line) => line.includes(text)) + 1;
    expect(first.diagnostics.map(({ line }) => line)).toEqual([lineOf('gone.png'), lineOf('lost.png')]);
  });

  test('writes one folder, the same in any locale', async () => {
    expect(Object.keys(committed)).toEqual(['data.csv', NAME, `${FROZEN}/my plot-1.png`, `${FROZEN}/output.json`]);
    vi.stubEnv('LC_ALL', 'C');
    expect(filesOf((await build(source)).folder)).toEqual(committed);
  });

  test('builds with no R, whatever git did to line ends, and without private data', async () => {
    withoutR();
    const texts = Object.entries(committed).filter(([path]) => !path.endsWith('.png'));
    const crlf = Object.fromEntries(texts.map(([path, bytes]) => [path, bytes.toString().replaceAll('\n', '\r\n')]));
    const { 'data.csv': _data, ...withoutData } = committed;
    for (const files of [{ ...committed, ...crlf }, withoutData]) {
      const { slides, messages } = await build(files);
      expect([slides.map(String), messages]).toEqual([first.slides.map(String), first.messages]);
    }
  });

  test.each([
    [{ [NAME]: DECK.replace('sum(x)', 'max(x)') }, 'This deck has changed since it was knitted'],
    [{ 'data.csv': 'x\n5\n' }, '"data.csv" has changed'],
    [{ [`${FROZEN}/output.json`]: '<<<<<<< HEAD' }, 'is damaged'],
    [
      { [`${FROZEN}/output.json`]: String(committed[`${FROZEN}/output.json`]).replace('"version": 1', '"version": 2') },
      'another version',
    ],
    [{ [`${FROZEN}/my plot-1.png`]: undefined }, 'my plot-1.png is missing'],
    [{ [`${FROZEN}/output.json`]: undefined }, 'has no frozen output'],
  ])('is an error when stale with no R (%#)', async (changes, cause) => {
    withoutR();
    const { diagnostics } = await build(
      Object.fromEntries(Object.entries({ ...committed, ...changes }).filter(([, content]) => content)),
    );
    expect(diagnostics).toMatchObject([{ severity: 'error', message: expect.stringContaining(cause) }]);
    expect(diagnostics[0].message).toContain('Rscript was not found');
  });

  test('loses its old figures, and nothing else, when knitted again', async () => {
    const { folder } = await build({
      ...committed,
      [NAME]: DECK.replace('my plot', 'dots'),
      [`${FROZEN}/README`]: 'Mine',
    });
    expect(listFiles(join(folder, FROZEN))).toEqual(['README', 'dots-1.png', 'output.json']);
  });
});

test.each([
  [`## A\n\n${chunk('1')}\n\n${chunk('x <- 1\nstop("no data")')}`, /:7: This R chunk failed: no data$/],
  [`${chunk('1')}\n\nFine: \`r 1\`\n\nNot: \`r nothing + 1\``, /:7: This inline R code failed: .*nothing/],
  [`---\nlang: en\ntitle: "\`r nothing\`"\n---`, /:3: This inline R code failed/],
  [`${chunk('1')}\n\n${chunk('1', 'a, echo=(')}`, /:5: This R chunk failed/],
  [chunk('quit()'), /:1: R stopped before the end/],
])('failing code is an error at its line (%#)', async (source, message) => {
  const { messages, folder } = await build(source);
  expect(messages).toEqual([expect.stringMatching(message)]);
  expect(listFiles(folder)).toHaveLength(1);
});

const LOG_RUN = 'cat("run\\n", file = "runs.txt", append = TRUE)';

test.each([LOG_RUN, `${LOG_RUN}; stop("no")`])(
  'many calls knit once, though the deck writes a file: %s',
  async (code) => {
    const site = openSite({ 'a.deck.Rmd': chunk(code) }, { knit: true });
    const [deck, runs] = ['a.deck.Rmd', 'runs.txt'].map((name) => join(site.decksFolder, name));
    await Promise.all([renderEntry(site), renderEntry(site)]);
    const written = statSync(runs).mtimeMs;
    site.forget(runs, 'added or removed');
    await renderEntry(site);
    expect([readFileSync(runs, 'utf8'), statSync(runs).mtimeMs]).toEqual(['run\n', written]);

    rmSync(runs);
    writeFiles(site.decksFolder, { 'a.deck.Rmd': `${chunk(code)}\nEdited` });
    site.forget(deck, 'edited');
    await renderEntry(site);
    expect(readFileSync(runs, 'utf8')).toBe('run\n');
  },
);

test("Quarto's options, tables and shown errors", async () => {
  const body = [
    '## A',
    chunk('knitr::kable(data.frame(n = 1:2))'),
    chunk('#| fig-width: 2\n#| fig-cap: Dots\nplot(1)'),
    chunk('#| error: true\nstop("on purpose")'),
  ];
  const { slides, messages } = await build(`---\nformat: revealjs\n---\n${body.join('\n\n')}`);
  expect([textsOf(slides[0], 'td'), messages]).toEqual([['1', '2'], []]);
  expect(slides[0].querySelector('img').getAttribute('width')).toBe('192');
  expect(textOf(slides[0])).toMatch(/Dots.*on purpose/);
  expect(textOf(slides[0])).not.toContain('kable');
});

test('a deck with no R code needs no R', async () => {
  withoutR();
  expect(await build('## A\n\n```r\n1\n```')).toMatchObject({ titles: ['A'], messages: [] });
});

test('without the option nothing is run', async () => {
  const site = openSite({ 'a.deck.Rmd': `---\nknit: true\n---\n${chunk(LOG_RUN)}` });
  expect((await renderEntry(site)).messages).toEqual([expect.stringContaining('was not run')]);
  expect(listFiles(site.decksFolder)).toEqual(['a.deck.Rmd']);
});

describe('a Quarto project', async () => {
  const source = {
    '_quarto.yml': 'execute: {echo: false}',
    'talk.deck.qmd': `## A\n\n${chunk('x <- 20')}\n\n{{< include _part.qmd >}}\n\n![](gone.png)`,
    '_part.qmd': `$$\nx\n$$\n\n${chunk('x + 22')}\n\n![](lost.png)`,
  };
  const first = await build(source);
  const committed = filesOf(first.folder);

  test('has the chunks of included files knitted, and messages name their lines', () => {
    expect(textsOf(first.slides[0], 'pre')).toEqual(['## [1] 42']);
    expect(first.diagnostics.map(({ file, line }) => `${file}:${line}`)).toEqual(['_part.qmd:9', 'talk.deck.qmd:9']);
  });

  test.each([
    [{ '_quarto.yml': 'execute: {echo: true}' }, true],
    [{ '_part.qmd': chunk('x + 1') }, true],
    [{ '_quarto.yml': 'execute: {echo: false}\nfooter: Tides' }, false],
  ])('after the change %j, whether it is stale is %j', async (change, isStale) => {
    withoutR();
    const { messages } = await build({ ...committed, ...change });
    expect(messages.some((message) => message.includes('is stale'))).toBe(isStale);
  });

  test('uses what an earlier release froze where there is no R, and knits afresh where there is', async () => {
    const { context: _context, ...output } = JSON.parse(String(committed['talk.knit/output.json']));
    const lines = [
      [1, '## A'],
      [7, '{{< include _part.qmd >}}'],
    ];
    const files = { ...committed, 'talk.knit/output.json': JSON.stringify({ ...output, lines }) };
    expect(textsOf((await build(files)).slides[0], 'pre')).toEqual(['## [1] 42']);
    withoutR();
    const { titles, messages } = await build(files);
    expect(titles).toEqual(['A']);
    expect(messages).toContain('_part.qmd:5: This R chunk was not run, so its results are missing.');
  });

  test('an error in an included chunk names its file', async () => {
    const { messages } = await build({ ...source, '_part.qmd': `Text\n\n${chunk('stop("aground")')}` });
    expect(messages).toEqual([expect.stringMatching(/^_part.qmd:3: .*aground/)]);
  });
});
