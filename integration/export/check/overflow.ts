import type { Page } from 'playwright-core';
import type { Finding } from './finding.ts';
import type { BuiltDeck } from '../../course/built-deck.ts';

const WORDING = {
  overflow: {
    message: 'The content overflows the slide, even when shrunk to the smallest readable size.',
    hint: 'Split the slide, or take something out. An overflowing slide scrolls on screen and is tiny on paper.',
  },
  shrunk: {
    message: 'The content is more than the slide holds, so it is shown smaller.',
    hint: 'To have it at full size, split the slide or take something out.',
  },
};

const ON_PAPER = ' That is on paper, where all its tabs or carousel items are laid out together.';

/** Runs in the page. */
function readFits(elements: Element[]): { num?: string; fit: string | null; unfolds: boolean }[] {
  return elements.map((element) => ({
    num: element.closest<HTMLElement>('[data-slide-num]')?.dataset.slideNum,
    fit: element.getAttribute('data-fit'),
    unfolds: Boolean(element.querySelector('.tabs, .carousel')),
  }));
}

/** The slides that the deck's framework could not show at full size. */
export async function overfullSlides({ outline }: BuiltDeck, page: Page): Promise<Finding[]> {
  const fits = await page.$$eval('[data-fit]', readFits);
  // The parts of a vertical slide share its number.
  const byNumber = Map.groupBy(fits, ({ num }) => num);
  return outline.flatMap((slide) => {
    const parts = byNumber.get(String(slide.num)) ?? [];
    const kind = (['overflow', 'shrunk'] as const).find((wanted) => parts.some(({ fit }) => fit === wanted));
    if (!kind) return [];
    const message = WORDING[kind].message + (parts.some(({ unfolds }) => unfolds) ? ON_PAPER : '');
    return { file: slide.file, line: slide.line, slide, kind, message, hint: WORDING[kind].hint };
  });
}
