import { moveWithKeys } from 'astro-lectern/browser';

const SWIPE_PIXELS = 40;

function onSwipe(element: HTMLElement, move: (step: number) => void): void {
  let start: PointerEvent | undefined;
  element.addEventListener('pointerdown', (event) => (start = event.pointerType === 'mouse' ? undefined : event));
  element.addEventListener('pointerup', ({ clientX, clientY, pointerId }) => {
    if (start?.pointerId !== pointerId) return;
    const [across, down] = [start.clientX - clientX, start.clientY - clientY];
    const rightward = getComputedStyle(element).direction === 'rtl' ? -1 : 1;
    if (Math.abs(across) > Math.max(SWIPE_PIXELS, Math.abs(down))) move(Math.sign(across) * rightward);
  });
}

function start(carousel: HTMLElement): void {
  const items = [...carousel.querySelectorAll('[data-items] > *')];
  const dots = [...carousel.querySelectorAll<HTMLElement>('[data-controls] > [aria-current]')];
  const current = (): number => items.findIndex((item) => item.hasAttribute('data-current'));
  const show = (index: number): void => {
    const chosen = items.at(index % items.length);
    const wasFocused = [dots[current()], items[current()]].some((part) => part?.contains(document.activeElement));
    items.forEach((item, position) => {
      item.toggleAttribute('data-current', item === chosen);
      dots[position]?.setAttribute('aria-current', String(item === chosen));
    });
    if (wasFocused) dots[current()]?.focus();
  };

  dots.forEach((dot, index) => dot.addEventListener('click', () => show(index)));
  for (const arrow of carousel.querySelectorAll<HTMLElement>('[data-controls] > [data-step]'))
    arrow.addEventListener('click', () => show(current() + Number(arrow.dataset.step)));
  moveWithKeys(carousel, items.length, current, show);
  onSwipe(carousel, (step) => show(current() + step));
}

export default function carousels(slide: HTMLElement): void {
  slide.querySelectorAll<HTMLElement>('[data-carousel]').forEach(start);
}
