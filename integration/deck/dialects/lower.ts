import type { Values } from '../../base/values.ts';
import type { Dialect, Line } from '../source/model.ts';
import { lowerBeamerNotes } from './shared/beamer-notes.ts';
import { lowerBeamer } from './shared/beamer-columns.ts';
import { lowerHtmlNotes } from './shared/html-notes.ts';
import { lowerRStudio } from './rstudio/sections.ts';
import { mendSlidify } from './slidify/repairs.ts';
import { mendTables } from './shared/pipe-tables.ts';
import { lowerXaringan } from './xaringan/slides.ts';

interface Opening {
  closing: string;
  frontMatter: Values;
}

/** Rewrites a dialect's lines as the deck language. The result starts with the first slide's separator. */
export function lowerDialect(
  written: Line[],
  dialect: Dialect,
  opening: Opening,
): { lines: Line[]; frontMatter: Values } {
  const first: Line = { text: `--- ${opening.closing}`, number: Math.max(1, (written[0]?.number ?? 1) - 1) };
  let lines = [first, ...written];
  let frontMatter: Values = {};
  if (dialect === 'rstudio') ({ lines, frontMatter } = lowerRStudio(lines, opening.frontMatter.title === undefined));
  if (dialect === 'xaringan') lines = lowerXaringan(lines);
  for (const pass of [mendSlidify, mendTables, lowerBeamer, lowerBeamerNotes, lowerHtmlNotes]) lines = pass(lines);
  return { lines, frontMatter };
}
