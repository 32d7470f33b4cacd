// Whether a Markdown file that is not named as a deck was meant as one.
import { Report } from '../base/diagnostics.ts';
import { asText, isOn, type Values } from '../base/values.ts';
import { readFrontMatter } from '../deck/source/front-matter.ts';
import { slideFormat } from '../deck/source/slide-format.ts';

/** `README.md` and its kin, and `_part.qmd`, which Quarto and R Markdown take for a part of another file. */
export const NOT_SLIDES = /^(?:_|(?:readme|licen[cs]e|news|changelog|contributing|code_of_conduct|todo)\b)/i;

/** A line that brings in another file: `{{< include a.qmd >}}`, `child = "a.Rmd"`, `\input{a}`, `FILE: a.md`, `@import`. */
export const INCLUDING_LINE = /include|child|\\input|FILE:|@import|data-markdown/i;

/** A fenced code block, to its end or the file's. */
const FENCED_CODE = /^[\t >]*(```|~~~)[^]*?(?:^[\t >]*\1[`~]*[^\S\n]*$|$(?![^]))/gm;

/** `---`, `--- .class` or `!SLIDE` after a blank line, but not the dashes of a table. */
const SEPARATOR = /^[^\S\n]*\n(?:-{3,}(?!-| +-|.*\|)|<?!SLIDE)/gm;

export function countSeparators(prose: string): number {
  return prose.match(SEPARATOR)?.length ?? 0;
}

export function withoutCode(body: string): string {
  return body.replace(FENCED_CODE, '');
}

/** Front matter and body. A fault in the YAML is for the build to report, so the keys that tell of slides are guessed. */
export function readLeniently(text: string): { values: Values; body: string } {
  try {
    return readFrontMatter(text, '', new Report());
  } catch {
    const value = (key: string): string | undefined => new RegExp(String.raw`^${key} *:\s*(\S+)`, 'm').exec(text)?.[1];
    const keys = ['title', 'framework', 'marp', 'dialect', 'output', 'format'];
    return { values: Object.fromEntries(keys.map((key) => [key, value(key)])), body: text };
  }
}

/** `true` or `false` if the front matter says whether the file is slides. */
export function saysSlides(values: Values): boolean | undefined {
  const { framework, dialect, marp, knit, revealOptions, slideOptions, type } = values;
  if (framework || dialect || isOn(marp) || revealOptions || slideOptions || type === 'slide') return true;
  if (slideFormat(values) || /slidify/.test(asText(knit))) return true;
  return values.output || values.format ? false : undefined;
}

/** More text than this under each heading is a handout. */
const LONGEST_USUAL_SLIDE = 700;

/** `needsSeparators` is for R Markdown and Quarto, where a title and headings alone make a document. */
export function isSlideLike(text: string, needsSeparators: boolean): boolean {
  const { values, body } = readLeniently(text);
  const prose = withoutCode(body);
  const separators = countSeparators(prose);
  const headings = prose.match(/^#{1,3} /gm)?.length ?? 0;
  const isSplit = separators > 1 || (headings > 1 && (separators > 0 || (Boolean(values.title) && !needsSeparators)));
  return saysSlides(values) ?? (isSplit && prose.length / Math.max(separators + 1, headings) < LONGEST_USUAL_SLIDE);
}
