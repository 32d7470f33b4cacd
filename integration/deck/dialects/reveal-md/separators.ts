import { asText } from '../../../base/values.ts';
import type { LineContext } from '../../source/dialect.ts';
import { inPlaceOf, isBlank } from '../../source/lines.ts';
import type { Line } from '../../source/model.ts';

/** The property of a slide that lies below the one before it. */
export const IS_VERTICAL = 'isVertical';

/** `^`, `$`, `\n` or `\r?\n` around a separator, which says only that it fills its line. */
const LINE_ENDS = /^(?:\^|\\r\??|\\n|\r|\n)+|(?:\$|\\r\??|\\n|\r|\n){1,20}$/g;

/** `--- Note: this`, which is text and no separator with properties, as `--- .a` and `--- bg:red` are. */
const DASHES_BEFORE_WORDS = /^-{3,}(?!-) *(?![.#&{|:\s]|[a-z-]+:\S|$)/;

/** A separator of the deck's own, which is a regular expression, as a pattern for one line. */
function patternOf(key: string, usual: string, { frontMatter, report, file }: LineContext): string {
  const written = asText(frontMatter[key]);
  if (!written) return usual;
  const source = written.replace(LINE_ENDS, '');
  try {
    if (!new RegExp(source).test('')) return source;
  } catch {
    // Reported below.
  }
  const hint = 'Write a regular expression that matches one line, such as ^<!--s-->$.';
  report.warn({ file, line: 1 }, `The ${key} ${JSON.stringify(written)} cannot be used, so the usual one is.`, hint);
  return usual;
}

/** `---` starts a slide and `----` a vertical one, with or without a blank line above. `Note:` starts the notes. */
export function rewriteSeparators(lines: Line[], context: LineContext): Line[] {
  const horizontal = new RegExp(`^(?:${patternOf('separator', '---', context)})\\s*$`);
  const vertical = new RegExp(`^(?:${patternOf('verticalSeparator', '----', context)})\\s*$`);
  const notes = new RegExp(`^ {0,3}(?:${patternOf('notesSeparator', 'notes?:', context)})`, 'i');
  // `--` is the vertical separator of reveal.js's own examples, which is set outside the deck.
  const hasOwnVertical = 'verticalSeparator' in context.frontMatter;
  let inNotes = false;
  return lines.flatMap((line, index) => {
    const { text, isCode } = line;
    if (isCode || index === 0) return line;
    const isBetweenBlanks = isBlank(lines[index - 1]) && isBlank(lines[index + 1]);
    const isVertical = vertical.test(text) || (!hasOwnVertical && isBetweenBlanks && text.trimEnd() === '--');
    if (isVertical || horizontal.test(text)) {
      inNotes = false;
      return inPlaceOf(line, '', isVertical ? `--- {${IS_VERTICAL}: true}` : '---', '');
    }
    // Any other dashes are a rule, or the line under a heading, and must not start a slide.
    if (/^-{3,}\s*$/.test(text) && isBlank(lines[index - 1])) return inPlaceOf(line, '___');
    if (DASHES_BEFORE_WORDS.test(text)) return inPlaceOf(line, `\\${text}`);
    const mark = inNotes ? undefined : notes.exec(text)?.[0];
    if (mark === undefined) return line;
    inNotes = true;
    return inPlaceOf(line, '', '*** =pnotes', '', text.slice(mark.length).trimStart());
  });
}
