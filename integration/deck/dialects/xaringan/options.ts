import { asList, asText, asValues, isOn, type Values } from '../../../base/values.ts';
import { slideFormat } from '../../source/slide-format.ts';
import { formatOptions } from '../shared/format-options.ts';

/** The options that xaringan hands to remark. A deck for remark itself has none. */
export function natureOf(frontMatter: Values): Values | undefined {
  const format = slideFormat(frontMatter);
  return format && asValues(format.options.nature);
}

export function xaringanOptions(frontMatter: Values): Values {
  const nature = natureOf(frontMatter);
  if (!nature) return formatOptions(frontMatter);
  // The widget's settings. xaringan's own themes are names with no extension.
  const remark = {
    themes: asList(slideFormat(frontMatter)?.options.css).filter((name) => !/\.css$/i.test(name)),
    titleClasses: nature.titleSlideClass,
    numbers: nature.slideNumberFormat,
  };
  return { ...formatOptions(frontMatter), aspect: asText(nature.ratio) || '4:3', remark };
}

/** `seal: false` is for a deck that writes its own title slide. */
export function isSealed(frontMatter: Values): boolean {
  const seal = slideFormat(frontMatter)?.options.seal ?? frontMatter.seal;
  return seal === undefined || seal === null || isOn(seal);
}
