import { asProblem } from '../templates/layouts.ts';
import { parseTemplate, renderTemplate, type Template } from '../templates/mustache.ts';
import { escapeHtml, scriptJson } from '../../base/text.ts';
import { asText, type Values } from '../../base/values.ts';
import { UnfilledVariables } from '../templates/unfilled.ts';
import { without } from './adapters/adapter.ts';
import { findAdapter } from './adapters/index.ts';
import { Layer, readerSettings } from './adapters/layer.ts';
import { forTemplate, toScript } from './adapters/script.ts';
import type { WidgetContext, WidgetInstance, WidgetOutput } from './contract.ts';
import type { PageServices } from './index.ts';
import type { Widget } from './widget.ts';

/** The size that rCharts gave a chart. */
const DEFAULT_SIZE = { width: 800, height: 400 };
/**
 * These charts were written for a white page, so they keep one on a dark slide. Highcharts marks parts as visible, which would
 * show through from a hidden slide.
 */
const CONTAINER_STYLE =
  '<style>:where(.rChart){display:block;margin:.5em auto;background:light-dark(transparent,#fff);color:light-dark(currentColor,#222)}.rChart :is([visibility=visible],[style*="visibility: visible"]){visibility:inherit!important}</style>';
const INLINE_SCRIPT = /(?<=<script(?:\s+type=["']?text\/javascript["']?)?\s*>)[^]*?(?=<\/script)/gi;
/** Matches a script, a style, a link or a comment. */
const UNSEEN = /<(script|style)\b[^]*?(?:<\/\1\s*>|$)|<link\b[^<>]*>|<!--[^]*?(?:-->|$)/gi;
const LENGTH = /^(?:[\d.]+(px|%|r?em|v[wh])?|(auto))$/;

/** A template that the author names must be there. The usual one need not be. */
function findTemplate(
  widget: Widget,
  { params }: WidgetInstance,
  context: WidgetContext,
  { project, folders }: PageServices,
): string | undefined {
  const named = asText(params.template) || asText(context.config.template);
  const paths = named
    ? [named, `layouts/${named}`, `layouts/${named}.html`]
    : ['layouts/chart.html', `layouts/${widget.name}.html`];
  for (const path of paths) {
    const file = project.find(path, [widget.folder, ...(named ? folders(path) : [])], widget);
    if (file) return file;
  }
  if (!named) return undefined;
  return context.fail(
    `The widget "${widget.name}" has no template "${named}".`,
    `Correct the path, which starts at ${project.display(widget.folder)}.`,
    'template',
  );
}

/** Scripts measure the container, so it has a fixed size, as it had on rCharts' page. */
function container(widget: Widget, params: Values, context: WidgetContext, usualTag = 'div'): string {
  const sizes = (['width', 'height'] as const).map((side) => {
    const written = LENGTH.exec(asText(params[side]));
    return `${side}:${written ? written[0] + ((written[1] ?? written[2]) ? '' : 'px') : `${DEFAULT_SIZE[side]}px`}`;
  });
  const tag = /^(?:svg|canvas|table)$/.exec(asText(context.config.container))?.[0] ?? usualTag;
  const classes = escapeHtml(['rChart', ...widget.names].join(' '));

  return `${CONTAINER_STYLE}<${tag} id="${asText(params.id)}" class="${classes}" style="${sizes.join(';')}" data-interactive></${tag}>`;
}

/** A `const` at the top of a script could be declared only once on a page, so a template's only script gets a block. */
function withOwnScope(html: string): string {
  const [only, second] = html.matchAll(INLINE_SCRIPT);
  if (!only || second || !/^\s*(?:const|let|class)\s/m.test(only[0])) return html;
  return html.replace(INLINE_SCRIPT, '{$&\n}');
}

/** What every template is given. A million rows are written out only for the variable that the template uses. */
function commonVariables({ name }: Widget, id: string, params: Values): Values {
  const code = (value: unknown, allowsCode = true): object => ({ toString: () => toScript(value, allowsCode) });
  return {
    chartId: id,
    lib: name,
    params: forTemplate(params),
    chartParams: code(params),
    opts: code(without(params, 'data')),
    data: params.data === undefined ? undefined : code(params.data, false),
  };
}

function fillTemplate(
  file: string,
  view: Values,
  widget: Widget,
  context: WidgetContext,
  { project, report }: PageServices,
): string {
  const files = new Set<string>();
  const read = (template: string): Template => {
    files.add(template);
    return asProblem({ file: template }, 1, () => parseTemplate(project.readText(template, report)));
  };
  const partial = (name: string): Template | undefined => {
    const found = project.find(`layouts/${name}.html`, [widget.folder], { file });
    return found ? read(found) : undefined;
  };
  const unfilled = new UnfilledVariables();
  const html = asProblem({ file }, 1, () => renderTemplate(read(file), view, partial, unfilled));
  for (const { name, place } of unfilled.list(files, project, report)) {
    const param = name === 'data' ? name : /^params\.(.+)/.exec(name)?.[1];
    const known = Object.keys(view).filter((key) => view[key] !== undefined);
    context.warn(
      `Nothing fills {{ ${name} }} in the script at ${project.display(place.file)}:${place.line ?? 1}.`,
      param
        ? `Add "${param}" here, or put that code between {{# ${name} }} and {{/ ${name} }}.`
        : `A parameter is {{{ params.${name} }}}. This template is given ${known.join(', ')}.`,
    );
  }
  return html;
}

/** An instance of a widget that has no `render:`: an rCharts template, or a bare element for a `module` to fill. */
export function renderInBrowser(
  widget: Widget,
  instance: WidgetInstance,
  context: WidgetContext,
  services: PageServices,
): WidgetOutput {
  const { id } = instance;
  const file = context.config.module ? undefined : findTemplate(widget, instance, context, services);
  const adapter = file ? findAdapter(widget.names, services.project.readText(file, services.report)) : undefined;
  const given = instance.params.data;
  // To a widget of the user's, `header` and the like may mean something else.
  const settings = adapter && readerSettings(instance.params);
  const table = given === undefined || given === null ? undefined : context.table(given, settings);
  const params = { ...DEFAULT_SIZE, ...instance.params, id, dom: id, data: table?.toJSON() };
  if (context.config.module) return { html: '', params };

  if (!file)
    return {
      html: `${container(widget, params, context)}<script type="application/json" data-params>${scriptJson(params)}</script>`,
    };

  const adapted = adapter?.adapt({ id, params, layer: new Layer(params, table, context), context }) ?? {};
  Object.assign(context.config, adapted.assets);
  const shown = adapted.params ?? params;
  const view = { ...commonVariables(widget, id, shown), ...adapted.variables };
  const script = withOwnScope(fillTemplate(file, view, widget, context, services));
  const empty = container(widget, shown, context, adapter?.container);
  // This tells `lectern check` that the container may rightly stay empty.
  const element = script.replace(UNSEEN, '').trim() ? empty.replace('data-interactive', '$& data-beside') : empty;
  return { html: (adapted.wrap?.(element) ?? element) + script + (adapted.after ?? '') };
}
