import type { Dialect } from '../../source/dialect.ts';
import { formatOptions } from '../shared/format-options.ts';
import { NATIVE_PASSES } from '../shared/native-passes.ts';
import { looksLikeRStudio, rewriteRStudio } from './sections.ts';

/** RStudio's `.Rpres` presentations. */
export const rstudio: Dialect = {
  names: ['rstudio'],
  recognises: ({ written }) => looksLikeRStudio(written),
  options: formatOptions,
  linePasses: [rewriteRStudio, ...NATIVE_PASSES],
  plugins: [],
  slideLevel: () => undefined,
  traits: { formatsTitles: true },
};
