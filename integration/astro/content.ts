import type { Loader, LoaderContext } from 'astro/loaders';
import { z } from 'astro/zod';
import { shared } from './virtual-module.ts';
import { courseNamed } from './course-names.ts';
import { plainError } from './errors.ts';
import type { Pages } from './pages.ts';

/** What `deckLoader()` knows of each deck. */
export const deckSchema = z.object({
  /** The deck's page, with the site's `base`. */
  url: z.string(),
  /** Its folder below the folder of decks. */
  folder: z.string(),
  /** Its title, or failing that its first heading or its name. */
  title: z.string(),
  subtitle: z.string().optional(),
  description: z.string().optional(),
  /** As written, since a deck's date is often "Spring 2024". */
  date: z.string().optional(),
  authors: z.array(z.string()),
  tags: z.array(z.string()),
  draft: z.boolean(),
  /** Its place in the course, from 0. */
  position: z.number(),
  /** The slides that the author wrote. */
  outline: z.array(z.object({ num: z.number(), id: z.string(), title: z.string(), level: z.number().optional() })),
  widgets: z.array(z.string()),
  /** All its front matter, over the defaults from the options and each config.yml. */
  frontMatter: z.record(z.string(), z.unknown()),
});

async function fill(pages: Pages, { store, parseData, generateDigest }: LoaderContext): Promise<void> {
  const records = await pages.records();
  const gone = new Set(store.keys());
  for (const { id, filePath, data } of records) {
    gone.delete(id);
    const digest = generateDigest(JSON.stringify([filePath, data]));
    if (store.get(id)?.digest !== digest)
      store.set({ id, filePath, digest, data: await parseData({ id, data, filePath }) });
  }
  for (const id of gone) store.delete(id);
}

function refuse(message: string, hint: string): never {
  throw plainError(message, hint);
}

/**
 * A content collection of a course's decks. It holds no HTML: link to a deck's `url`, or embed it with `<Deck>`.
 * Where the site has several courses, `course` is the `route` of one. Default: the first.
 */
export function deckLoader({ course }: { course?: string } = {}): Loader & { schema: typeof deckSchema } {
  return {
    name: 'astro-lectern',
    schema: deckSchema,
    load: async (context) => {
      const courses =
        shared(context.config.root) ??
        refuse('deckLoader() needs the Lectern integration.', 'Add lectern() to the integrations in astro.config.mjs.');
      const pages = courseNamed(course, courses.all, ({ site }) => site.settings.options, refuse);
      if (context.watcher) pages.listeners.set(context.collection, () => fill(pages, context));
      await fill(pages, context);
    },
  };
}
