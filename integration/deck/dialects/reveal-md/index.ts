import type { Dialect } from '../../source/dialect.ts';
import { isSeparator } from '../../source/lines.ts';
import { rewriteBeamerNotes } from '../shared/beamer-notes.ts';
import { emojiCodes } from '../shared/emoji.ts';
import { mediaImages } from '../shared/media.ts';
import { keepNotesWhole } from '../shared/whole-notes.ts';
import { elementComments } from './attributes.ts';
import { revealOptions } from './options.ts';
import { isForReveal } from './recognise.ts';
import { rewriteSeparators } from './separators.ts';
import { buildSlides } from './slides.ts';
import { revealTheme } from './theme.ts';

/** reveal-md, HackMD and reveal.js's own Markdown plugin. */
export const revealMd: Dialect = {
  names: ['reveal-md'],
  recognises: isForReveal,
  options: revealOptions,
  linePasses: [rewriteSeparators, keepNotesWhole(isSeparator), rewriteBeamerNotes],
  plugins: [elementComments, emojiCodes, mediaImages],
  slideLevel: () => undefined,
  changeSlides: buildSlides,
  stylesheet: revealTheme,
  addsTitleSlide: () => false,
  traits: { omitsHiddenSlides: true },
};
