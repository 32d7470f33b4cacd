import { asText, type Values } from '../../../base/values.ts';
import { slideFormat } from '../../source/slide-format.ts';

/** Quarto takes an option from under the format, and failing that from the top level. */
export function optionOf(frontMatter: Values, key: string): unknown {
  return slideFormat(frontMatter)?.options[key] ?? frontMatter[key];
}

/** Quarto's slide has a margin around the size that a deck names. Ours has it inside. */
const WITH_MARGIN = 1.1;

/** The size that `width` and `height` give, so that lengths in pixels keep their proportions. */
export function slideSize(frontMatter: Values): { width: number; height: number } | undefined {
  const [width, height] = ['width', 'height'].map((key) =>
    Number(asText(optionOf(frontMatter, key)).replace(/px$/, '')),
  );
  if (frontMatter.aspect || (!width && !height)) return undefined;
  const size = { width: Math.round((width || 1050) * WITH_MARGIN), height: Math.round((height || 700) * WITH_MARGIN) };
  return Object.values(size).every((length) => length >= 300 && length <= 10_000) ? size : undefined;
}
