import type { RevealConfig } from 'reveal.js';

export type Settings = RevealConfig & { width: number; height: number; center: boolean };

/** The deck's options over our defaults. */
export function readSettings({ dataset }: HTMLElement): Settings {
  const written = JSON.parse(document.querySelector('#revealjs-options')?.textContent ?? '{}') as RevealConfig;
  const isStill = matchMedia('(prefers-reduced-motion: reduce)').matches;
  return {
    center: true,
    history: true,
    // Slides have padding of their own, which they also need on paper.
    margin: 0,
    minScale: 0.05,
    maxScale: 10,
    rtl: document.dir === 'rtl',
    parallaxBackgroundImage: dataset.backgroundImage ?? '',
    ...written,
    ...(isStill && { controlsTutorial: false, transition: 'none', backgroundTransition: 'none', autoAnimate: false }),
    width: Number(written.width) || Number(dataset.width) || 1280,
    height: Number(written.height) || Number(dataset.height) || 720,
  };
}
