import * as tree from '../../base/html/tree.ts';
import { isNotesElement } from '../source/notes.ts';
import type { Placement, SlideDraft } from './payload.ts';

/** `class="a Notes"` or `CLASS=note`. It may match too much, which costs only time. */
const NOTES_CLASS = /class\s*=\s*(?:["'][^"'<>]*)?\bnotes?\b/i;

/** Whether `settleNotes` could change some HTML. */
export function mayHoldNotes(html: string, keepsNotes: boolean): boolean {
  return NOTES_CLASS.test(html) || (!keepsNotes && /<!--|data-notes/i.test(html));
}

/** Gives each notes element the one class that frameworks and search know. With `notes: false`, they and comments go. */
export function settleNotes(parent: tree.Parent, keepsNotes: boolean): void {
  if (!keepsNotes) parent.childNodes = parent.childNodes.filter(({ nodeName }) => nodeName !== '#comment');
  for (const element of tree.childrenOf(parent)) {
    const isNotes = isNotesElement(element.tagName, tree.getAttribute(element, 'class') ?? '');
    if (isNotes && keepsNotes) tree.addClass(element, 'notes');
    else if (isNotes) tree.remove(element);
    if (!keepsNotes) element.attrs = element.attrs.filter(({ name }) => name !== 'data-notes');
    settleNotes('content' in element ? (element.content as tree.Parent) : element, keepsNotes);
  }
}

/** `*** =notes` is an ordinary block in a layout that has a place for it. Elsewhere it was meant for the speaker. */
export function takeUnplacedNotes(draft: SlideDraft, unplaced: Placement[], keepsNotes: boolean): void {
  const block = unplaced.find(({ label = '' }) => /^Block "(?:speaker[-_]?)?notes"$/i.test(label));
  if (!block) return;
  draft.placements = draft.placements.filter((placement) => placement !== block);
  if (!keepsNotes) return;
  const opening = '<aside class="notes">';
  const others = draft.notes?.html.slice(opening.length) ?? '</aside>';
  draft.notes = { ...block, ...draft.notes, html: opening + block.html + others };
}
