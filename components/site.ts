import type { AstroGlobal } from 'astro';
import { AstroError } from 'astro/errors';
import courses from 'virtual:lectern/courses';
import { IMPORTER, WRITER, type Host, type Use } from '../integration/astro/embed/use.ts';
import { expectComponents } from '../integration/astro/on-demand/requests.ts';

expectComponents();

/** A prerendered page has the project's files, and a deployed server has not. `astro dev` tells them apart too. */
export async function hostOf({ isPrerendered, locals }: AstroGlobal): Promise<Host> {
  if (courses && (isPrerendered || courses.embeds.visitOf(locals))) return courses.embeds;
  const host = (await import('virtual:lectern/on-demand')).default ?? courses?.embeds;
  if (host) return host;
  throw new AstroError(
    'Lectern draws in the process that runs Astro, but this adapter prerenders pages in another.',
    'Have the adapter prerender in Node. For Cloudflare, that is prerenderEnvironment: "node".',
  );
}

export function useOf({ props }: AstroGlobal, name: string): Use {
  // Astro marks the children of a file that has scoped styles.
  const written = Object.entries(props).filter(([key, value]) => value !== undefined && !key.startsWith('data-astro-'));
  const { [IMPORTER]: importer, [WRITER]: file = importer, ...params } = Object.fromEntries(written);
  return { name, params, file, importer };
}

export async function widgetHtml(astro: AstroGlobal, name: string): Promise<string> {
  return (await hostOf(astro)).widget(useOf(astro, name), astro.locals);
}
