import { AstroError } from 'astro/errors';
import courses from 'virtual:lectern/courses';

/** `getStaticPaths` for the route of a course. */
export function deckPaths({ routePattern }: { routePattern: string }): unknown[] {
  const pages = courses?.at(routePattern);
  if (pages) return pages.paths();
  throw new AstroError(
    'Lectern renders decks in the process that runs Astro, but this adapter prerenders pages in another.',
    'Have the adapter prerender in Node. For Cloudflare, that is prerenderEnvironment: "node".',
  );
}
