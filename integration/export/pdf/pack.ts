import { readFileSync } from 'node:fs';
import { PDFArray, PDFDocument, type PDFPage, type PDFRef } from '@cantoo/pdf-lib';
import { bookmarksOf, slideName } from './bookmarks.ts';
import { destinationsOf, key, linksOf, loadPdf, savePdf, textAt, writeBookmarks, type Bookmark } from './document.ts';
import { DEAD_LINKS, SITE_LINK } from './print.ts';
import { decodePath } from '../../base/urls.ts';
import type { BuiltDeck } from '../../course/built-deck.ts';

interface Chapter extends BuiltDeck {
  start: PDFArray;
  destinations: Map<string, PDFArray>;
  pages: PDFPage[];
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
  return { ...deck, start: pack.context.obj([pages[0]?.ref, 'Fit']), destinations, pages };
}

/** Where in the pack a link to another deck leads, if that deck is in it. */
function followSiteLink(link: string, chapters: Map<string, Chapter>): PDFArray | undefined {
  const [, path = '', hash = ''] = /^([^?#]*)[^#]*#?\/?(.*)$/s.exec(link) ?? [];
  const chapter = chapters.get(plain(path));
  const id = decodePath(hash);
  const slide = chapter?.outline.find((item) => item.id === id || String(item.num) === id);
  return (slide && chapter?.destinations.get(slideName(slide.num))) ?? chapter?.start;
}

/** The decks' names for their destinations would clash, so each link gets its place in the pack itself. */
function relink({ node, doc }: PDFPage, own: Chapter['destinations'], chapters: Map<string, Chapter>): void {
  const dead = linksOf(node.lookupMaybe(key(DEAD_LINKS), PDFArray));
  for (const link of [...linksOf(node.Annots()), ...dead]) {
    const siteLink = textAt(link, SITE_LINK);
    const destination = siteLink ? followSiteLink(siteLink, chapters) : own.get(textAt(link, 'Dest') ?? '');
    if (!destination) continue;
    link.set(key('Dest'), destination);
    link.delete(key('A'));
    if (dead.includes(link)) node.Annots()?.push(doc.context.register(link));
  }
  node.delete(key(DEAD_LINKS));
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
  for (const { entry, outline, start, destinations, pages } of chapters.values()) {
    for (const page of pages) relink(page, destinations, chapters);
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
