import type { Dialect } from '../../source/dialect.ts';
import { formatOptions } from '../shared/format-options.ts';
import { mediaImages } from '../shared/media.ts';
import { NATIVE_PASSES } from '../shared/native-passes.ts';
import { isAnyRule, keepNotesWhole } from '../shared/whole-notes.ts';
import { looksLikeRStudio, rewriteRStudio } from './sections.ts';

/** RStudio's `.Rpres` presentations. */
export const rstudio: Dialect = {
  names: ['rstudio'],
  recognises: ({ written }) => looksLikeRStudio(written),
  options: formatOptions,
  linePasses: [keepNotesWhole(isAnyRule), rewriteRStudio, ...NATIVE_PASSES],
  plugins: [mediaImages],
  slideLevel: () => undefined,
  traits: { formatsTitles: true },
};
