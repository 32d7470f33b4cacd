import { addStyle, fitSlide } from 'astro-lectern/browser';
import { refit } from './fitting.ts';
import { prepare } from './prepare.ts';
import { height, slides, stage, view, width } from './slides.ts';
import { lightenLongDeck } from './stage.ts';

/** Room for a picture whose size will not be known in time. */
const UNKNOWN_PICTURE = '0.55';

function fitForPaper(slide: HTMLElement | null | undefined): void {
  if (!slide) return;
  fitSlide(slide, true);
  if ([...slide.querySelectorAll('img')].some(({ complete }) => !complete)) {
    slide.style.setProperty('--lectern-picture', UNKNOWN_PICTURE);
  }
}

/** Gives the browser's own Print command a page a slide. It cannot wait for anything, as `?view=print` does. */
export function beforePrint(): void {
  slides.forEach(prepare);
  if (view() === 'read') return;
  const style = addStyle(`@page{size:${width}px ${height}px;margin:0}slide{content-visibility:visible!important}`);
  const onLoad = ({ target }: Event): void => fitForPaper((target as Element).closest<HTMLElement>('slide'));
  delete stage.dataset.long;
  slides.forEach(fitForPaper);
  stage.addEventListener('load', onLoad, true);
  const restore = (): void => {
    stage.removeEventListener('load', onLoad, true);
    style.remove();
    lightenLongDeck();
    refit();
  };
  addEventListener('afterprint', restore, { once: true });
}
