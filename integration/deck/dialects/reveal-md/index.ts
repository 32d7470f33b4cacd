import type { Dialect } from '../../source/dialect.ts';

/** reveal-md, HackMD and reveal.js's own Markdown plugin. */
export const revealMd: Dialect = {
  names: ['reveal-md'],
  recognises: ({ frontMatter }) => ['revealOptions', 'slideOptions'].some((key) => key in frontMatter),
  options: () => ({}),
  linePasses: [],
  plugins: [],
  slideLevel: () => undefined,
  traits: {},
};
