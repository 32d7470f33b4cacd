import { asText } from '../../../base/values.ts';
import type { Dialect } from '../../source/dialect.ts';
import { slideFormat } from '../../source/slide-format.ts';
import { rewriteBeamerNotes } from '../shared/beamer-notes.ts';
import { includedHtml } from '../shared/html-includes.ts';
import { rewriteHtmlNotes } from '../shared/html-notes.ts';
import { repairLooseMarkdown } from '../shared/loose-markdown.ts';
import { mediaImages } from '../shared/media.ts';
import { repairPipeTables } from '../shared/pipe-tables.ts';
import { keepQuotedLists } from '../shared/tokens.ts';
import { isAnyRule, keepNotesWhole } from '../shared/whole-notes.ts';
import { markCodeLines } from './highlights.ts';
import { remarkInline } from './inline.ts';
import { isSealed, xaringanOptions } from './options.ts';
import { rewriteXaringan } from './slides.ts';
import { wrapSteps } from './steps.ts';

/** xaringan, and the remark that it is built on. The widget `remark` has their look. */
export const xaringan: Dialect = {
  names: ['xaringan', 'remark'],
  frameworks: ['xaringan', 'remark', 'remarkjs'],
  recognises: ({ frontMatter }) =>
    /xaringan|moon_reader|remark/i.test(`${slideFormat(frontMatter)?.name} ${asText(frontMatter.framework)}`),
  options: xaringanOptions,
  // remark's Markdown engine forgives what Slidify's did.
  linePasses: [
    keepNotesWhole(isAnyRule),
    rewriteXaringan,
    repairLooseMarkdown,
    repairPipeTables,
    rewriteBeamerNotes,
    rewriteHtmlNotes,
  ],
  plugins: [remarkInline, mediaImages],
  slideLevel: () => undefined,
  changeSlides(slides, context) {
    for (const slide of slides) {
      markCodeLines(slide, context.frontMatter);
      wrapSteps(slide, context.lines);
      keepQuotedLists(slide);
    }
    return slides;
  },
  pageHtml: includedHtml,
  addsTitleSlide: isSealed,
  hasOwnLook: () => true,
  widgets: ['remark'],
  traits: { formatsTitles: true },
};
