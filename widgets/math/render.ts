import temml from 'temml';
import type { WidgetInstance, WidgetOutput } from '../../integration/assets/contract.ts';

export function render({ source, display }: WidgetInstance): WidgetOutput {
  return {
    html: temml.renderToString(source.replaceAll('\\mbox', '\\text').replace(/\{eqnarray\*?\}/g, '{aligned}'), {
      displayMode: display,
    }),
  };
}
