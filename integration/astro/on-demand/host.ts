// The components on a deployed server, which has none of the project's files. plugin.ts bundles what they need.
import { AstroError } from 'astro/errors';
import { fail, formatDiagnostic, Problem, Report, type Place } from '../../base/diagnostics.ts';
import type { Project } from '../../base/project.ts';
import { asText, asValues, type Values } from '../../base/values.ts';
import type { WidgetContext, WidgetHooks, WidgetInstance, WidgetOutput } from '../../deck/widgets/contract.ts';
import { asIsland } from '../../deck/widgets/island.ts';
import { loadTable } from '../../deck/widgets/table/table.ts';
import { courseNamed } from '../course-names.ts';
import { findDeck, frameOf, listDecks, slideOf, type CourseCards, type DeckCard, type Frame } from '../embed/decks.ts';
import { forFeed } from '../embed/feed.ts';
import type { Host, Use } from '../embed/use.ts';
import { withPolicy } from '../policy/index.ts';
import { extendPolicyWith, requestOf } from './requests.ts';
import { wordsFor } from '../../deck/source/words/index.ts';

export interface ServedWidget {
  name: string;
  names: string[];
  /** The components that it draws. */
  components: string[];
  config: Values;
  /** The tags of its published styles and scripts, for before and after its HTML. */
  head: string[];
  foot: string[];
  directives: string[];
  /** Its `render:` file. */
  load?: () => Promise<WidgetHooks>;
}

interface ServedCourse extends CourseCards {
  defaults: Values;
  widgets: ServedWidget[];
}

const PRERENDER = 'add `export const prerender = true` to the page.';

function contextFor({ config }: ServedWidget, course: ServedCourse, report: Report, place: Place): WidgetContext {
  const refuse = (path: string): never =>
    fail(
      place,
      `The data "${path}" is a file, but this page is rendered on demand, where there are no files.`,
      `Give the rows themselves, as in data={rows}, or ${PRERENDER}`,
    );
  const project = { find: refuse } as Partial<Project> as Project;
  return {
    config,
    state: {},
    page: course.defaults,
    word: wordsFor(course.defaults).word,
    warn: (message, hint) => report.warn(place, message, hint),
    notice: (message, hint) => report.notice(place, message, hint),
    fail: (message, hint) => fail(place, message, hint),
    table: (data) => loadTable(data, { project, report, folders: [], place }),
    fence: () => fail(place, 'Code cannot be highlighted on demand.', `To show it, ${PRERENDER}`),
    files: refuse,
    publish: refuse,
  };
}

function instanceOf({ name, params: props }: Use, widget: ServedWidget): WidgetInstance {
  const { name: _name, params: inner, ...beside } = props;
  const params = name === 'Widget' ? { ...beside, ...asValues(inner) } : props;
  // A server island is rendered apart from its page, so counting would not keep ids apart.
  const id = `${widget.name.replace(/\W/g, '_')}_${crypto.randomUUID().slice(0, 8)}`;
  return { kind: 'tag', id, name, source: '', params, classes: [], display: true };
}

function widgetFor({ name, params }: Use, { widgets }: ServedCourse, place: Place): ServedWidget {
  const wanted = name === 'Widget' ? asText(params.name) : name;
  const isWanted = ({ names, components }: ServedWidget): boolean =>
    name === 'Widget' ? names.some((known) => known.toLowerCase() === wanted.toLowerCase()) : components.includes(name);
  const hint = `Those that can are ${widgets.map((widget) => widget.name).join(', ')}. Correct the name, or ${PRERENDER}`;
  return widgets.find(isWanted) ?? fail(place, `The widget "${wanted}" cannot be drawn on demand.`, hint);
}

async function draw(use: Use, widget: ServedWidget, context: WidgetContext): Promise<WidgetOutput> {
  const instance = instanceOf(use, widget);
  const { render } = (await widget.load?.()) ?? {};
  const { params, id } = instance;
  const rows = (): unknown => (params.data === undefined ? undefined : context.table(params.data).toJSON());
  const output = render
    ? await render(instance, context)
    : { html: '', params: { ...params, id, dom: id, data: rows() } };
  return widget.config.module ? { ...output, html: asIsland(widget, instance, output) } : output;
}

export class OnDemandHost implements Host {
  readonly #root: string;
  readonly #courses: ServedCourse[];

  constructor(root: string, courses: ServedCourse[]) {
    this.#root = root;
    this.#courses = courses;
    extendPolicyWith(withPolicy);
  }

  widget(use: Use, locals: object): Promise<string> {
    return this.#reporting(use, async (report, place) => {
      const isNamed = use.name === 'Widget' && this.#courses.length > 1;
      const course = this.#courseNamed(isNamed ? use.params.course : undefined, place);
      const widget = widgetFor(use, course, place);
      const { html, widgets = [] } = await draw(use, widget, contextFor(widget, course, report, place));
      const request = requestOf(locals);
      if (!request) return forFeed(html);
      const all = [widget, ...widgets.map((name) => widgetFor({ name: 'Widget', params: { name } }, course, place))];
      const once = (tags: string[]): string[] => tags.filter((tag) => !request.tags.has(tag) && request.tags.add(tag));
      const whole = [...once(all.flatMap(({ head }) => head)), html, ...once(all.flatMap(({ foot }) => foot))].join('');
      request.needs.parts.push(whole);
      request.needs.directives.push(...all.flatMap(({ directives }) => directives));
      return whole;
    });
  }

  frame(use: Use): Promise<Frame> {
    return this.#reporting(use, async (_report, place) => {
      const deck = findDeck(use.params, this.#courseNamed(use.params.course, place), this.#courses, () => place);
      return frameOf(deck, slideOf(use.params));
    });
  }

  list(use: Use): Promise<DeckCard[]> {
    return this.#reporting(use, async (report, place) =>
      listDecks(use.params, this.#courseNamed(use.params.course, place), report, () => place),
    );
  }

  allow(html: string, locals: object): void {
    requestOf(locals)?.needs.parts.push(html);
  }

  #courseNamed(name: unknown, place: Place): ServedCourse {
    return courseNamed(
      name,
      this.#courses,
      (course) => course,
      (message, hint) => fail(place, message, hint),
    );
  }

  /** Warnings go to the server's log. An error fails the request, as any component's does. */
  async #reporting<Result>(use: Use, work: (report: Report, place: Place) => Promise<Result>): Promise<Result> {
    const report = new Report();
    try {
      return await work(report, { file: use.file ?? this.#root });
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      throw Object.assign(new AstroError(formatDiagnostic(error.diagnostic, this.#root)), { name: 'Lectern' });
    } finally {
      for (const found of report.diagnostics)
        if (found.severity === 'warning') console.warn(formatDiagnostic(found, this.#root));
    }
  }
}
