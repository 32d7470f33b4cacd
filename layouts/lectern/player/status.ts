import { element, word } from 'astro-lectern/browser';
import { onMove, position } from './position.ts';
import { labelOf, numberOf, slides, stage, titleOf } from './slides.ts';

const IDLE_MS = 2500;

/** The progress bar, the counter, and what screen readers are told. */
export function showStatus(): void {
  const total = Number(slides.at(-1)?.dataset.slideNum) || 1;
  const counter = document.querySelector('[data-action=goto]');
  const progress = element('div', { className: 'lectern-progress' });
  const heading = element('div', { className: 'lectern-unseen', role: 'heading', ariaLevel: '1' }, document.title);
  const announcer = element('div', { className: 'lectern-unseen', role: 'status', ariaLive: 'polite' });
  stage.before(heading);
  stage.after(progress, announcer);

  onMove((slide, left, cause) => {
    const number = numberOf(slide);
    progress.style.width = `${(100 * position.index) / (slides.length - 1 || 1)}%`;
    counter?.replaceChildren(`${labelOf(slide)} / ${total}`);
    heading.hidden = number === '0';
    if (!left || cause === 'scroll') return;
    const revealed = (): string =>
      [...slide.querySelectorAll<HTMLElement>('.current-fragment')].map((step) => step.innerText).join(' ');
    const place = number === '0' ? word('Title slide') : word('Slide {number} of {total}', { number, total });
    announcer.textContent = slide === left ? revealed() : `${place}. ${titleOf(slide)}`;
  });
}

/** The controls show at first and whenever the pointer moves. */
export function showControls(): void {
  const bars = document.querySelectorAll<HTMLElement>('.lectern-controls, .lectern-links');
  const setIdle = (isIdle: boolean): void => bars.forEach((bar) => bar.classList.toggle('lectern-idle', isIdle));
  let timer: number;
  const wake = (): void => {
    setIdle(false);
    clearTimeout(timer);
    timer = window.setTimeout(setIdle, IDLE_MS, true);
  };
  for (const bar of bars) bar.hidden = false;
  // A file that was copied alone has no course around it.
  if (location.protocol === 'file:') document.querySelector('.lectern-links')?.remove();
  addEventListener('pointermove', wake);
  addEventListener('pointerdown', wake);
  wake();
}
