import fc from 'fast-check';
import { expect, test } from 'vitest';
import { translateSelector } from '../../../../integration/deck/dialects/quarto/theme/selectors.ts';
import { openSite, renderEntry } from '../../../support/deck.ts';
import { writeFiles } from '../../../support/files.ts';

/** FUZZ_RUNS=20000 makes a long run of it. */
const RUNS = { seed: 20261, numRuns: Number(process.env.FUZZ_RUNS ?? 100) };
const site = openSite({ 'talk.deck.qmd': '', '_part.qmd': '## Part\n\n@fig-a', '_variables.yml': 'a: [1, 2]' });

function render(body: string) {
  writeFiles(site.decksFolder, { 'talk.deck.qmd': `---\nformat: revealjs\n---\n\n${body}` });
  return renderEntry(site);
}

const PIECES =
  `\n|\n|\n\n|\n\n|## A| {#sec-a}|:::|::: {.content-hidden}|::: {#fig-a layout-ncol=2}|::: {layout="[[1,-1],[]]"}|::: {#tbl-a}
|::: {layout-nrow=0}|::: r-fit-text|{{<|>}}|{{< var a.1 >}}|{{< meta format >}}|{{< video >}}|{{< include _part.qmd >}}|{{{< a >}}}
|\`\`\`{r}|\`\`\`{{r}}|\`\`\`|#\u007c echo: true|![a](b.png)|{#fig-a}|{.content-hidden}|{.r-stretch}|[|]|@fig-a|\\@ref(a)|$$|x|{#eq-a}|- |> |    `.split(
    /(?<!#)\|/,
  );

test('any mixture of markup renders, and each message has a line of its file', async () => {
  const bodies = fc.array(fc.constantFrom(...PIECES), { maxLength: 40, size: 'max' }).map((pieces) => pieces.join(''));
  await fc.assert(
    fc.asyncProperty(bodies, async (body) => {
      const { html, diagnostics } = await render(body);
      expect(html).toContain('</html>');
      expect(html).not.toMatch(/[\uFDD0-\uFDD5]/);
      for (const { line } of diagnostics) expect(line).toBeLessThanOrEqual(body.split('\n').length + 4);
    }),
    RUNS,
  );
});

test('a word is published exactly when no div around it is hidden', async () => {
  const openings = fc.constantFrom<[string, boolean]>(
    ['box', true],
    ['{.content-hidden}', false],
    ['{.content-hidden when-format="pdf"}', true],
    ['{.content-visible when-format="pdf"}', false],
    ['{.box .content-visible unless-format="pdf"}', true],
    ['{.content-visible when-format="html" when-profile="staff"}', false],
  );
  await fc.assert(
    fc.asyncProperty(fc.array(fc.option(openings, { freq: 3 }), { maxLength: 20 }), async (steps) => {
      const open: boolean[] = [];
      const [lines, seen] = [['## A'], [] as string[]];
      steps.forEach((step, index) => {
        if (step) lines.push(`::: ${step[0]}`);
        if (step) open.push(step[1]);
        else if (open.pop() !== undefined) lines.push(':::');
        lines.push(`word${index}`);
        if (open.every(Boolean)) seen.push(`word${index}`);
      });
      const { html } = await render([...lines, ...open.map(() => ':::')].join('\n\n'));
      expect(html.match(/word\d+/g) ?? []).toEqual(seen);
    }),
    RUNS,
  );
});

test.each([
  ['.reveal h2', '[data-slide-num] h2'],
  ['.reveal .slides section.wide > p', '[data-slide-num][data-slide-num].wide p'],
  ['.reveal .dark a', '[data-slide-num] .dark a, [data-slide-num].dark a'],
  ['a[href$=".title"], .slide-number', 'a[href$=".title"], .slide-number'],
])('the selector %s becomes %s', (selector, translated) => {
  expect(translateSelector(selector)).toBe(translated);
});
