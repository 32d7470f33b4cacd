import type { PDFObject } from '@cantoo/pdf-lib';
import type { OutlineItem } from '../../deck/summary.ts';
import type { Bookmark } from './document.ts';

/** The name of a slide's destination in its deck's PDF. An id could hold characters that a PDF name cannot. */
export const slideName = (num: number): string => `lectern-slide-${num}`;

/** A bookmark for each slide. Where a deck has headings of several levels, the highest are its sections. */
export function bookmarksOf(
  outline: OutlineItem[],
  destinationOf: (name: string) => PDFObject | undefined,
): Bookmark[] {
  const levels = outline.flatMap(({ level, generated }) => (generated || !level ? [] : level));
  const top = levels.reduce((a, b) => Math.min(a, b), Infinity);
  const hasSections =
    levels.some((level) => level > top) && levels.filter((level) => level === top).length * 2 <= levels.length;
  const bookmarks: Bookmark[] = [];
  let section: Bookmark | undefined;
  for (const { num, title, level, generated } of outline) {
    const destination = destinationOf(slideName(num));
    if (!destination) continue;
    const bookmark = { title: title || `Slide ${num}`, destination, children: [] };
    const opensSection = hasSections && level === top && !generated;
    (opensSection || generated || !section ? bookmarks : section.children).push(bookmark);
    if (opensSection) section = bookmark;
  }
  return bookmarks;
}
