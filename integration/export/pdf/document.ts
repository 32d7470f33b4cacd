// The parts of a PDF that lead somewhere: destinations, links and bookmarks.
import {
  PDFArray,
  PDFDict,
  PDFDocument,
  PDFHexString,
  PDFName,
  PDFString,
  type PDFObject,
  type PDFRef,
} from '@cantoo/pdf-lib';

export interface Bookmark {
  title: string;
  destination: PDFObject;
  children: Bookmark[];
}

const CREATOR = 'Lectern';

export const key = (name: string): PDFName => PDFName.of(name);

export function loadPdf(bytes: Uint8Array): Promise<PDFDocument> {
  return PDFDocument.load(bytes, { updateMetadata: false, parseSpeed: Infinity });
}

/** Replaces all that tells when and where the file was made, so that the same deck gives the same bytes. */
export function savePdf(pdf: PDFDocument, title: string, authors: string[] = []): Promise<Uint8Array> {
  const { context } = pdf;
  const info = context.lookup(context.trailerInfo.Info);
  if (info instanceof PDFDict) for (const name of info.keys()) info.delete(name);
  context.trailerInfo.ID = undefined;
  pdf.setTitle(title, { showInWindowTitleBar: true });
  if (authors.length) pdf.setAuthor(authors.join(', '));
  pdf.setCreator(CREATOR);
  return pdf.save({ objectsPerTick: Infinity, updateFieldAppearances: false });
}

/** Whether a PDF is as `savePdf` left it. A program that annotates one adds its name, a date or a second ending. */
export async function isOurPdf(bytes: Buffer): Promise<boolean> {
  if (bytes.indexOf('\nstartxref') !== bytes.lastIndexOf('\nstartxref')) return false;
  const pdf = await loadPdf(bytes);
  return pdf.getCreator() === CREATOR && !pdf.getProducer() && !pdf.getModificationDate();
}

/** Chromium names a destination for each element that a link of the page leads to. */
export function destinationsOf(pdf: PDFDocument): Map<string, PDFArray> {
  const named = pdf.catalog.lookupMaybe(key('Dests'), PDFDict);
  return new Map(named?.keys().map((name) => [name.decodeText(), named.lookup(name, PDFArray)]));
}

export function linksOf(annotations: PDFArray | undefined): PDFDict[] {
  const all = annotations?.asArray().map((_, index) => annotations.lookup(index)) ?? [];
  return all.filter((found) => found instanceof PDFDict).filter((found) => found.get(key('Subtype')) === key('Link'));
}

export function textAt(dictionary: PDFDict | undefined, name: string): string | undefined {
  const value = dictionary?.lookup(key(name));
  return value instanceof PDFString || value instanceof PDFHexString || value instanceof PDFName
    ? value.decodeText()
    : undefined;
}

/** A URL as a PDF holds it: in ASCII, with no need to escape brackets. */
export function urlString(url: string): PDFHexString {
  return PDFHexString.of(Buffer.from(url).toString('hex'));
}

function writeLevel(
  pdf: PDFDocument,
  bookmarks: Bookmark[],
  parent: PDFRef,
  isOpen: boolean,
): Record<string, PDFRef | number | undefined> {
  const { context } = pdf;
  const refs = bookmarks.map(() => context.nextRef());
  for (const [index, { title, destination, children }] of bookmarks.entries()) {
    const ref = refs[index] as PDFRef;
    const item = {
      Title: PDFHexString.fromText(title),
      Parent: parent,
      Prev: refs[index - 1],
      Next: refs[index + 1],
      Dest: destination,
    };
    context.assign(ref, context.obj({ ...item, ...(children.length ? writeLevel(pdf, children, ref, false) : {}) }));
  }
  return { First: refs[0], Last: refs.at(-1), Count: isOpen ? refs.length : -refs.length };
}

export function writeBookmarks(pdf: PDFDocument, bookmarks: Bookmark[]): void {
  if (bookmarks.length === 0) return;
  const root = pdf.context.nextRef();
  pdf.context.assign(root, pdf.context.obj({ Type: 'Outlines', ...writeLevel(pdf, bookmarks, root, true) }));
  pdf.catalog.set(key('Outlines'), root);
}
