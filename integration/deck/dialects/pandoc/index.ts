import type { Dialect } from '../../source/dialect.ts';
import { isBlank, isSeparator } from '../../source/lines.ts';
import type { Line } from '../../source/model.ts';
import { slideFormat } from '../../source/slide-format.ts';
import { rewriteBeamerNotes } from '../shared/beamer-notes.ts';
import { formatOptions, formatSlideLevel } from '../shared/format-options.ts';
import { includedHtml } from '../shared/html-includes.ts';
import { rewriteHtmlNotes } from '../shared/html-notes.ts';
import { mediaImages } from '../shared/media.ts';
import { repairPipeTables } from '../shared/pipe-tables.ts';
import { resolveBookdown } from '../shared/references/index.ts';
import { keepNotesWhole } from '../shared/whole-notes.ts';
import { attributions } from './attributions.ts';
import { buildBeamerBlocks } from './blocks.ts';
import { withContents } from './contents.ts';
import { definitionLists, indentDefinitions } from './definition-lists.ts';
import { fancyLists } from './fancy-lists.ts';
import { warnOfFilters } from './filters.ts';
import { pandocText } from './inline-text.ts';
import { rawLatex, rewriteMarkdownColumns } from './latex/index.ts';
import { readPreamble } from './latex/preamble.ts';
import { lineBlocks } from './line-blocks.ts';
import { pandocLinks } from './links.ts';
import { smartPunctuation } from './smart-punctuation.ts';
import { tableCaptions } from './tables/captions.ts';
import { gridTables } from './tables/grid.ts';
import { simpleTables } from './tables/simple.ts';

/** Dashes with text straight under them start a table. */
const isRule = (lines: Line[], index: number): boolean => isSeparator(lines, index) && isBlank(lines[index + 1]);

/** pandoc's own slides, and R Markdown's beamer, slidy and reveal.js formats. */
export const pandoc: Dialect = {
  names: ['pandoc', 'beamer', 'bookdown'],
  recognises: ({ frontMatter }) => slideFormat(frontMatter) !== undefined,
  completeFrontMatter: warnOfFilters,
  options: formatOptions,
  linePasses: [
    readPreamble,
    repairPipeTables,
    indentDefinitions,
    rewriteMarkdownColumns,
    rewriteBeamerNotes,
    keepNotesWhole(isRule),
    rewriteHtmlNotes,
  ],
  plugins: [
    pandocText,
    pandocLinks,
    mediaImages,
    smartPunctuation,
    fancyLists,
    definitionLists,
    lineBlocks,
    simpleTables,
    gridTables,
    tableCaptions,
    rawLatex,
    attributions,
  ],
  slideLevel: ({ frontMatter }) => formatSlideLevel(frontMatter) ?? 'auto',
  changeSlides: (slides, context) => withContents(buildBeamerBlocks(slides, context), context),
  afterInline: resolveBookdown,
  pageHtml: includedHtml,
  traits: { makesFigures: true, formatsTitles: true, omitsHiddenSlides: true },
};
