import type { MiddlewareHandler } from 'astro';
import pages from 'virtual:lectern/pages';

/** Finishes the prerendered pages that use widgets. Every other response keeps its bytes. */
export const onRequest: MiddlewareHandler = async ({ isPrerendered, routePattern, locals }, next) => {
  if (!pages || !isPrerendered || routePattern === pages.site.urls.pattern) return next();
  const markers = pages.embeds.open(locals);
  const response = await next();
  const isPage = response.body && response.headers.get('content-type')?.startsWith('text/html');
  if (!isPage && markers.isEmpty) return response;
  // A page's components run while its body is read.
  const bytes = await response.arrayBuffer();
  if (markers.isEmpty) return new Response(bytes, response);
  const finished = new Response(await pages.embeds.finish(new TextDecoder().decode(bytes), markers), response);
  finished.headers.delete('content-length');
  return finished;
};
