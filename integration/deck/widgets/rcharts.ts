import { asProblem } from '../templates/layouts.ts';
import { parseTemplate, renderTemplate, type Template } from '../templates/mustache.ts';
import { escapeHtml, scriptJson } from '../../base/text.ts';
import { asText, isValues, type Values } from '../../base/values.ts';
import type { WidgetContext, WidgetInstance, WidgetOutput } from './contract.ts';
import type { PageServices } from './index.ts';
import type { Widget } from './widget.ts';

/** The size that rCharts gave a chart. */
const DEFAULT_SIZE = { width: 800, height: 400 };
/** These charts were written for a white page, so they keep one on a dark slide. */
const CONTAINER_STYLE =
  '<style>:where(.rChart){display:block;margin:.5em auto;background:light-dark(transparent,#fff);color:light-dark(currentColor,#222)}</style>';
const INLINE_SCRIPT = /(?<=<script(?:\s+type=["']?text\/javascript["']?)?\s*>)[^]*?(?=<\/script)/gi;
const CODE = /^\s*#!([^]*)!#\s*$/;
const LENGTH = /^[\d.]+(px|%|r?em|v[wh])?$/;

/** A value as JavaScript. With `allowsCode`, text between `#!` and `!#` is written as the code that it is. */
function toScript(value: unknown, allowsCode: boolean): string {
  const code = allowsCode && typeof value === 'string' ? CODE.exec(value)?.[1] : undefined;
  // The line break ends a `//` comment.
  if (code !== undefined) return `${code.replace(/<(?=\/script|!--)/gi, '\\x3c')}\n`;
  if (Array.isArray(value)) return `[${value.map((item) => toScript(item, allowsCode)).join()}]`;
  if (!isValues(value)) return scriptJson(value);
  const pairs = Object.entries(value)
    .filter(([key, inner]) => inner !== undefined && key !== '__proto__')
    .map(([key, inner]) => `${scriptJson(key)}:${toScript(inner, allowsCode && key !== 'data')}`);
  return `{${pairs.join()}}`;
}

/** `params` in a template. `{{{ params.data }}}` gives JSON, and no text in it can end a script. */
function forTemplate(value: unknown, isData = false): unknown {
  if (typeof value === 'string') return isData ? value.replace(/<(?=\/script|!--)/gi, '<\\') : value;
  if (!Array.isArray(value) && !isValues(value)) return value;
  const copy = Array.isArray(value)
    ? value.map((item) => forTemplate(item, isData))
    : Object.fromEntries(
        Object.entries(value).map(([key, inner]) => [key, forTemplate(inner, isData || key === 'data')]),
      );
  return Object.assign(copy, { toString: () => toScript(value, !isData) });
}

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
function container(widget: Widget, params: Values, context: WidgetContext): string {
  const sizes = (['width', 'height'] as const).map((side) => {
    const written = LENGTH.exec(asText(params[side]));
    return `${side}:${written ? written[0] + (written[1] ? '' : 'px') : `${DEFAULT_SIZE[side]}px`}`;
  });
  const tag = /^(?:svg|canvas|table)$/.exec(asText(context.config.container))?.[0] ?? 'div';
  const classes = escapeHtml(['rChart', ...widget.names].join(' '));

  return `${CONTAINER_STYLE}<${tag} id="${asText(params.id)}" class="${classes}" style="${sizes.join(';')}" data-interactive></${tag}>`;
}

/** A `const` at the top of a script could be declared only once on a page, so a template's only script gets a block. */
function withOwnScope(html: string): string {
  const [only, second] = html.matchAll(INLINE_SCRIPT);
  if (!only || second || !/^\s*(?:const|let|class)\s/m.test(only[0])) return html;
  return html.replace(INLINE_SCRIPT, '{$&\n}');
}

/** An instance of a widget that has no `render:`: an rCharts template, or a bare element for a `module` to fill. */
export function renderInBrowser(
  widget: Widget,
  instance: WidgetInstance,
  context: WidgetContext,
  services: PageServices,
): WidgetOutput {
  const { project, report } = services;
  const { id } = instance;
  const given = instance.params.data;
  const data = given === undefined || given === null ? undefined : context.table(given).toJSON();
  const params = { ...DEFAULT_SIZE, ...instance.params, id, dom: id, data };
  if (context.config.module) return { html: '', params };

  const file = findTemplate(widget, instance, context, services);
  if (!file)
    return {
      html: `${container(widget, params, context)}<script type="application/json" data-params>${scriptJson(params)}</script>`,
    };
  const read = (template: string): Template =>
    asProblem({ file: template }, 1, () => parseTemplate(project.readText(template, report)));
  const partial = (name: string): Template | undefined => {
    const found = project.find(`layouts/${name}.html`, [widget.folder], { file });
    return found ? read(found) : undefined;
  };
  const view = { chartParams: toScript(params, true), chartId: id, lib: widget.name, params: forTemplate(params) };
  const script = asProblem({ file }, 1, () => renderTemplate(read(file), view, partial));
  return { html: container(widget, params, context) + withOwnScope(script) };
}
