import { extname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { normalizePath, type Plugin } from 'vite';
import { Report } from '../../base/diagnostics.ts';
import { isBuiltIn } from '../../base/project.ts';
import { asText } from '../../base/values.ts';
import type { Site } from '../../course/site.ts';
import { findCode } from '../../deck/widgets/hooks.ts';
import type { Widget } from '../../deck/widgets/widget.ts';
import type { Courses } from '../courses.ts';
import { cardsOf } from '../embed/cards.ts';
import { HostWidgets } from '../embed/host-page.ts';
import type { ServedWidget } from './host.ts';

const ID = 'virtual:lectern/on-demand';
export const ON_DEMAND_MODULE = `\0${ID}`;
const HOST = fileURLToPath(new URL(`host${extname(import.meta.url)}`, import.meta.url));
const WIDGET_ENTRY = fileURLToPath(new URL(`../../widget${extname(import.meta.url)}`, import.meta.url));

const quoted = (path: string): string => JSON.stringify(normalizePath(path));

/**
 * The charts, and the user's own widgets but for those with a template or with classic scripts, which need their order
 * in a whole page. The other built-in ones are large, or are for slides.
 */
function isServed({ folder, detect, config }: Widget): boolean {
  if (isBuiltIn(folder)) return detect.tag.length > 0;
  return Boolean(config.render || config.module) && !config.js && !config.jshead && !config.ready;
}

/** Nothing for a widget that has a fault, which may be one that no page uses. */
async function widgetCode(widget: Widget, site: Site): Promise<string[]> {
  const report = new Report();
  try {
    return await site.publishing(async (publisher) => {
      const page = new HostWidgets(site.workspace, publisher, report);
      const { name, names, detect } = widget;
      const config = page.runner.config(widget);
      const served: ServedWidget = {
        name,
        names,
        components: detect.tag,
        config,
        ...(await page.tags([widget], widget.file)),
      };
      const hooks = asText(widget.config.render) && findCode(widget, asText(widget.config.render), site.project);
      return [`{ ...${JSON.stringify(served)}, load: ${hooks ? `() => import(${quoted(hooks)})` : 'undefined'} }`];
    });
  } catch (error) {
    report.record(error);
    return [];
  }
}

async function courseCode(site: Site): Promise<string> {
  const { library, defaultsFor, decksFolder } = site.workspace;
  const widgets: string[] = [];
  for (const widget of library.visible('widgets', decksFolder).all.filter(isServed))
    widgets.push(...(await widgetCode(widget, site)));
  // Not even the titles of drafts go to the server.
  const course = { ...(await cardsOf(site)), drafts: [], defaults: defaultsFor(decksFolder) };
  return `{ ...${JSON.stringify(course)}, widgets: [${widgets.join()}] }`;
}

/** The module with which components draw on demand. Only a server's bundle has it, and only if it has a component. */
export function onDemandModule(courses: Courses): Plugin {
  return {
    name: 'astro-lectern:on-demand',
    enforce: 'pre',
    resolveId: {
      // Vite does not resolve a package's own name from inside it, as its widgets write it.
      filter: { id: new RegExp(`^(${ID}|astro-lectern/widget)$`) },
      handler: (id) => (id === ID ? ON_DEMAND_MODULE : normalizePath(WIDGET_ENTRY)),
    },
    load: {
      filter: { id: new RegExp(`^${ON_DEMAND_MODULE}$`) },
      async handler() {
        const { name, mode } = this.environment;
        if (name === 'prerender' && mode === 'build') return 'export default undefined;';
        const all = await Promise.all(courses.sites.map(courseCode));
        return `import { OnDemandHost } from ${quoted(HOST)};
          export default new OnDemandHost(${JSON.stringify(courses.sites[0]?.project.root)}, [${all.join()}]);`;
      },
    },
  };
}
