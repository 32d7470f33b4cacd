import type { Report } from '../../base/diagnostics.ts';
import { KNITTED_FILE } from '../../base/file-names.ts';
import { hasInlineCode } from './markers.ts';
import { codeInSettings } from './settings.ts';
import type { FrontMatter } from '../source/front-matter.ts';

const HINT = 'Write its value, or name the deck .deck.Rmd or .deck.qmd and set knit: true in the options of lectern().';

/** Warns of inline R in a deck that is not knitted. For its chunks, see unrun-chunks.ts. */
export function warnOfInlineR(file: string, frontMatter: FrontMatter, report: Report): void {
  for (const { key, line } of codeInSettings(frontMatter)) {
    report.warn({ file, line }, `The R code in "${key}" was not run, so it is shown as written.`, HINT);
  }
  // In plain Markdown, `r x` is as likely to be meant as code.
  const index = KNITTED_FILE.test(file) ? frontMatter.body.split('\n').findIndex(hasInlineCode) : -1;
  if (index < 0) return;
  report.warn({ file, line: frontMatter.bodyLine + index }, 'Inline R was not run, so it is shown as code.', HINT);
}
