// What counts as speaker notes, in whatever letter case it was typed.
import type { Properties } from './model.ts';

/** `<div class="notes">`, or Google's `<aside class="note">`. `classes` is the attribute's value. */
export function isNotesElement(tag: string, classes: string): boolean {
  const names = classes.toLowerCase().split(/\s+/);
  return names.includes('notes') || (tag.toLowerCase() === 'aside' && names.includes('note'));
}

/** `::: notes` or `*** .notes`. */
export function hasNotesClass({ classes }: Properties): boolean {
  return isNotesElement('div', classes.join(' '));
}

/** `*** =pnotes` or `*** .notes`. */
export function isNotesBlock(properties: Properties): boolean {
  return properties.name?.toLowerCase() === 'pnotes' || hasNotesClass(properties);
}
