import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Failure } from '../../base/failure.ts';
import { MANIFEST } from '../../base/manifest.ts';
import { messageOf } from '../../base/diagnostics.ts';
import type { Site } from '../../course/site.ts';
import { PdfCache, type Stored } from './cache.ts';
import { pdfName } from '../../course/pdf-name.ts';
import { mapFewAtOnce } from '../browser/pool.ts';
import { printDeck } from './print.ts';
import { Viewer } from '../browser/viewer.ts';
import { withCount } from '../../base/text.ts';
import type { BuiltDeck } from '../../course/built-deck.ts';
import { writeExport } from '../overwrite.ts';

/** The parameters of `?view=handout`. */
export type Handout = Partial<Record<'slides' | 'paper' | 'notes', string>>;

export interface ExportJob {
  site: Site;
  decks: BuiltDeck[];
  /** Where Astro wrote the site. */
  builtFolder: string;
  /** Where the PDFs go. */
  out: string;
  handout?: Handout;
  log: { info: (message: string) => void; warn: (message: string) => void };
}

/** A deck's PDF, from the folder of PDFs. */
export function pdfPath({ entry }: BuiltDeck, handout: Handout | undefined): string {
  return pdfName(entry.slug).replace(/\.pdf$/, handout ? '.handout$&' : '$&');
}

/** Makes a PDF of each deck. Returns their files. */
export async function exportDecks({
  site,
  decks,
  builtFolder,
  out,
  handout,
  log,
}: ExportJob): Promise<{ deck: BuiltDeck; file: string }[]> {
  const { urls, project, settings } = site;
  const built = { folder: builtFolder, base: urls.base, assetsPrefixes: urls.assetsPrefixes, pictures: site.pictures };
  const cache = new PdfCache(project.root, built);
  const viewer = new Viewer(built, 'allowed');
  const query = new URLSearchParams(handout ? { view: 'handout', ...handout } : { view: 'print' });
  let done = 0;
  let deadLinks = 0;

  const print = async (deck: BuiltDeck, href: string, name: string): Promise<Stored> => {
    const source = project.display(deck.entry.file);
    try {
      return await viewer.visit(href, async (visit) => {
        const printed = await printDeck(visit, deck, urls);
        for (const url of visit.unreached) log.warn(`${source}: ${url} could not be fetched, so the PDF lacks it.`);
        return cache.set(name, printed, visit.unreached.size ? undefined : visit.paths);
      });
    } catch (error) {
      if (error instanceof Failure) throw error;
      throw new Failure(
        `${source} could not be printed: ${messageOf(error).split('\n')[0]}`,
        `Open ${href} in a browser and look at its console.`,
      );
    }
  };

  const exportOne = async (deck: BuiltDeck): Promise<{ deck: BuiltDeck; file: string }> => {
    const href = `${deck.entry.href}?${query}`;
    const name = [MANIFEST.version, settings.origin, href].join(' ');
    const known = cache.get(name);
    const stored = known ?? (await print(deck, href, name));
    const path = pdfPath(deck, handout);
    writeExport(join(out, path), readFileSync(stored.file));
    deadLinks += stored.deadLinks;
    log.info(`[${++done}/${decks.length}] ${path} (${known ? 'unchanged' : withCount(stored.pages, 'page')})`);
    return { deck, file: join(out, path) };
  };

  try {
    const files = await mapFewAtOnce(decks, exportOne);
    if (deadLinks)
      log.warn(
        'Links to other pages of the site lead nowhere in these PDFs. Set "site" in astro.config to make them work.',
      );
    return files;
  } finally {
    await viewer.close();
  }
}
