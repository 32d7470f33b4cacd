import { isReading, onChange, type Deck } from './deck.ts';

/** The lines that a slide's latest step marks. A block's first step needs no fragment. */
function markedLines(slide: HTMLElement): HTMLElement[] {
  const latest = [...slide.querySelectorAll('.current-fragment')];
  const blocks = [...slide.querySelectorAll('.hl-steps')];
  const isLatest = (block: Element): boolean => latest.some((step) => block.contains(step) || step.contains(block));
  const block = latest.length ? blocks.find(isLatest) : blocks.find((one) => !one.closest('.fragment'));
  const step = block?.querySelectorAll(':scope > .visible').length;
  const lines = [...(block?.querySelectorAll<HTMLElement>('code > span') ?? [])];
  return lines.filter(({ style }) => style.getPropertyValue(`--s${step}`).trim() === '1');
}

/** Scrolls a slide that is too long to the lines that each step of its code marks. */
export function followCodeSteps({ current }: Deck): void {
  let shown: HTMLElement[] = [];
  onChange(() => {
    const slide = isReading() ? undefined : current();
    const lines = slide ? markedLines(slide) : [];
    if (lines[0] === shown[0] && lines.at(-1) === shown.at(-1)) return;
    shown = lines;
    for (const line of lines) line.style.scrollMarginBlock = '2em';
    // By the next frame the slide has been fitted. If not all lines can show, the first does.
    requestAnimationFrame(() => {
      for (const line of [lines.at(-1), lines[0]]) line?.scrollIntoView({ block: 'nearest' });
    });
  });
}
