// What has become a shape is marked. With the marked parts hidden, a photograph of the slide holds all the rest, so
// nothing that was on the slide is lost.
import type { Pseudo } from './style.ts';

type Part = 'text' | 'box' | 'picture' | 'marker' | Pseudo | `replaced${Pseudo}`;

export function markTaken(element: Element, part: Part): void {
  const parts = new Set(element.getAttribute('data-pptx')?.split(' ')).add(part);
  element.setAttribute('data-pptx', [...parts].join(' '));
}

export const isTaken = (element: Element, part: Part): boolean => element.matches(`[data-pptx~="${part}"]`);

// An important rule in a layer beats any that the deck has outside one.
export const MARKS_CSS = `@layer pptx {
  *, ::before, ::after { transition: none !important; caret-color: transparent !important }
  html { scroll-behavior: auto !important; scrollbar-width: none !important }
  .paper-page { margin: 0 !important; box-shadow: none !important }
  [data-pptx~="replaced::before"]::before, [data-pptx~="replaced::after"]::after { content: none !important }
  .pptx-rest, .pptx-rest * {
    &[data-pptx~=text] {
      -webkit-text-fill-color: transparent !important;
      text-decoration-color: transparent !important;
      text-shadow: none !important;
      &::before, &::after, &::marker { -webkit-text-fill-color: currentColor !important }
    }
    &[data-pptx~=box] { background-color: transparent !important; border-color: transparent !important }
    &[data-pptx~=picture] { opacity: 0 !important }
    &[data-pptx~=marker]::marker { color: transparent !important }
    &[data-pptx~="::before"]::before, &[data-pptx~="::after"]::after { opacity: 0 !important }
  }
  .pptx-alone, .pptx-alone :not(.pptx-shown, .pptx-shown *, svg *) { visibility: hidden !important }
  .pptx-shown { visibility: visible !important }
}`;
