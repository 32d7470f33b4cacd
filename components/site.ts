import type { AstroGlobal } from 'astro';
import { AstroError } from 'astro/errors';
import pages from 'virtual:lectern/pages';
import type { Embeds } from '../integration/astro/embed/embeds.ts';
import { IMPORTER, type Use } from '../integration/astro/embed/use.ts';

/** The components need the project's files, which a deployed server does not have. `astro dev` refuses alike. */
export function embedsFor({ isPrerendered, routePattern }: AstroGlobal, name: string): Embeds {
  if (pages && isPrerendered) return pages.embeds;
  const error = new AstroError(
    `<${name}> is drawn when the site is built, but ${routePattern} is rendered on demand.`,
    'Add `export const prerender = true` to that page, and keep the component out of server islands.',
  );
  throw Object.assign(error, { stack: '' });
}

export function useOf({ props }: AstroGlobal, name: string): Use {
  // Astro marks the children of a file that has scoped styles.
  const written = Object.entries(props).filter(([key, value]) => value !== undefined && !key.startsWith('data-astro-'));
  const { [IMPORTER]: file, ...params } = Object.fromEntries(written);
  return { name, params, file: file as string | undefined };
}

export async function widgetHtml(astro: AstroGlobal, name: string): Promise<string> {
  return embedsFor(astro, name).widget(useOf(astro, name), astro.locals);
}
