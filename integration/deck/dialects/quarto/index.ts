import type { Dialect } from '../../source/dialect.ts';
import { slideFormat } from '../../source/slide-format.ts';
import { pandoc } from '../pandoc/index.ts';

/** Quarto's presentations, which pandoc reads. */
export const quarto: Dialect = {
  ...pandoc,
  names: ['quarto'],
  recognises: ({ frontMatter }) => frontMatter.output === undefined && slideFormat(frontMatter) !== undefined,
  slideLevel: () => 2,
  traits: { ...pandoc.traits, hidesChunkCode: true, formatsTitles: true, omitsHiddenSlides: true },
};
