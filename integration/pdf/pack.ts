import { readFileSync } from 'node:fs';
import { PDFDocument, type PDFArray, type PDFDict, type PDFRef } from '@cantoo/pdf-lib';
import { decodePath } from '../assets/publisher.ts';
import type { BuiltDeck } from '../site/build.ts';
import { bookmarksOf, slideName } from './bookmarks.ts';
import { destinationsOf, key, linksOf, loadPdf, savePdf, textAt, writeBookmarks, type Bookmark } from './document.ts';
import { SITE_LINK } from './print.ts';

interface Chapter extends BuiltDeck {
  start: PDFArray;
  destinations: Map<string, PDFArray>;
  links: PDFDict[];
}

const plain = (path: string): string => decodePath(path).replace(/(\/index\.html|\.html|\/)$/, '');

async function append(pack: PDFDocument, deck: BuiltDeck, file: string): Promise<Chapter> {
  const source = await loadPdf(readFileSync(file));
  const pages = (await pack.copyPages(source, source.getPageIndices())).map((page) => pack.addPage(page));
  const copies = new Map(source.getPages().map(({ ref }, index) => [ref, pages[index]?.ref]));
  const destinations = new Map<string, PDFArray>();
  for (const [name, destination] of destinationsOf(source)) {
    const [page, ...position] = destination.asArray();
    destinations.set(name, pack.context.obj([copies.get(page as PDFRef), ...position]));
  }
  const links = pages.flatMap((page) => linksOf(page.node.Annots()));
  return { ...deck, start: pack.context.obj([pages[0]?.ref, 'Fit']), destinations, links };
}

/** Where in the pack a link to another deck leads, if that deck is in it. */
function followSiteLink(link: string, chapters: Map<string, Chapter>): PDFArray | undefined {
  const [, path = '', hash = ''] = /^([^?#]*)[^#]*#?\/?(.*)$/s.exec(link) ?? [];
  const chapter = chapters.get(plain(path));
  const id = decodePath(hash);
  const slide = chapter?.outline.find((item) => item.id === id || String(item.num) === id);
  return (slide && chapter?.destinations.get(slideName(slide.num))) ?? chapter?.start;
}

/** Merges decks' PDFs into one, with a bookmark for each deck and slide. Links between them stay inside it. */
export async function makePack(
  parts: { deck: BuiltDeck; file: string }[],
  title: string,
): Promise<{ bytes: Uint8Array; pages: number }> {
  const pack = await PDFDocument.create({ updateMetadata: false });
  const chapters = new Map<string, Chapter>();
  for (const { deck, file } of parts) chapters.set(plain(deck.entry.href), await append(pack, deck, file));
  const bookmarks: Bookmark[] = [];
  for (const { entry, outline, start, destinations, links } of chapters.values()) {
    for (const link of links) {
      const siteLink = textAt(link, SITE_LINK);
      const destination = siteLink ? followSiteLink(siteLink, chapters) : destinations.get(textAt(link, 'Dest') ?? '');
      if (!destination) continue;
      link.set(key('Dest'), destination);
      link.delete(key('A'));
    }
    const slides = outline.filter(({ num }) => num > 0);
    bookmarks.push({
      title: entry.title,
      destination: start,
      children: bookmarksOf(slides, (name) => destinations.get(name)),
    });
  }
  writeBookmarks(pack, bookmarks);
  pack.catalog.set(key('PageMode'), key('UseOutlines'));
  return { bytes: await savePdf(pack, title), pages: pack.getPageCount() };
}
