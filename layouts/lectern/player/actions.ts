import { openSearch } from 'astro-lectern/browser';
import type { Action } from './keys.ts';
import { go, next, previous } from './position.ts';
import { root, slides, urlOfView, view } from './slides.ts';

const switchTo = async (name: 'read' | 'slides'): Promise<void> => (await import('../views/read.ts')).switchTo(name);

/** All that a key or a button can do. What a plain showing does not need is loaded on first use. */
export const actions: Record<Action, () => unknown> = {
  next,
  previous,
  first: () => go(0),
  last: () => go(slides.length - 1),
  theme: async () => (await import('../views/theme.ts')).toggleTheme(),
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
