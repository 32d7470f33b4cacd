import { addStyle } from 'astro-lectern/browser';

/** A view's CSS comes with its code. It goes in a layer after the theme's, and before the one that css/guard.css reverts. */
export function addViewStyle(css: string): void {
  addStyle(`@layer lectern, lectern-views;@layer lectern-views{${css}}`);
}
