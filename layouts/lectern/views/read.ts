import { element, word, wordsLocale } from 'astro-lectern/browser';
import { markScrollers, refit } from '../player/fitting.ts';
import { current, go, onMove, position } from '../player/position.ts';
import { prepare } from '../player/prepare.ts';
import { locate, numberOf, root, slides, stage, titleOf, urlOfView, view } from '../player/slides.ts';
import { paintSurround, resetStage, showSlide } from '../player/stage.ts';
import css from './read.css?inline';
import { addViewStyle } from './style.ts';

const wide = matchMedia('(min-width: 1100px)');

/** A slide with no title, or with the same one as the slide before, belongs to the entry above. */
const entries = new Map<number, HTMLAnchorElement>();
slides.map(titleOf).forEach((title, index, titles) => {
  const slide = slides[index] as HTMLElement;
  const className = slide.matches('.segue, .title-slide') ? 'lectern-section' : '';
  if (title && title !== titles[index - 1])
    entries.set(index, element('a', { href: `#${numberOf(slide)}`, className }, title));
});
const list = element('ol', {}, ...[...entries.values()].map((link) => element('li', {}, link)));
const details = element('details', {}, element('summary', wordsLocale(), word('Contents')), list);
const contents = element('nav', { className: 'lectern-contents lectern-tool', ariaLabel: word('Contents') }, details);
contents.dataset.pagefindIgnore = '';

/** On a narrow screen the contents cover the text, so they are open only on request. */
function fold(): void {
  details.open = wide.matches;
}

const observer = new IntersectionObserver(
  (found) => {
    for (const { target, isIntersecting } of found) {
      if (!isIntersecting) continue;
      void prepare(target as HTMLElement);
      markScrollers(target as HTMLElement);
    }
  },
  { rootMargin: '100% 0px' },
);

/** Where the page was put by a jump. The last slides cannot reach the top, and must still count as current. */
let jumpedTo = 0;

function jumpTo(target: Element): void {
  if (target === slides[0]) scrollTo(0, 0);
  else target.scrollIntoView();
  jumpedTo = scrollY;
}

function followScrolling(): void {
  if (Math.abs(scrollY - jumpedTo) < 2) return;
  jumpedTo = Number.NaN;
  // The line that marks the place moves down over the last screenful, so that every slide gets its turn.
  const remaining = document.documentElement.scrollHeight - innerHeight - scrollY;
  const line = Math.max(100, Math.min(scrollY, innerHeight - remaining));
  const index = slides.findLastIndex((slide) => slide.getBoundingClientRect().top <= line);
  if (index !== position.index) go(index, 0, 'scroll');
}

function markEntry(): void {
  const latest = [...entries.keys()].findLast((index) => index <= position.index);
  for (const [index, link] of entries) link.ariaCurrent = index === latest ? 'location' : null;
  const link = entries.get(latest ?? -1);
  if (link && wide.matches && !contents.matches(':hover')) contents.scrollTop = link.offsetTop - innerHeight / 2;
}

export function startReading(): void {
  if (entries.size > 1) (stage.closest('main') ?? stage).before(contents);
  fold();
  for (const slide of slides) observer.observe(slide);
  slides.forEach(markScrollers);
  // A link to a slide's number is no anchor that the browser could return to.
  history.scrollRestoration = 'manual';
  // This code may arrive after the reader has begun to scroll.
  if (location.hash || scrollY === 0) jumpTo(locate(location.hash).target ?? current());
  else followScrolling();
  markEntry();
  addEventListener('scroll', followScrolling);
}

function stopReading(): void {
  removeEventListener('scroll', followScrolling);
  observer.disconnect();
  contents.remove();
  scrollTo(0, 0);
}

export function switchTo(name: 'read' | 'slides'): void {
  if (view() === 'presenter') return;
  stopReading();
  root.dataset.view = name;
  history.replaceState(history.state, '', urlOfView(name));
  resetStage();
  refit();
  showSlide(current());
  paintSurround();
  if (name === 'read') startReading();
}

addViewStyle(css);
wide.addEventListener('change', fold);
list.addEventListener('click', fold);
onMove((slide, _left, cause) => {
  if (view() !== 'read') return;
  if (cause !== 'scroll') jumpTo(locate(location.hash).target ?? slide);
  markEntry();
});
