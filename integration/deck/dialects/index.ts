import type { Place, Report } from '../../base/diagnostics.ts';
import { suggestion } from '../../base/text.ts';
import { asText, asValues, isValues, type Values } from '../../base/values.ts';
import type { Dialect, Line } from '../source/model.ts';
import { looksLikeRStudio } from './rstudio/sections.ts';

const DIALECTS = new Map<string, Dialect>([
  ['slidify', 'slidify'],
  ['pandoc', 'pandoc'],
  ['beamer', 'pandoc'],
  ['bookdown', 'pandoc'],
  ['ioslides', 'ioslides'],
  ['quarto', 'quarto'],
  ['rstudio', 'rstudio'],
  ['xaringan', 'xaringan'],
  ['remark', 'xaringan'],
]);
const LEVEL_KEYS = ['slideLevel', 'slide-level', 'slide_level'];
const SLIDE_FORMAT = /presentation|slid|beamer|reveal|pptx|powerpoint|s5|moon_reader|xaringan|remark/i;

/** The slide format that `output:` or `format:` names, with the options written under it. */
export function slideFormat(frontMatter: Values): { name: string; options: Values } | undefined {
  const formats = [frontMatter.output, frontMatter.format]
    .flat()
    .flatMap((format): [string, unknown][] => (isValues(format) ? Object.entries(format) : [[asText(format), {}]]));
  const [name, options] = formats.find(([format]) => SLIDE_FORMAT.test(format)) ?? [];
  return name === undefined ? undefined : { name, options: asValues(options) };
}

export interface DeckSettings {
  frontMatter: Values;
  /** The place of a front-matter key. */
  placeOf: (key: string) => Place;
}

export function chooseDialect({ frontMatter, placeOf }: DeckSettings, lines: Line[], report: Report): Dialect {
  const named = asText(frontMatter.dialect).toLowerCase();
  const dialect = DIALECTS.get(named);
  if (dialect) return dialect;
  if (named) {
    const known = [...DIALECTS.keys()];
    const hint = `${suggestion(named, known)}Use ${known.join(', ')}.`;
    report.warn(placeOf('dialect'), `There is no dialect "${named}".`, hint);
  }
  const format = slideFormat(frontMatter)?.name ?? '';
  if (/xaringan|moon_reader|remark/i.test(`${format} ${asText(frontMatter.framework)}`)) return 'xaringan';
  if (/ioslides/i.test(format)) return 'ioslides';
  if (format) return frontMatter.output === undefined ? 'quarto' : 'pandoc';
  return looksLikeRStudio(lines) ? 'rstudio' : 'slidify';
}

/** The heading level that starts a slide, or `undefined` when only separators do. */
export function chooseSlideLevel(
  { frontMatter, placeOf }: DeckSettings,
  dialect: Dialect,
  hasSeparator: boolean,
  report: Report,
): number | 'auto' | undefined {
  const format = slideFormat(frontMatter);
  const written = [frontMatter, format?.options ?? {}]
    .flatMap((values) => LEVEL_KEYS.map((key) => values[key]))
    .map(asText)
    .find(Boolean);
  if (written && /^[0-6]$/.test(written)) return Number(written);
  if (written && written !== 'auto') {
    const place = placeOf([...LEVEL_KEYS, 'output'].find((key) => key in frontMatter) ?? 'format');
    report.warn(place, `slideLevel cannot be "${written}".`, 'Give a heading level from 0 to 6, or auto.');
  }
  if (written) return 'auto';
  if (dialect === 'ioslides' || dialect === 'quarto' || /revealjs_pres/.test(format?.name ?? '')) return 2;
  return dialect === 'pandoc' || (dialect === 'slidify' && !hasSeparator) ? 'auto' : undefined;
}
