import { warnOfClashes, widgetDependencies, type AssetKind } from '../../deck/assets/dependencies.ts';
import { PageWidgets, type PageServices } from '../../deck/widgets/index.ts';
import { assetTags, islandTags, loaderTag } from '../../deck/assets/tags.ts';
import type { Widget } from '../../deck/widgets/widget.ts';
import type { Workspace } from '../../deck/workspace.ts';
import type { Report } from '../../base/diagnostics.ts';
import { asList } from '../../base/values.ts';
import type { Markers } from './markers.ts';
import type { Publisher } from '../../deck/assets/publisher.ts';
import type { Needs } from '../policy/needs.ts';

/** What may open a page that has no `<head>`, such as an MDX page with no layout. */
const OPENING = /^(?:\s*<(?:!doctype|html|meta)\b[^>]*>)*/i;

/** The widgets of one of the user's own pages. */
export class HostWidgets {
  readonly runner: PageWidgets;
  readonly #services: PageServices;
  readonly #context: Workspace & { publisher: Publisher };

  constructor(workspace: Workspace, publisher: Publisher, report: Report) {
    const { project, library, decksFolder } = workspace;
    this.#context = { ...workspace, publisher };
    this.#services = {
      file: decksFolder,
      frontMatter: workspace.defaultsFor(decksFolder),
      folders: () => [project.root],
      available: library.visible('widgets', decksFolder),
      publishFolder: (label, files) => publisher.addFolder(label, files),
      project,
      report,
    };
    this.runner = new PageWidgets(this.#services);
  }

  /** The tags for the head and for the end of the body, and the directives that a policy needs. A fault names `file`. */
  async tags(used: Iterable<Widget>, file: string): Promise<Record<'head' | 'foot' | 'directives', string[]>> {
    const { runner } = this;
    const widgets = runner.withRequired(used);
    const context = { ...this.#services, folders: [this.#context.decksFolder], placeOf: () => ({ file }) };
    const { assets, ready, head } = await widgetDependencies(widgets, runner, context);
    warnOfClashes(assets, context);
    const modules = await islandTags(widgets, runner, this.#context);
    const tags = [...modules, ...(await assetTags(assets, this.#context))];
    const ofKind = (wanted: AssetKind): string[] => tags.filter(({ kind }) => kind === wanted).map(({ html }) => html);
    const starters = [...new Set(ready)].map((code) => `<script>${code.replace(/<\/(?=script)/gi, '<\\/')}</script>`);
    if (modules.length) starters.push((await loaderTag(this.#context)).html);
    // Astro's client router would not run a script that the previous page also had.
    const rerun = starters.map((script) => script.replace('<script', '$& data-astro-rerun'));
    return {
      head: [...ofKind('css'), ...head, ...ofKind('jshead')],
      foot: [...ofKind('js'), ...rerun],
      directives: widgets.flatMap((widget) => asList(runner.config(widget).csp)),
    };
  }
}

interface Job {
  markers: Markers;
  /** Is told of all that the page gains. */
  needs: Needs;
  workspace: Workspace;
  publisher: Publisher;
  report: Report;
  hasAssets: boolean;
}

/** Runs the widgets of one of the user's own pages, and adds the assets that they need. */
export async function finishPage(marked: string, job: Job): Promise<string> {
  const { markers, needs, report } = job;
  const page = new HostWidgets(job.workspace, job.publisher, report);
  const needed = new Set<Widget>();
  const html = await markers.replace(marked, async (call) => {
    const output = await page.runner.render(call).catch((error: unknown) => report.record(error));
    for (const widget of output?.widgets ?? []) needed.add(widget);
    needs.parts.push(output?.html ?? '');
    return output?.html ?? '';
  });
  if (!job.hasAssets) return html;
  const tags = await page.tags(needed, markers.file);
  const [head, foot] = [tags.head.join(''), tags.foot.join('')];
  needs.parts.push(head, foot);
  needs.directives.push(...tags.directives);
  const headEnd = /<\/head>/i.exec(html)?.index ?? OPENING.exec(html)?.[0].length ?? 0;
  const bodyEnd = html.includes('</body>', headEnd) ? html.lastIndexOf('</body>') : html.length;
  // Astro gives no charset to an MDX page that starts with a component, and a chart's minus sign is not ASCII.
  const charset = /<meta\s[^>]*charset/i.test(html) ? '' : '<meta charset="utf-8">';
  return html.slice(0, headEnd) + charset + head + html.slice(headEnd, bodyEnd) + foot + html.slice(bodyEnd);
}
