import { addStyle } from '../../common/dom.ts';
import { fitSlide } from '../../common/fit.ts';
import { refit } from './fitting.ts';
import { prepare } from './prepare.ts';
import { height, slides, view, width } from './slides.ts';

/** Gives the browser's own Print command a page a slide. It cannot wait for anything, as `?view=print` does. */
export function watchPrinting(): void {
  addEventListener('beforeprint', () => {
    slides.forEach(prepare);
    if (view() === 'read') return;
    const style = addStyle(`@page{size:${width}px ${height}px;margin:0}slide{content-visibility:visible!important}`);
    for (const slide of slides) fitSlide(slide, true);
    const restore = (): void => {
      style.remove();
      refit();
    };
    addEventListener('afterprint', restore, { once: true });
  });
}
