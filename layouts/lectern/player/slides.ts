import { splitVertical } from './vertical.ts';

export const root = document.documentElement;

/** Every screenful in order. The parts of a vertical slide share its number. */
export const slides = [...document.querySelectorAll<HTMLElement>('slide[data-slide-num]')].flatMap(splitVertical);
export const stage = slides[0]?.parentElement ?? document.createElement('slides');

const length = (name: string): number => parseFloat(getComputedStyle(root).getPropertyValue(`--lectern-${name}`));
export const width = length('width') || 1280;
export const height = length('height') || 720;

export const view = (): string | undefined => root.dataset.view;

export function urlOfView(name: string): URL {
  const url = new URL(location.href);
  url.searchParams.set('view', name);
  return url;
}

/** `3`, or `3.2` for the second part of a vertical slide. */
export const numberOf = ({ dataset }: HTMLElement): string =>
  dataset.slideNum + (dataset.part ? `.${dataset.part}` : '');

/** The number that people see. A title slide has none, as a book's cover has none. */
export const labelOf = (slide: HTMLElement): string => numberOf(slide).replace(/^0$/, '–');

export function titleOf(slide: HTMLElement): string {
  const heading = slide.querySelector(':is(h1, h2, h3, h4, h5, h6):not(.notes *)')?.cloneNode(true) as
    Element | undefined;
  for (const extra of heading?.querySelectorAll('annotation, .footnote-ref') ?? []) extra.remove();
  return heading?.textContent.trim() ?? '';
}

/** The place that a link's `#…` names: a slide's number, or the id of a slide or of anything on one. */
export function locate(hash: string): { index: number; target: Element | null } {
  let name = hash.replace(/^#\/?/, '');
  try {
    name = decodeURIComponent(name);
  } catch {
    // A bare % is part of the name.
  }
  const numbered = slides.findIndex((slide) => numberOf(slide) === name);
  const target =
    numbered < 0 && name ? (document.getElementById(name) ?? document.getElementsByName(name)[0] ?? null) : null;
  return { index: target ? slides.findIndex((slide) => slide.contains(target)) : numbered, target };
}
