import type { LinePass } from '../../source/dialect.ts';
import { isSeparator } from '../../source/lines.ts';
import { rewriteBeamerColumns } from './beamer-columns.ts';
import { rewriteBeamerNotes } from './beamer-notes.ts';
import { rewriteHtmlNotes } from './html-notes.ts';
import { repairLooseMarkdown } from './loose-markdown.ts';
import { repairPipeTables } from './pipe-tables.ts';
import { keepNotesWhole } from './whole-notes.ts';

/** What docs/syntax.md says of native decks. Another dialect has these only if it lists them. */
export const NATIVE_PASSES: LinePass[] = [
  repairLooseMarkdown,
  repairPipeTables,
  rewriteBeamerColumns,
  rewriteBeamerNotes,
  keepNotesWhole(isSeparator),
  rewriteHtmlNotes,
];
