import type { WidgetContext, WidgetSetup } from 'astro-lectern/widget';
import { readOptions } from './options.ts';
import { chooseTheme } from './theme.ts';

export function setup(context: WidgetContext): WidgetSetup {
  const { style, fonts } = chooseTheme(context);
  // With `<` escaped, no value can end the script.
  const json = JSON.stringify(readOptions(context)).replaceAll('<', '\\u003c');
  const options = `<script type="application/json" id="revealjs-options">${json}</script>`;
  return { css: fonts, head: `<style>${style}</style>${options}` };
}
