// Dialects. In: a deck's front matter and body. Out: the description of the tool that it was written for.
// The later stages follow that description, and never ask for a dialect's name.
import type { Place, Report } from '../../base/diagnostics.ts';
import { suggestion } from '../../base/text.ts';
import { asText } from '../../base/values.ts';
import type { Dialect, DialectClues } from '../source/dialect.ts';
import { ioslides } from './ioslides/index.ts';
import { jupyter } from './jupyter/index.ts';
import { marp } from './marp/index.ts';
import { pandoc } from './pandoc/index.ts';
import { quarto } from './quarto/index.ts';
import { revealMd } from './reveal-md/index.ts';
import { rstudio } from './rstudio/index.ts';
import { warnOfSlidev } from './slidev.ts';
import { slidify } from './slidify/index.ts';
import { xaringan } from './xaringan/index.ts';

/** The first that recognises a deck reads it. */
const DIALECTS: Dialect[] = [
  jupyter,
  xaringan,
  ioslides,
  quarto,
  pandoc,
  marp,
  revealMd,
  rstudio,
  // The native dialect takes every other deck.
  slidify,
];

/** `place` is that of `dialect:` in the front matter. */
export function chooseDialect(clues: DialectClues, place: Place, report: Report): Dialect {
  const name = asText(clues.frontMatter.dialect).toLowerCase();
  const named = DIALECTS.find(({ names }) => names.includes(name));
  if (name && !named) {
    const known = DIALECTS.flatMap(({ names }) => names).sort();
    report.warn(place, `There is no dialect "${name}".`, `${suggestion(name, known)}Use ${known.join(', ')}.`);
  }
  const dialect = named ?? DIALECTS.find((known) => known.recognises(clues)) ?? slidify;
  if (!named && dialect === slidify) warnOfSlidev(clues, report);
  return dialect;
}

/** Whether a value of `framework:` stands for a syntax, as `remark` does. */
export function namesDialect(framework: string): boolean {
  return DIALECTS.some(({ frameworks }) => frameworks?.includes(framework.toLowerCase()));
}
