import type { Viewer } from '../pdf/viewer.ts';
import type { BuiltDeck } from '../site/build.ts';
import type { Finding } from './finding.ts';

const WORDING = {
  overflow: {
    message: 'The content overflows the slide, even when shrunk to the smallest readable size.',
    hint: 'Split the slide, or take something out. As it is, it scrolls on screen and is tiny on paper.',
  },
  shrunk: {
    message: 'The content is more than the slide holds, so it is shown smaller.',
    hint: 'To have it at full size, split the slide or take something out.',
  },
};

/** The slides that the deck's framework could not show at full size. */
export async function overfullSlides({ entry, outline }: BuiltDeck, viewer: Viewer): Promise<Finding[]> {
  const fits = await viewer.visit(`${entry.href}?view=print`, ({ page }) =>
    page.$$eval('[data-fit]', (found) =>
      found.map(
        (element) =>
          `${element.closest('[data-slide-num]')?.getAttribute('data-slide-num')} ${element.getAttribute('data-fit')}`,
      ),
    ),
  );
  const marked = new Set(fits);
  return outline.flatMap((slide) => {
    const kind = (['overflow', 'shrunk'] as const).find((fit) => marked.has(`${slide.num} ${fit}`));
    return kind ? { file: entry.file, line: slide.line, slide, kind, ...WORDING[kind] } : [];
  });
}
