// The HTML that pandoc, Quarto and R Markdown put in a page's head, and before and after its slides.
import { dirname } from 'node:path';
import type { Place } from '../../../base/diagnostics.ts';
import { asText, asValues, isValues } from '../../../base/values.ts';
import type { FileContext, PageHtml } from '../../source/dialect.ts';
import { slideFormat } from '../../source/slide-format.ts';

/** For each part of the page: Quarto's key, R Markdown's under `includes:`, and pandoc's, which holds the text itself. */
const KEYS = {
  head: ['include-in-header', 'in_header', 'header-includes'],
  beforeSlides: ['include-before-body', 'before_body', 'include-before'],
  afterSlides: ['include-after-body', 'after_body', 'include-after'],
} as const;
/** The same keys hold LaTeX for beamer, which latex/preamble.ts reads. */
const LATEX_FILE = /\.(?:tex|sty)$/i;
/** HTML starts with a tag or a comment, perhaps inside a raw block: ```` ```{=html} ````. */
const HTML_TEXT = /^\s*(?:`{3,} *\{=html\}\s*)?(<[!a-z][^]*?)(?:`{3,}\s*)?$/i;
/** `Reveal.on(`, `slideshow.on(` or `remark.macros`: a script that talks to the old tool's player. */
const PLAYER_CALL = /\b(Reveal|slideshow|remark)\.[a-z]/;

function readFile(path: string, place: Place, { project, file: deck, report }: FileContext): string {
  if (!path || LATEX_FILE.test(path)) return '';
  const file = project.find(path, [dirname(deck)], place);
  if (file) return project.readText(file, report);
  report.warn(place, `There is no file "${path}" to include.`, 'Correct the path, or add the file.', 'missing-file');
  return '';
}

function htmlFor([key, rmarkdownKey, textKey]: (typeof KEYS)[keyof PageHtml], context: FileContext): string {
  const { frontMatter, placeOf, report } = context;
  const options = slideFormat(frontMatter)?.options ?? {};
  const place = placeOf([key, textKey, 'output'].find((name) => frontMatter[name]) ?? 'format');
  const entries = [frontMatter, options].flatMap((values) =>
    [
      values[key],
      asValues(values.includes)[rmarkdownKey],
      { text: [values[textKey]].flat().map(asText).join('\n') },
    ].flat(),
  );
  const texts = entries.map((entry) =>
    isValues(entry)
      ? asText(entry.text) || readFile(asText(entry.file), place, context)
      : readFile(asText(entry), place, context),
  );
  const html = [...new Set(texts)].flatMap((text) => HTML_TEXT.exec(text.trim())?.[1] ?? []).join('\n');
  const player = PLAYER_CALL.exec(html)?.[1];
  if (player && !(player === 'Reveal' && frontMatter.framework === 'revealjs')) {
    const hint = player === 'Reveal' ? 'Remove it, or write "framework: revealjs".' : 'Remove it, or write it as CSS.';
    report.warn(place, `An included script calls "${player}", which this page does not have.`, hint);
  }
  return html;
}

export function includedHtml(context: FileContext): PageHtml {
  return {
    head: htmlFor(KEYS.head, context),
    beforeSlides: htmlFor(KEYS.beforeSlides, context),
    afterSlides: htmlFor(KEYS.afterSlides, context),
  };
}
