import type { MiddlewareHandler } from 'astro';
import courses from 'virtual:lectern/courses';
import type { Courses } from '../courses.ts';
import { serveOnDemand } from '../on-demand/requests.ts';
import type { Visit } from './embeds.ts';
import { PAGE_HEADER } from './use.ts';

async function finished(site: Courses, visit: Visit, isDeck: boolean, response: Response): Promise<Response> {
  const { markers, needs } = visit;
  const isPage = response.body && response.headers.get('content-type')?.startsWith('text/html');
  if (!isPage && markers.isEmpty) return response;
  // A page's components run while its body is read.
  const bytes = await response.arrayBuffer();
  const hasWidgets = !isDeck && !markers.isEmpty;
  const needsPolicy = site.hasPolicy && (isDeck || hasWidgets || needs.parts.length > 0);
  if (!hasWidgets && !needsPolicy) return new Response(bytes, response);
  const headers = new Headers(response.headers);
  headers.delete('content-length');
  let html = new TextDecoder().decode(bytes);
  if (hasWidgets) html = await site.embeds.finish(html, visit);
  if (needsPolicy) html = site.withPolicy(html, headers, needs, isDeck);
  return new Response(html, { status: response.status, statusText: response.statusText, headers });
}

/** Finishes the pages that use the components, and those of decks. Every other response keeps its bytes. */
export const onRequest: MiddlewareHandler = async ({ isPrerendered, routePattern, locals }, next) => {
  const site = courses;
  const [first] = site?.all ?? [];
  if (!site || !first || !isPrerendered) return serveOnDemand(locals, next);
  const isDeck = site.hasRoute(routePattern);
  const { isDev } = first.site.settings;
  const render = (): Promise<Response> =>
    site.embeds.during(locals, site.isEndpoint(routePattern), async (visit) =>
      isDeck && !isDev && !site.hasPolicy ? next() : finished(site, visit, isDeck, await next()),
    );
  if (!isDev) return render();
  const response = await first.showingErrors(render);
  if (isDeck && response.ok) response.headers.set(PAGE_HEADER, 'true');
  return response;
};
