import { paintBackground } from './background.ts';
import { numberOf } from './slides.ts';
import { matchTone } from './tone.ts';

const header = document.querySelector<HTMLTemplateElement>('#lectern-header')?.content;
const footer = document.querySelector<HTMLTemplateElement>('#lectern-footer')?.content.firstElementChild;
const prepared = new Map<HTMLElement, Promise<void>>();

/** Authors choose a heading by its size. Screen readers are told levels that skip none. */
function orderHeadings(slide: HTMLElement): void {
  const open: string[] = [];
  for (const heading of slide.querySelectorAll(':is(h1, h2, h3, h4, h5, h6):not(.notes *)')) {
    while ((open.at(-1) ?? '') >= heading.tagName) open.pop();
    const level = open.push(heading.tagName) + (open[0] === 'H1' ? 0 : 1);
    if (heading.tagName !== `H${level}`) heading.ariaLevel ??= String(level);
  }
}

function arrange(slide: HTMLElement): void {
  for (const lazy of slide.querySelectorAll<HTMLImageElement>('[data-src]:is(img, iframe, video, audio):not([src])')) {
    lazy.src = lazy.dataset.src ?? '';
  }
  for (const { parentElement } of slide.querySelectorAll('p > img, p > a:has(img)')) {
    if (!parentElement?.textContent.trim()) parentElement?.classList.add('picture');
  }
  // In the flow at the foot of the slide, these can never cover the text.
  const body = slide.querySelector(':scope > article');
  body?.after(...body.querySelectorAll(':scope > :is(.source, .footnote):not(:has(pre))'));
  if (header) slide.append(document.importNode(header, true));
  if (footer) slide.appendChild(document.importNode(footer, true)).setAttribute('data-number', numberOf(slide));
}

/** Does what a slide needs before it is first seen, which a distant slide is spared. Resolves when its background is in. */
export function prepare(slide: HTMLElement): Promise<void> | undefined {
  if (!prepared.has(slide)) {
    arrange(slide);
    orderHeadings(slide);
    prepared.set(slide, paintBackground(slide));
  }
  matchTone(slide);
  return prepared.get(slide);
}
