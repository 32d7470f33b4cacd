import type { Report } from '../../base/diagnostics.ts';
import { asText } from '../../base/values.ts';
import type { DialectClues } from '../source/dialect.ts';
import { showsOnlySignsOf } from './shared/signs.ts';

const KEYS = ['drawings', 'mdc', 'comark', 'routerMode', 'colorSchema', 'canvasWidth', 'addons', 'exportFilename'];
/** `<v-clicks>`, `<div v-click>`, `::right::` or `layout: two-cols`. */
const SIGN = /<v-clicks?\b|\sv-(?:click|after)[\s=>]|^::(?:right|left|default)::|^layout: (?:two-cols|image-right)\b/m;
/** `seriph`, `@slidev/theme-default` or `slidev-theme-academic`. */
const THEME = /^(?:seriph|apple-basic)$|slidev/;

/** Slidev's decks are Vue programs. One message says so, in place of one for each thing that cannot work. */
export function warnOfSlidev(clues: DialectClues, report: Report): void {
  const { file, frontMatter } = clues;
  const hasKey =
    KEYS.some((key) => key in frontMatter) ||
    THEME.test(asText(frontMatter.theme)) ||
    frontMatter.highlighter === 'shiki';
  if (!showsOnlySignsOf(clues, hasKey, SIGN)) return;
  report.warn(
    { file, line: 1 },
    'This looks like a Slidev deck, and Slidev is not supported, so it is read as plain Markdown.',
    'Replace its Vue components and layouts, then write dialect: slidify in its front matter to see what is left to mend.',
  );
  report.keepOnlyErrors();
}
