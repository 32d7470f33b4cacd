import { stepsToShow } from './fragments.ts';
import { go, onMove, position } from './position.ts';
import { locate, numberOf, slides } from './slides.ts';

function followAddress(): void {
  const { index, target } = locate(location.hash);
  const slide = slides[index];
  if (slide) go(index, Math.max(history.state?.step ?? 0, stepsToShow(slide, target)), 'address');
  else if (!location.hash) go(0, history.state?.step, 'address');
  // A number past the end, as when the last slide has just been deleted.
  else if (position.index < 0)
    go(/^#\d+$/.test(location.hash) && location.hash !== '#0' ? slides.length - 1 : 0, 0, 'address');
}

/** Keeps the URL and the position in step. Each slide is one entry in the history, which remembers its fragments. */
export function trackAddress(): void {
  onMove((slide, left, cause) => {
    if (cause === 'address') return;
    const method = cause === 'user' && slide !== left ? 'pushState' : 'replaceState';
    history[method]({ step: position.step }, '', `${location.pathname}${location.search}#${numberOf(slide)}`);
  });
  addEventListener('popstate', followAddress);
  followAddress();
}
