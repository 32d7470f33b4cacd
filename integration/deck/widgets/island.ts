import { escapeHtml, scriptJson } from '../../base/text.ts';
import type { WidgetInstance, WidgetOutput } from './contract.ts';

/** A widget's HTML in the element that its `module` is given, with its parameters. */
export function asIsland({ name }: { name: string }, { id }: WidgetInstance, { html, params }: WidgetOutput): string {
  const json = params === undefined ? '' : `<script type="application/json" data-params>${scriptJson(params)}</script>`;
  return `<div id="${id}" class="widget" data-widget="${escapeHtml(name)}">${html}${json}</div>`;
}
