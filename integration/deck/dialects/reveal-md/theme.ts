// A theme of reveal.js gives its colours, and the deck's own rules for `.reveal` find our slides, as in a Quarto deck.
import { asText } from '../../../base/values.ts';
import type { FileContext } from '../../source/dialect.ts';
import { themeOf, THEMES } from '../quarto/theme/index.ts';

export async function revealTheme(context: FileContext): Promise<string> {
  const { framework, theme, css } = context.frontMatter;
  if (/^reveal/i.test(asText(framework))) return '';
  // `dark` is our own word, which the framework reads.
  const named = THEMES.filter((name) => name === asText(theme).toLowerCase() && name !== 'dark');
  return themeOf({ ...context, frontMatter: { css, format: { revealjs: { theme: named } } } });
}
