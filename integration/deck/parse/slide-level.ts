import type { Place, Report } from '../../base/diagnostics.ts';
import { asText, type Values } from '../../base/values.ts';
import type { SlideLevel } from '../source/dialect.ts';
import { slideFormat } from '../source/slide-format.ts';

const LEVEL_KEYS = ['slideLevel', 'slide-level', 'slide_level'];

export interface DeckSettings {
  frontMatter: Values;
  /** The place of a front-matter key. */
  placeOf: (key: string) => Place;
}

/** The slide level that the front matter sets, if it sets one. */
export function chooseSlideLevel({ frontMatter, placeOf }: DeckSettings, report: Report): SlideLevel {
  const written = [frontMatter, slideFormat(frontMatter)?.options ?? {}]
    .flatMap((values) => LEVEL_KEYS.map((key) => asText(values[key])))
    .find(Boolean);
  if (!written) return undefined;
  if (/^[0-6]$/.test(written)) return Number(written);
  if (written !== 'auto') {
    const place = placeOf([...LEVEL_KEYS, 'output'].find((key) => key in frontMatter) ?? 'format');
    report.warn(place, `slideLevel cannot be "${written}".`, 'Give a heading level from 0 to 6, or auto.');
  }
  return 'auto';
}
