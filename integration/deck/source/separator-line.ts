import { readProperties } from './properties.ts';

/** `---` or Showoff's `!SLIDE`. */
const PLAIN_OPENING = /^(?:-{3,}|!SLIDE\b)/;
/** `<!SLIDE .a>`, `<--- .a>` or `<!-- --- .a -->`. */
const BRACKETED_OPENING = /^<(?:!SLIDE\b|\s?-{3,}|!--\s+-{3,})/;

/** The properties that a slide separator carries, as written, or `undefined` when the line is no separator. */
export function separatorText(line: string): string | undefined {
  const text = line.trimEnd();
  if (/^ {1,3}-{3,}$/.test(text)) return '';
  const open = PLAIN_OPENING.exec(text);
  if (open) {
    const rest = text.slice(open[0].length).trim();
    // A table's rule row, the end of a comment and `---words---` also start with dashes.
    return /^[-|:+>]|[^-]---$/.test(rest) ? undefined : rest;
  }
  const bracket = BRACKETED_OPENING.exec(text);
  if (!bracket || !text.endsWith('>')) return undefined;
  const rest = text.slice(bracket[0].length, text.endsWith('-->') ? -3 : -1).trim();
  return !rest.endsWith('--') && readProperties(rest, 'class') ? rest : undefined;
}
