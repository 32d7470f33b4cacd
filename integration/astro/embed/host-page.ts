import { warnOfClashes, widgetDependencies, type AssetKind } from '../../deck/assets/dependencies.ts';
import { PageWidgets, type PageServices } from '../../deck/widgets/index.ts';
import { assetTags, islandTags, loaderTag } from '../../deck/assets/tags.ts';
import type { Widget } from '../../deck/widgets/widget.ts';
import type { Workspace } from '../../deck/workspace.ts';
import type { Report } from '../../base/diagnostics.ts';
import type { Markers } from './markers.ts';
import type { Publisher } from '../../deck/assets/publisher.ts';

/** What may open a page that has no `<head>`, such as an MDX page with no layout. */
const OPENING = /^(?:\s*<(?:!doctype|html|meta)\b[^>]*>)*/i;

async function tagsFor(
  widgets: Widget[],
  file: string,
  runner: PageWidgets,
  services: PageServices,
  workspace: Workspace,
  publisher: Publisher,
): Promise<{ head: string; foot: string }> {
  const context = { ...services, folders: [workspace.decksFolder], placeOf: () => ({ file }) };
  const tagContext = { ...workspace, publisher };
  const { assets, ready, head } = await widgetDependencies(widgets, runner, context);
  warnOfClashes(assets, context);
  const modules = await islandTags(widgets, runner, tagContext);
  const tags = [...modules, ...(await assetTags(assets, tagContext))];
  const ofKind = (wanted: AssetKind): string[] => tags.filter(({ kind }) => kind === wanted).map(({ html }) => html);
  const starters = [...new Set(ready)].map((code) => `<script>${code.replace(/<\/(?=script)/gi, '<\\/')}</script>`);
  if (modules.length) starters.push((await loaderTag(tagContext)).html);
  // Astro's client router would not run a script that the previous page also had.
  const rerun = starters.map((script) => script.replace('<script', '$& data-astro-rerun'));
  return {
    head: [...ofKind('css'), ...head, ...ofKind('jshead')].join(''),
    foot: [...ofKind('js'), ...rerun].join(''),
  };
}

/** Runs the widgets of one of the user's own pages, and adds the assets that they need. */
export async function finishPage(
  marked: string,
  markers: Markers,
  workspace: Workspace,
  publisher: Publisher,
  report: Report,
): Promise<string> {
  const { project, library, decksFolder } = workspace;
  const services: PageServices = {
    file: decksFolder,
    frontMatter: workspace.defaultsFor(decksFolder),
    folders: () => [project.root],
    available: library.visible('widgets', decksFolder),
    publish: (name, content) => publisher.add(name, content),
    project,
    report,
  };
  const runner = new PageWidgets(services);
  const needed = new Set<Widget>();
  const html = await markers.replace(marked, async (call) => {
    const output = await runner.render(call).catch((error: unknown) => report.record(error));
    for (const widget of output?.widgets ?? []) needed.add(widget);
    return output?.html ?? '';
  });
  const { head, foot } = await tagsFor(
    runner.withRequired(needed),
    markers.file,
    runner,
    services,
    workspace,
    publisher,
  );
  const headEnd = /<\/head>/i.exec(html)?.index ?? OPENING.exec(html)?.[0].length ?? 0;
  const bodyEnd = html.includes('</body>', headEnd) ? html.lastIndexOf('</body>') : html.length;
  // Astro gives no charset to an MDX page that starts with a component, and a chart's minus sign is not ASCII.
  const charset = /<meta\s[^>]*charset/i.test(html) ? '' : '<meta charset="utf-8">';
  return html.slice(0, headEnd) + charset + head + html.slice(headEnd, bodyEnd) + foot + html.slice(bodyEnd);
}
