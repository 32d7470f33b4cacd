import { NOTEBOOK_FILE } from '../../../base/file-names.ts';
import type { Dialect } from '../../source/dialect.ts';
import { slideFormat } from '../../source/slide-format.ts';
import { keepQuotedLists } from '../shared/tokens.ts';

/** A notebook, as compute/notebook/ writes it out. One whose `format:` names slides is Quarto's. */
export const jupyter: Dialect = {
  names: ['jupyter'],
  recognises: ({ file, frontMatter }) => NOTEBOOK_FILE.test(file) && !slideFormat(frontMatter),
  options: () => ({}),
  linePasses: [],
  plugins: [],
  // Only the slideshow's metadata writes separators. A notebook is prose, so each of its subsections needs a slide.
  slideLevel: ({ hasSeparator }) => (hasSeparator ? undefined : 3),
  changeSlides(slides) {
    for (const slide of slides) {
      // Nobody chose a section slide here, and a heading with text under it would not fit one.
      if (slide.tokens.length > 3)
        slide.properties.classes = slide.properties.classes.filter((name) => name !== 'segue');
      keepQuotedLists(slide);
    }
    return slides;
  },
  traits: { keepsRulesOnSlide: true },
};
