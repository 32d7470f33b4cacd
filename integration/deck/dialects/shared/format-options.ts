import { asList, type Values } from '../../../base/values.ts';
import { slideFormat } from '../../source/slide-format.ts';

/** The few options under `output:` or `format:` that mean the same here. */
export function formatOptions(frontMatter: Values): Values {
  const { incremental, logo, css, footer } = slideFormat(frontMatter)?.options ?? {};
  // xaringan's own themes are names with no extension.
  const sheets = asList(css).filter((path) => /\.css$/i.test(path));
  return { incremental, logo, footer, css: sheets.length ? sheets : undefined };
}

/** The slide level that an output format brings, as R Markdown's `revealjs_presentation` and binb's do. */
export function formatSlideLevel(frontMatter: Values): number | undefined {
  return /revealjs_pres|binb::/.test(slideFormat(frontMatter)?.name ?? '') ? 2 : undefined;
}
