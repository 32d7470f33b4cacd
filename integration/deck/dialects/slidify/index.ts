import type { Dialect } from '../../source/dialect.ts';
import { formatOptions, formatSlideLevel } from '../shared/format-options.ts';
import { mediaImages } from '../shared/media.ts';
import { NATIVE_PASSES } from '../shared/native-passes.ts';

/** The native dialect, which is Slidify's. */
export const slidify: Dialect = {
  names: ['slidify'],
  recognises: () => true,
  options: formatOptions,
  linePasses: NATIVE_PASSES,
  plugins: [mediaImages],
  slideLevel: (deck) => formatSlideLevel(deck.frontMatter) ?? (deck.hasSeparator ? undefined : 'auto'),
  traits: {
    bareStarsStartBlock: true,
    keepsRulesOnSlide: true,
    warnsOfDashesAboveHeading: true,
    showsOtherMarkupAsText: true,
    knowsOnlyOurThemes: true,
  },
};
