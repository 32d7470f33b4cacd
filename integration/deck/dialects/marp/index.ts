import { isOn } from '../../../base/values.ts';
import type { Dialect } from '../../source/dialect.ts';
import { rewriteBeamerNotes } from '../shared/beamer-notes.ts';
import { emojiCodes } from '../shared/emoji.ts';
import { rewriteHtmlNotes } from '../shared/html-notes.ts';
import { keepQuotedLists } from '../shared/tokens.ts';
import { isAnyRule, keepNotesWhole } from '../shared/whole-notes.ts';
import { placeImages } from './images.ts';
import { lineBreaks } from './line-breaks.ts';
import { hasDirectives } from './recognise.ts';
import { buildSlides } from './slides.ts';
import { rulesSplit } from './split.ts';
import { takeOverStylesheets } from './theme.ts';
import { nameHeadings } from './titles.ts';

/** Marp. The widget of the same name has its looks. */
export const marp: Dialect = {
  names: ['marp'],
  recognises: (clues) => isOn(clues.frontMatter.marp) || hasDirectives(clues),
  completeFrontMatter: takeOverStylesheets,
  options: () => ({}),
  linePasses: [keepNotesWhole(isAnyRule), rewriteBeamerNotes, rewriteHtmlNotes],
  plugins: [rulesSplit, lineBreaks, emojiCodes],
  slideLevel: () => undefined,
  changeSlides(slides, context) {
    slides.forEach(keepQuotedLists);
    return buildSlides(slides, context);
  },
  afterInline({ slides }) {
    slides.forEach(placeImages);
    nameHeadings(slides);
  },
  addsTitleSlide: () => false,
  hasOwnLook: () => true,
  widgets: ['marp'],
  traits: {},
};
