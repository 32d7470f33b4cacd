import type { WidgetContext, WidgetSetup } from '../../integration/deck/widgets/contract.ts';
import { scriptJson } from '../../integration/base/text.ts';
import { readOptions } from './options.ts';
import { chooseTheme } from './theme.ts';

export function setup(context: WidgetContext): WidgetSetup {
  const { style, fonts } = chooseTheme(context);
  const options = `<script type="application/json" id="revealjs-options">${scriptJson(readOptions(context))}</script>`;
  return { css: fonts, head: `<style>${style}</style>${options}` };
}
