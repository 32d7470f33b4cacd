import { join } from 'node:path';
import { asProblem } from '../templates/layouts.ts';
import { parseTemplate, renderTemplate } from '../templates/mustache.ts';
import { escapeHtml, scriptJson } from '../text.ts';
import { asText } from '../values.ts';
import type { WidgetContext, WidgetInstance, WidgetOutput } from './contract.ts';
import type { PageServices } from './page-widgets.ts';
import type { Widget } from './widget.ts';

/** An instance of a widget that has no `render:`: an rCharts template, or a bare element for a `module` to fill. */
export function renderInBrowser(
  widget: Widget,
  instance: WidgetInstance,
  context: WidgetContext,
  services: PageServices,
): WidgetOutput {
  const { project, report } = services;
  const { id } = instance;
  const data = instance.params.data === undefined ? undefined : context.table(instance.params.data).rows();
  const params = { width: 800, height: 400, ...instance.params, id, dom: id, data };
  if (context.config.module) return { html: '', params };
  const file = project.find(asText(context.config.template) || join('layouts', 'chart.html'), [widget.folder], widget);
  const view = { chartParams: scriptJson(params), chartId: id, lib: widget.name, params };
  const script =
    file &&
    asProblem({ file }, 1, () => renderTemplate(parseTemplate(project.readText(file, report)), view, () => undefined));
  return { html: `<div id="${id}" class="rChart ${escapeHtml(widget.name)}"></div>${script ?? ''}` };
}
