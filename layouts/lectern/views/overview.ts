import { element } from 'astro-lectern/browser';
import { keepFitted } from '../player/fitting.ts';
import { current, go, onMove, position } from '../player/position.ts';
import { height, labelOf, root, slides, stage, titleOf, width } from '../player/slides.ts';
import css from './overview.css?inline';
import { addViewStyle } from './style.ts';

const THUMB_PX = 260;
const GAP_PX = 24;

let columns = 1;

/** The real slides are shown small, each under a button, so that charts and frames look as they are. */
const buttons = slides.map((slide, index) => {
  const label = element('span', {}, element('b', {}, labelOf(slide)), ` ${titleOf(slide)}`);
  return element('button', { className: 'lectern-thumb lectern-tool', onclick: () => choose(index) }, label);
});

const slideUnder = new Map<Element, HTMLElement | undefined>(buttons.map((button, index) => [button, slides[index]]));

const observer = new IntersectionObserver(
  (entries) => {
    for (const { target, isIntersecting } of entries) {
      const slide = slideUnder.get(target);
      if (slide?.classList.toggle('near', isIntersecting)) keepFitted(slide);
    }
  },
  { root: stage, rootMargin: '200px' },
);

const isOpen = (): boolean => 'overview' in root.dataset;

function layOut(): void {
  columns = Math.max(2, Math.floor(stage.clientWidth / (THUMB_PX + GAP_PX)));
  const scale = (stage.clientWidth - (columns + 1) * GAP_PX) / columns / width;
  const variables = { columns, thumb: scale, gap: `${GAP_PX}px`, row: `${height * scale}px` };
  for (const [name, value] of Object.entries(variables)) stage.style.setProperty(`--${name}`, String(value));
  // Not by `grid-area`, which WebKit forgets when a chart on the slide is laid out again.
  // From right to left the scroll bar is on the left, and only some browsers count it in `offsetLeft`.
  const places = buttons.map(
    (button) => `${button.getBoundingClientRect().left - stage.clientLeft}px ${button.offsetTop}px`,
  );
  slides.forEach((slide, index) => slide.style.setProperty('--place', places[index] ?? ''));
}

function choose(index: number): void {
  toggleOverview();
  if (index !== position.index) go(index);
}

function onKey(event: KeyboardEvent): void {
  if (document.querySelector('dialog:modal') || event.ctrlKey || event.metaKey || event.altKey) return;
  const forward = root.dir === 'rtl' ? -1 : 1;
  const moves = new Map([
    ['ArrowRight', forward],
    ['ArrowLeft', -forward],
    ['ArrowDown', columns],
    ['ArrowUp', -columns],
    ['PageDown', 1],
    ['PageUp', -1],
    ['End', Infinity],
    ['Home', -Infinity],
  ]);
  const focused = buttons.indexOf(document.activeElement as HTMLButtonElement);
  const move = moves.get(event.key);
  if (move) buttons[Math.min(slides.length - 1, Math.max(0, (focused < 0 ? position.index : focused) + move))]?.focus();
  else if (/^(Escape|o)$/i.test(event.key)) toggleOverview();
  else if (/^(Tab|Enter| |F\d+)$/.test(event.key)) return;
  event.preventDefault();
}

function open(): void {
  current().inert = true;
  stage.append(...buttons);
  layOut();
  buttons.forEach((button, index) => {
    button.ariaCurrent = String(index === position.index);
    observer.observe(button);
  });
  buttons[position.index]?.scrollIntoView({ block: 'center' });
  buttons[position.index]?.focus();
  addEventListener('resize', layOut);
  addEventListener('keydown', onKey, true);
}

function close(): void {
  removeEventListener('resize', layOut);
  removeEventListener('keydown', onKey, true);
  observer.disconnect();
  for (const button of buttons) button.remove();
  slides.forEach((slide, index) => {
    slide.style.removeProperty('--place');
    slide.classList.toggle('near', Math.abs(index - position.index) <= 1);
  });
  current().inert = false;
}

export function toggleOverview(): void {
  if (root.toggleAttribute('data-overview')) open();
  else close();
}

addViewStyle(css);
onMove(() => isOpen() && toggleOverview());
