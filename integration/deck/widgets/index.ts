// Widgets. In: a widget call, or a slide that has a widget's layout or class. Out: its HTML, and the widgets whose
// assets the page therefore needs.
import { basename, dirname, extname, join } from 'node:path';
import { loadTable } from './table/table.ts';
import { fail, messageOf, Problem, type Place, type Report } from '../../base/diagnostics.ts';
import { classesIn } from '../../base/html/tags.ts';
import type { Call } from '../markdown/widget-calls.ts';
import { isBuiltIn, type Project } from '../../base/project.ts';
import { readYaml } from '../../base/yaml/read.ts';
import { escapeHtml } from '../../base/text.ts';
import { asList, asText, asValues, memoize, merge, type Values } from '../../base/values.ts';
import { renderInBrowser } from './rcharts.ts';
import type { WidgetContext, WidgetHooks, WidgetInstance, WidgetSetup } from './contract.ts';
import { listFiles } from './files.ts';
import { hooksOf } from './hooks.ts';
import { asIsland } from './island.ts';
import type { WidgetSet } from './library.ts';
import { overridesOf, placeIn, type Widget } from './widget.ts';
import { wordsFor } from '../source/words/index.ts';

type Draw = () => Promise<{ extension: string; bytes: Uint8Array } | undefined>;

export interface PageServices {
  /** The deck, or the page that holds a component. */
  file: string;
  frontMatter: Values;
  /** Where a path in a widget's parameters is looked for. */
  folders: (path: string) => string[];
  available: WidgetSet;
  project: Project;
  /** Publishes files under their own names in one folder, and returns its URL. */
  publishFolder: WidgetContext['publish'];
  /** Keeps between builds the picture that is drawn from a file. */
  drawnOnce?: (source: Buffer, draw: Draw) => ReturnType<Draw>;
  report: Report;
}

/** Some HTML, and the widgets that it needs. */
export interface Needs {
  html: string;
  widgets: Widget[];
}

/** An instance that a script must draw, by the id of its element. */
export interface Drawing extends Place {
  id: string;
}

type PlaceOf = (param?: string | number) => Place;

/** The places of the parameters in a fence's body. */
function placesIn(source: string, fence: Place): PlaceOf {
  return (param) => {
    if (typeof param === 'number') return fence.line ? { ...fence, line: fence.line + param } : fence;
    const index = param ? source.split('\n').findIndex((line) => line.split(':')[0]?.trimEnd() === param) : -1;
    return fence.line ? { ...fence, line: fence.line + index + 1 } : fence;
  };
}

/** Runs the widgets of one page. */
export class PageWidgets {
  /** For `lectern check`, which names the line of one that stays blank. */
  readonly drawings: Drawing[] = [];
  readonly #services: PageServices;
  readonly #settings = new Map<Widget, Pick<WidgetContext, 'config' | 'state'>>();
  #instances = 0;

  constructor(services: PageServices) {
    this.#services = services;
  }

  /** The widgets of these names. An unknown one is a warning. */
  named(names: string[], place: Place): Widget[] {
    const { available, report } = this.#services;
    return names.flatMap((name) => {
      const widget = available.get(name);
      if (!widget) report.warn(place, `There is no widget "${name}".`, available.hint(name));
      return widget ?? [];
    });
  }

  config(widget: Widget): Values {
    return this.#settingsOf(widget).config;
  }

  async render(call: Call): Promise<Needs> {
    const { place } = call;
    const widget = this.#widgetFor(call, place);
    if (!widget)
      return { html: `<pre><code>${escapeHtml(call.source || JSON.stringify(call.params))}</code></pre>`, widgets: [] };
    const instance = this.#instance(call, widget, place);
    const output = await this.#run(widget, placesIn(call.source, place), (hooks, context) =>
      hooks.render ? hooks.render(instance, context) : renderInBrowser(widget, instance, context, this.#services),
    );
    if (output.plain) return { html: output.html, widgets: this.named(output.widgets ?? [], place) };
    if (this.config(widget).module || !widget.config.render) this.drawings.push({ ...place, id: instance.id });
    const html = this.config(widget).module ? asIsland(widget, instance, output) : output.html;
    return { html, widgets: [widget, ...this.named(output.widgets ?? [], place)] };
  }

  /** Detects the widgets that own a slide's layouts or classes, and lets each rewrite the slide. */
  async transform(slide: string, layoutFiles: Set<string>, payload: Values, place: Place): Promise<Needs> {
    const classes = classesIn(slide);
    const { available } = this.#services;
    const owners = available.owning(layoutFiles);
    const isUsed = (name: string): boolean => classes.has(name);
    const widgets = available.all.filter(
      (widget) =>
        widget.detect.class.some(isUsed) || (isUsed('rChart') && widget.names.some(isUsed)) || owners.includes(widget),
    );
    let html = slide;
    for (const widget of widgets) {
      html = await this.#run(
        widget,
        () => place,
        (hooks, context) => hooks.transform?.(html, payload, context) ?? html,
      );
      // With no class to mark its instances, a widget's module is given the slide that has its layout.
      if (owners.includes(widget) && this.config(widget).module && widget.detect.class.length === 0) {
        html = html.replace(/^<[\w-]+/, (tag) => `${tag} data-layout-of="${escapeHtml(widget.name)}"`);
      }
    }
    return { html, widgets };
  }

  /** The picture that a widget makes from a file of another kind. */
  async convert(file: string, place: Place): Promise<{ name: string; bytes: Buffer } | undefined> {
    const { available, project, drawnOnce } = this.#services;
    const widget = available.detect('image', extname(file).slice(1).toLowerCase());
    if (!widget) return undefined;
    const source = project.read(file, place);
    const draw: Draw = () =>
      this.#run(
        widget,
        () => place,
        async (hooks, context) => hooks.image?.(source, context),
      );
    // A user's hook may change between builds.
    const picture = await (drawnOnce && isBuiltIn(widget.folder) ? drawnOnce(source, draw) : draw());
    return (
      picture && { name: `${basename(file, extname(file))}.${picture.extension}`, bytes: Buffer.from(picture.bytes) }
    );
  }

  /** Here a message's `param` is a key of the front matter. */
  setup(widget: Widget, placeOf: (key?: string) => Place): Promise<WidgetSetup> {
    return this.#run(
      widget,
      (key) => placeOf(asText(key)),
      (hooks, context) => hooks.setup?.(context) ?? {},
    );
  }

  #widgetFor({ kind, name, params, properties }: Call, place: Place): Widget | undefined {
    const { available } = this.#services;
    if (kind === 'math') return available.detect('syntax', 'math');
    if (kind === 'fence') {
      const withClasses = (properties?.classes ?? []).map((found) => `${name.toLowerCase()}.${found}`);
      const [owner] = [...withClasses, name].flatMap((rule) => available.detect('fence', rule) ?? []);
      return owner ?? available.detect('syntax', 'code');
    }
    return name === 'Widget' ? this.named([asText(params?.name)], place)[0] : available.detect('tag', name);
  }

  #instance(call: Call, widget: Widget, place: Place): WidgetInstance {
    const { kind, name, source, display, properties } = call;
    let params = call.params ?? properties?.values ?? {};
    if (kind === 'tag' && name === 'Widget') {
      const { name: _name, params: inner, ...beside } = params;
      params = { ...beside, ...asValues(inner) };
    } else if (kind === 'fence' && widget.config.body !== 'text') {
      params = readYaml(source, { ...place, line: (place.line ?? 0) + 1 }, this.#services.report);
    }
    const id = `${widget.name.replace(/\W/g, '_')}_${++this.#instances}`;
    return { kind, id, name, source, params, classes: properties?.classes ?? [], display };
  }

  #settingsOf(widget: Widget): Pick<WidgetContext, 'config' | 'state'> {
    return memoize(this.#settings, widget, () => ({
      config: merge(widget.config, overridesOf(widget, this.#services.frontMatter)),
      state: {},
    }));
  }

  async #run<Result>(
    widget: Widget,
    placeOf: PlaceOf,
    work: (hooks: WidgetHooks, context: WidgetContext) => Result | Promise<Result>,
  ): Promise<Result> {
    const { file, project, report, frontMatter, folders } = this.#services;
    const place = placeOf();
    const { config, state } = this.#settingsOf(widget);
    const context: WidgetContext = {
      config,
      state,
      page: frontMatter,
      word: wordsFor(frontMatter).word,
      warn: (message, hint, param) => report.warn(placeOf(param), message, hint),
      notice: (message, hint, param) => report.notice(placeOf(param), message, hint),
      fail: (message, hint, param) => fail(placeOf(param), message, hint),
      table: (data, settings) =>
        loadTable(
          data,
          {
            project,
            report,
            folders: place.file === file ? folders(asText(data)) : [dirname(place.file), project.root],
            place: placeOf('data'),
            placeOf,
          },
          settings,
        ),
      fence: async (name, source) => {
        const { html, widgets } = await this.render({ kind: 'fence', name, source, display: true, place });
        return { html, widgets: widgets.map((needed) => needed.name) };
      },
      files: (path, npmPackage) => listFiles(path, npmPackage, this.#services, place),
      publish: this.#services.publishFolder,
    };
    try {
      return await work(await hooksOf(widget, project), context);
    } catch (error) {
      if (error instanceof Problem) throw error;
      const code = project.display(join(widget.folder, asText(widget.config.render)));
      return fail(
        place,
        `The widget "${widget.name}" failed: ${messageOf(error)}`,
        `Check what it is given here, and ${code}.`,
      );
    }
  }

  /** `widgets` with those that they require, each after what it requires. */
  withRequired(widgets: Iterable<Widget>): Widget[] {
    const seen = new Set<Widget>();
    const visit = (widget: Widget): Widget[] => {
      if (seen.has(widget)) return [];
      seen.add(widget);
      return [...this.named(asList(this.config(widget).requires), placeIn(widget, 'requires')).flatMap(visit), widget];
    };
    return [...widgets].flatMap(visit);
  }
}
