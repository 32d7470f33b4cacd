import { element, word, wordsLocale } from 'astro-lectern/browser';
import { stepsOf } from '../player/fragments.ts';
import { current, onMove, position } from '../player/position.ts';
import { height, slides, stage, urlOfView, width } from '../player/slides.ts';
import css from './presenter.css?inline';
import { addViewStyle } from './style.ts';
import { timer } from './timer.ts';

const caption = (text: string): HTMLElement => element('div', { className: 'lectern-caption', ...wordsLocale() }, text);

/** Empty boxes of the grid. The real slides are moved over them. */
const now = element('div', { className: 'lectern-now' });
const upcoming = element('div', { className: 'lectern-upcoming' });
const nextCaption = caption('');
const notes = element('div', { className: 'lectern-notes', tabIndex: 0, role: 'group', ariaLabel: word('Notes') });

function placeSlides(): void {
  const [main, side] = [now.getBoundingClientRect(), upcoming.getBoundingClientRect()];
  const scaleIn = (box: DOMRect): number => Math.min(box.width / width, box.height / height);
  const scale = scaleIn(main);
  const left = main.left + (main.width - width * scale) / 2;
  const variables = {
    left: `${left}px`,
    top: `${main.top}px`,
    scale,
    'next-offset': `${(side.left - left) / scale}px ${(side.top - main.top) / scale}px`,
    'next-scale': scaleIn(side) / scale,
  };
  for (const [name, value] of Object.entries(variables)) stage.style.setProperty(`--${name}`, String(value));
}

/** The parts of a vertical slide share its notes. */
function notesOf(slide: HTMLElement): Node[] {
  const parts = slides.filter(({ dataset }) => dataset.slideNum === slide.dataset.slideNum);
  const holder = slide.querySelector('.notes') ? slide : parts[0];
  return [...(holder?.querySelectorAll('.notes') ?? [])].flatMap((aside) => [...aside.cloneNode(true).childNodes]);
}

function update(slide: HTMLElement, left?: HTMLElement): void {
  const next = slides[position.index + 1];
  const steps = stepsOf(slide).length - position.step;
  const coming = word(next ? 'Next slide' : 'The end');
  nextCaption.textContent = steps ? word('{next}, after {count} more step(s)', { next: coming, count: steps }) : coming;
  if (slide === left) return;
  stage.querySelector('.upcoming')?.classList.remove('upcoming');
  next?.classList.add('upcoming', 'near');
  const written = notesOf(slide);
  notes.replaceChildren(...(written.length ? written : [caption(word('This slide has no notes.'))]));
  for (const button of notes.querySelectorAll('.hl-copy')) button.remove();
  notes.scrollTop = 0;
}

export function startPresenter(): void {
  addViewStyle(css);
  const audience = element(
    'button',
    { onclick: () => open(urlOfView('slides'), 'lectern-audience', 'popup') },
    word('Open audience window'),
  );
  const bar = element('div', { className: 'lectern-bar', ...wordsLocale() }, timer(), audience);
  const side = element('div', { className: 'lectern-side' }, nextCaption, upcoming, caption(word('Notes')), notes);
  const main = element('div', { className: 'lectern-main' }, caption(word('Current slide')), now);
  stage.before(
    element('section', { className: 'lectern-presenter lectern-tool', ariaLabel: word('Presenter') }, bar, main, side),
  );
  upcoming.style.setProperty('--shape', `${width} / ${height}`);
  update(current());
  placeSlides();
  addEventListener('resize', placeSlides);
  onMove(update);
}
