import type { Dialect } from '../../source/dialect.ts';
import { slideFormat } from '../../source/slide-format.ts';
import { formatOptions, formatSlideLevel } from '../shared/format-options.ts';
import { NATIVE_PASSES } from '../shared/native-passes.ts';
import { pandocText } from './inline-text.ts';

/** pandoc's own slides, and R Markdown's beamer, slidy and reveal.js formats. */
export const pandoc: Dialect = {
  names: ['pandoc', 'beamer', 'bookdown'],
  recognises: ({ frontMatter }) => slideFormat(frontMatter) !== undefined,
  options: formatOptions,
  linePasses: NATIVE_PASSES,
  plugins: [pandocText],
  slideLevel: ({ frontMatter }) => formatSlideLevel(frontMatter) ?? 'auto',
  traits: { makesFigures: true },
};
