import type { MiddlewareHandler } from 'astro';
import pages from 'virtual:lectern/pages';
import type { Embeds } from './embeds.ts';

async function withWidgets(embeds: Embeds, locals: object, next: () => Promise<Response>): Promise<Response> {
  const markers = embeds.open(locals);
  const response = await next();
  const isPage = response.body && response.headers.get('content-type')?.startsWith('text/html');
  if (!isPage && markers.isEmpty) return response;
  // A page's components run while its body is read.
  const bytes = await response.arrayBuffer();
  if (markers.isEmpty) return new Response(bytes, response);
  const finished = new Response(await embeds.finish(new TextDecoder().decode(bytes), markers), response);
  finished.headers.delete('content-length');
  return finished;
}

/** Finishes the prerendered pages that use widgets. Every other response keeps its bytes. */
export const onRequest: MiddlewareHandler = ({ isPrerendered, routePattern, locals }, next) => {
  if (!pages || !isPrerendered) return next();
  const { embeds, site } = pages;
  if (site.settings.isDev) return pages.showingErrors(() => withWidgets(embeds, locals, next));
  return routePattern === site.urls.pattern ? next() : withWidgets(embeds, locals, next);
};
