import type { Dialect } from '../../source/dialect.ts';
import { slideFormat } from '../../source/slide-format.ts';
import { buildBeamerBlocks } from '../pandoc/blocks.ts';
import { withContents } from '../pandoc/contents.ts';
import { pandoc } from '../pandoc/index.ts';
import { showExampleChunks } from './cells.ts';
import { applyConditions } from './conditional.ts';
import { formatDate } from './dates.ts';
import { expandIncludes } from './includes.ts';
import { slideSize } from './options.ts';
import { withProjectSettings } from './project.ts';
import { expandShortcodes, withShortcodesInTitles } from './shortcodes.ts';
import { afterInline, changeSlides } from './slides.ts';
import { namesQuartoTheme, themeOf } from './theme/index.ts';
import { tellOfFoldedChunks } from './unsupported.ts';

/** Quarto's presentations, which pandoc reads. */
export const quarto: Dialect = {
  ...pandoc,
  names: ['quarto'],
  recognises: ({ file, frontMatter }) =>
    /\.qmd$/i.test(file) || (frontMatter.output === undefined && slideFormat(frontMatter) !== undefined),
  completeFrontMatter: (context) => withShortcodesInTitles({ ...context, frontMatter: withProjectSettings(context) }),
  includes: expandIncludes,
  conditions: (lines, context) => tellOfFoldedChunks(applyConditions(lines, context), context),
  linePasses: [expandShortcodes, showExampleChunks, ...pandoc.linePasses],
  slideLevel: () => 2,
  changeSlides: (slides, context) => withContents(changeSlides(buildBeamerBlocks(slides, context), context), context),
  afterInline,
  formatDate,
  slideSize,
  stylesheet: themeOf,
  hasOwnLook: namesQuartoTheme,
  widgets: [...(pandoc.widgets ?? []), 'quarto'],
  traits: { ...pandoc.traits, hidesChunkCode: true, hasCourseRoot: true, formatsTitles: true, omitsHiddenSlides: true },
};
