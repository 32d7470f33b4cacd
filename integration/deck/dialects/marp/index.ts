import type { Dialect } from '../../source/dialect.ts';

/** Marp. */
export const marp: Dialect = {
  names: ['marp'],
  recognises: ({ frontMatter }) => frontMatter.marp !== undefined,
  options: () => ({}),
  linePasses: [],
  plugins: [],
  slideLevel: () => undefined,
  traits: {},
};
