// reveal.js counts a title slide and each vertical slide. People see the numbers that addresses and the index use.
import { slideOf } from './address.ts';

const roots = (): HTMLElement[] => [...document.querySelectorAll<HTMLElement>('[data-slide-num]')];
const total = Number(roots().at(-1)?.dataset.slideNum) || 1;

/** `3`, or `3.2` for the second of a stack. A title slide has no number. */
function labelOf(slide: HTMLElement): string {
  const root = slide.closest('[data-slide-num]') as HTMLElement;
  const part = [...root.querySelectorAll('section.deck-slide')].indexOf(slide) + 1;
  if (root.dataset.slideNum === '0') return '–';
  return root.dataset.slideNum + (part > 1 ? `.${part}` : '');
}

export const placeOf = (slide: HTMLElement): string => `${labelOf(slide)} / ${total}`;

/** What reveal.js's `slideNumber` is set to, for the format that the deck asks for. */
export function numbering(format: unknown): false | ((slide?: HTMLElement) => (string | number)[]) {
  if (!format) return false;
  // reveal.js first asks before it has a current slide.
  return (slide) => [slide ? labelOf(slide) : '', ...(format === 'c/t' ? ['/', total] : [])];
}

interface Internals {
  location?: { getIndicesFromHash: (hash?: string, options?: object) => unknown };
}

function readNumbersAsShown({ location }: Internals): void {
  if (!location) return;
  const original = location.getIndicesFromHash.bind(location);
  location.getIndicesFromHash = (hash, options) => {
    // Only that box passes options. It has turned `3.2` into `3/2`.
    const [, number, part = 1] = (options && /^(\d+)(?:\/(\d+))?$/.exec(hash ?? '')) || [];
    const slide = slideOf(roots().find(({ dataset }) => dataset.slideNum === number) ?? null);
    return slide ? { h: Reveal.getIndices(slide).h, v: Number(part) - 1 } : original(hash, options);
  };
}

/** Makes a number in reveal.js's "jump to slide" box mean the slide that shows it. Only a plugin can reach that box's code. */
export function jumpByNumber(): void {
  Reveal.registerPlugin({ id: 'lectern-numbers', init: (deck) => readNumbersAsShown(deck as Internals) });
}
