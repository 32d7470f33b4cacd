// The reading view: a formula that is wider than the page shrinks, and whatever still scrolls sideways shows that it does.
import { addStyle, element } from '../dom.ts';
import css from './wide.css?inline';

const SMALLEST_FORMULA = 0.7;
const BOXES = 'math[display=block], .math-inline, table, pre';

function showHiddenEnds(box: HTMLElement): void {
  const room = box.scrollWidth - box.clientWidth;
  // From right to left, the position counts down from 0.
  const left = box.scrollLeft + (getComputedStyle(box).direction === 'rtl' ? room : 0);
  box.toggleAttribute('data-more-left', left > 1);
  box.toggleAttribute('data-more-right', room - left > 1);
}

/** WebKit does not scroll a formula, so there one that is too wide gets a plain box that does. */
function scrollerOf(box: HTMLElement): HTMLElement {
  const room = box.parentElement?.clientWidth;
  if (!box.matches('math') || !room || box.scrollWidth > box.clientWidth + 1) return box;
  const edges = [...box.querySelectorAll('*')].map((part) => part.getBoundingClientRect()).filter(({ width }) => width);
  if (Math.max(...edges.map(({ right }) => right)) - Math.min(...edges.map(({ left }) => left)) <= room + 1) return box;
  const scroller = element('span', { className: 'math-scroller' });
  box.replaceWith(scroller);
  scroller.append(box);
  return scroller;
}

function fit(box: HTMLElement): void {
  const isFormula = !box.matches('table, pre');
  box.removeAttribute('data-wide');
  box.style.removeProperty('--shrink');
  if (document.documentElement.dataset.view !== 'read') return;
  const isInline = box.matches('.math-inline');
  if (isInline && box.getBoundingClientRect().width < innerWidth * 0.6) return;
  if (!isInline && box.scrollWidth <= box.clientWidth + 1) return;
  box.dataset.wide = '';
  if (isFormula)
    box.style.setProperty('--shrink', String(Math.max(SMALLEST_FORMULA, (box.clientWidth / box.scrollWidth) * 0.98)));
  if (box.scrollWidth > box.clientWidth + 1) box.tabIndex = 0;
  showHiddenEnds(box);
}

/** Fits each wide part as the reader nears it, and again when its room or its font changes. */
export function watchWideParts(): void {
  const near = new Set<HTMLElement>();
  const observer = new IntersectionObserver(
    (entries) => {
      for (const { target, isIntersecting } of entries) {
        near[isIntersecting ? 'add' : 'delete'](target as HTMLElement);
        if (isIntersecting) fit(target as HTMLElement);
      }
    },
    { rootMargin: '100% 0px' },
  );
  const refit = (): void => near.forEach(fit);

  addStyle(css);
  for (const box of document.querySelectorAll<HTMLElement>(`[data-slide-num] :is(${BOXES})`)) {
    const scroller = scrollerOf(box);
    observer.observe(scroller);
    scroller.addEventListener('scroll', () => showHiddenEnds(scroller));
  }
  addEventListener('resize', refit);
  document.fonts.addEventListener('loadingdone', refit);
  void document.fonts.ready.then(refit);
  new MutationObserver(refit).observe(document.documentElement, { attributeFilter: ['data-view'] });
}
