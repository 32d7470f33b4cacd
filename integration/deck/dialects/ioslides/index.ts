import type { Dialect } from '../../source/dialect.ts';
import { slideFormat } from '../../source/slide-format.ts';
import { pandoc } from '../pandoc/index.ts';
import { splitSubtitle } from './subtitle.ts';

/** R Markdown's `ioslides_presentation`, which pandoc reads. */
export const ioslides: Dialect = {
  ...pandoc,
  names: ['ioslides'],
  recognises: ({ frontMatter }) => /ioslides/i.test(slideFormat(frontMatter)?.name ?? ''),
  slideLevel: () => 2,
  changeSlides(slides) {
    slides.forEach(splitSubtitle);
    return slides;
  },
};
