import { openSearch } from 'astro-lectern/browser';
import { refit } from './fitting.ts';
import type { Action } from './keys.ts';
import { current, go, next, previous } from './position.ts';
import { paintSurround, resetStage, showSlide } from './stage.ts';
import { root, slides, urlOfView, view } from './slides.ts';

async function switchTo(name: 'read' | 'slides'): Promise<void> {
  if (view() === 'presenter') return;
  const reading = await import('../views/read.ts');
  reading.stopReading();
  root.dataset.view = name;
  history.replaceState(history.state, '', urlOfView(name));
  resetStage();
  refit();
  showSlide(current());
  paintSurround();
  if (name === 'read') reading.startReading();
}

/** Text that suited one theme may not suit the other. */
export function themeChanged(): void {
  refit();
  paintSurround();
}

function toggleTheme(): void {
  const scheme = getComputedStyle(root).colorScheme;
  const isDark = scheme === 'dark' || (scheme !== 'light' && matchMedia('(prefers-color-scheme: dark)').matches);
  root.dataset.theme = isDark ? 'light' : 'dark';
  themeChanged();
  try {
    localStorage.setItem('lectern-theme', root.dataset.theme);
  } catch {
    // Storage may be forbidden.
  }
}

/** All that a key or a button can do. What a plain showing does not need is loaded on first use. */
export const actions: Record<Action, () => unknown> = {
  next,
  previous,
  first: () => go(0),
  last: () => go(slides.length - 1),
  theme: toggleTheme,
  fullscreen: () => (document.fullscreenElement ? document.exitFullscreen() : root.requestFullscreen?.()),
  read: () => switchTo(view() === 'read' ? 'slides' : 'read'),
  slides: () => switchTo('slides'),
  presenter: () => view() === 'presenter' || open(urlOfView('presenter'), 'lectern-presenter', 'width=1200,height=720'),
  overview: async () => (await import('../views/overview.ts')).toggleOverview(),
  goto: async () => (await import('../views/goto.ts')).openGoTo(),
  blank: async () => (await import('../views/blank.ts')).toggleBlank(),
  pen: async () => (await import('../views/pen.ts')).toggleTool('pen'),
  pointer: async () => (await import('../views/pen.ts')).toggleTool('pointer'),
  erase: async () => (await import('../views/pen.ts')).erase(),
  help: async () => (await import('../views/help.ts')).openHelp((action) => actions[action]()),
  search: openSearch,
};
