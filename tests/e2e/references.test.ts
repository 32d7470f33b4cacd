import { expect, test } from 'vitest';
import { BIB } from '../deck/citations/support.ts';
import { buildSite } from '../support/astro.ts';
import { openPage, serve } from '../support/browser.ts';

const short = Array.from({ length: 40 }, (_, n) => `@book{s${n}, author={Staff}, title={Tables}, year=${1950 + n}}`);
const wide = Array.from(
  { length: 20 },
  (_, n) => `@book{w${n}, author={{统计组}}, title={${'统计学导论'.repeat(n + 1)}}, year=2000}`,
);
const DECKS = { wide: 'aspect: 16:9', narrow: 'aspect: 4:3', reveal: 'framework: revealjs' };

const { dist } = await buildSite({
  'src/decks/works.bib': [BIB, ...short, ...wide].join('\n'),
  ...Object.fromEntries(
    Object.entries(DECKS).map(([name, setting]) => [
      `src/decks/${name}.deck.md`,
      `---\nbibliography: works.bib\nnocite: "@*"\n${setting}\n---\n## Means\n\nAs @student [p. 3] found [see @tukey; @esl].\n\n## References`,
    ]),
  ),
});
const url = await serve(dist);

test.each(Object.keys(DECKS))('every slide of references fits without shrinking: %s', async (name) => {
  const { page } = await openPage(`${url}/decks/${name}/?view=print`);
  await page.waitForSelector('html[data-ready]');
  const slides = await page.$$eval('[data-slide-num].references', (all) =>
    all.map((slide) => ({ entries: slide.querySelectorAll('.csl-entry').length, fit: slide.getAttribute('data-fit') })),
  );
  expect(slides.reduce((sum, { entries }) => sum + entries, 0)).toBe(77);
  expect(slides.filter(({ fit }) => fit)).toEqual([]);
});
