import { PDFDict, type PDFObject, type PDFPage } from '@cantoo/pdf-lib';
import { authorsOf } from '../../deck/scope.ts';
import type { Urls } from '../../base/urls.ts';
import { bookmarksOf, slideName } from './bookmarks.ts';
import { destinationsOf, key, linksOf, loadPdf, savePdf, textAt, urlString, writeBookmarks } from './document.ts';
import type { Visit } from '../browser/viewer.ts';
import type { BuiltDeck } from '../../course/built-deck.ts';

/** A link to another page of the site keeps its path under this key, from which a course pack makes it internal. */
export const SITE_LINK = 'LecternLink';
/** Where the site's address is not known, a page keeps such links under this key, which no reader follows. */
export const DEAD_LINKS = 'LecternDeadLinks';

export interface Printed {
  bytes: Uint8Array;
  pages: number;
  /** How many links lead nowhere, for want of Astro's `site`. */
  deadLinks: number;
}

/** Runs in the page. Gives each slide a destination, and points each link within the deck at its slide's. */
function linkSlides(names: Record<string, string>): void {
  const slides = [...document.querySelectorAll<HTMLElement>('[data-slide-num]')];
  const byNumber = new Map(slides.toReversed().map((slide) => [slide.dataset.slideNum, slide]));
  const plain = (path: string): string => path.replace(/(\/index\.html|\.html|\/)$/, '');
  const decode = (hash: string): string => {
    try {
      return decodeURIComponent(hash);
    } catch {
      return hash;
    }
  };
  for (const link of document.querySelectorAll('a[href]')) {
    const url = URL.parse(link.getAttribute('href') ?? '', document.baseURI);
    if (url?.origin !== location.origin || plain(url.pathname) !== plain(location.pathname)) continue;
    const id = decode(url.hash.replace(/^#\/?/, ''));
    const slide = id
      ? (document.getElementById(id)?.closest<HTMLElement>('[data-slide-num]') ?? byNumber.get(/^\d+/.exec(id)?.[0]))
      : slides[0];
    if (slide) link.setAttribute('href', `#${names[slide.dataset.slideNum ?? '']}`);
    else link.removeAttribute('href');
  }
  for (const [num, name] of Object.entries(names)) {
    const slide = byNumber.get(num);
    if (!slide) continue;
    // Last in the slide and out of its flow, so that nothing moves.
    const target = slide.appendChild(Object.assign(document.createElement('span'), { id: name }));
    target.style.cssText = 'position:absolute;top:4px;left:4px;width:1px;height:1px';
    if (getComputedStyle(slide).position === 'static') slide.style.position = 'relative';
    document.head.append(Object.assign(document.createElement('a'), { href: `#${name}` }));
  }
}

/** Points a page's links away from the temporary server. Returns how many have nowhere else to go. */
function redirectLinks({ node, doc }: PDFPage, origin: string, urls: Urls): number {
  const dead: PDFDict[] = [];
  for (const link of linksOf(node.Annots())) {
    const action = link.lookupMaybe(key('A'), PDFDict);
    const url = textAt(action, 'URI');
    if (!url?.startsWith(`${origin}/`)) continue;
    const path = url.slice(origin.length);
    const published = urls.absolute(path);
    link.set(key(SITE_LINK), urlString(path));
    link.delete(key('Contents'));
    action?.set(key('URI'), urlString(published ?? path));
    if (!published) dead.push(link);
  }
  if (dead.length === 0) return 0;
  const isDead = (ref: PDFObject): boolean => dead.includes(doc.context.lookup(ref) as PDFDict);
  const all = node.Annots()?.asArray() ?? [];
  node.set(key('Annots'), doc.context.obj(all.filter((ref) => !isDead(ref))));
  node.set(key(DEAD_LINKS), doc.context.obj(all.filter(isDead)));
  return dead.length;
}

/** Prints a deck that is open in its print or handout view. */
export async function printDeck({ page, origin }: Visit, { entry, outline }: BuiltDeck, urls: Urls): Promise<Printed> {
  await page.evaluate(linkSlides, Object.fromEntries(outline.map(({ num }) => [num, slideName(num)])));
  const pdf = await loadPdf(
    await page.pdf({ preferCSSPageSize: true, printBackground: true, tagged: true, width: 1280, height: 720 }),
  );
  const deadLinks = pdf.getPages().reduce((sum, sheet) => sum + redirectLinks(sheet, origin, urls), 0);
  const destinations = destinationsOf(pdf);
  writeBookmarks(
    pdf,
    bookmarksOf(outline, (name) => destinations.get(name)),
  );
  return { bytes: await savePdf(pdf, entry.title, authorsOf(entry.frontMatter)), pages: pdf.getPageCount(), deadLinks };
}
