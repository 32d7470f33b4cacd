/** What a framework tells `addSlideFeatures` of itself. */
export interface Deck {
  slides: HTMLElement[];
  /** The slide on show. The reading view does not ask. */
  current: () => HTMLElement | undefined;
  /** Whether this is the lecturer's own window, which makes no sound. */
  isPresenter?: boolean;
  /** Loads the framework's own lazy parts. It is called after the slides' content has been fetched. */
  loadTools?: () => unknown;
}

export const isReading = (): boolean => document.documentElement.dataset.view === 'read';

/** Calls `update` now, and whenever a slide, a step, a tab or the view may have changed. */
export function onChange(update: () => void): void {
  const attributeFilter = ['class', 'open', 'hidden', 'data-current', 'data-view'];
  new MutationObserver(update).observe(document.documentElement, { subtree: true, attributeFilter });
  update();
}
