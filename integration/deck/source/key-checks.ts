// Notices for front matter that is probably a slip. Any key is allowed, since layouts can show it, so these are sparing.
import { distance } from 'fastest-levenshtein';
import type { Report } from '../../base/diagnostics.ts';
import { asText, isOff, isOn, own, type Values } from '../../base/values.ts';
import { KEYS, type Key } from './keys.ts';
import { textOrNothing, type Project } from '../../base/project.ts';

/** Keys of other tools, and everyday words, that are near one of ours. */
const MEANT = new Set(
  `footers headers folder border older cover layouts formats outputs titles subtitles themes transitions slides
  reference param asset widget job-title model modes node code data dates jobs log login logos slugs
  heading headed reader leader executed craft drift graft licenses institutes styles colors colour glass
  word works worlds
  weight eight heights widths centre centers enter affiliation`.split(/\s+/),
);

/** Without case, `-` and `_`, so that `one_file` is `onefile`. */
const plain = (name: string): string => name.toLowerCase().replace(/[-_ ]/g, '');
const sorted = (name: string): string => [...name].sort().join('');

/** Whether `typed` is `known` with one slip, or two in a long word. One other letter makes another word of a short one. */
function isSlipFor(typed: string, known: string): boolean {
  if (Math.abs(typed.length - known.length) > 2) return false;
  const edits = distance(typed, known);
  if (edits === 0 || (edits === 2 && known.length > 3 && sorted(typed) === sorted(known))) return true;
  if (known.length < 5) return edits === 1 && (`${typed}s` === known || typed.replace(/(.)\1/, '$1') === known);
  return edits === 1 || (edits === 2 && known.length > 8 && typed[0] === known[0]);
}

/** The key that an unknown one was probably meant to be. `logo2` is a second logo, and Marp's `_header` a slide's own. */
export function nearKey(name: string): string | undefined {
  if (own(KEYS, name) || MEANT.has(name.toLowerCase()) || /^_|\d$/.test(name)) return undefined;
  const typed = plain(name);
  return Object.keys(KEYS).find((known) => {
    // `Header` is left to layouts on purpose.
    const isOtherCase = name.toLowerCase() === known;
    return !isOtherCase && isSlipFor(typed, plain(known));
  });
}

/** What a value should be, if it is of the wrong kind and so does nothing. */
function expected({ kind }: Key, value: unknown): string | undefined {
  if (value === null || /`r /.test(asText(value))) return undefined;
  if (kind === 'switch' && !isOn(value) && !isOff(value)) return 'true or false';
  return kind === 'number' && Number.isNaN(Number.parseFloat(asText(value))) ? 'a number' : undefined;
}

interface WrittenKeys {
  file: string;
  values: Values;
  /** The line of each key that the file itself has. */
  lines: ReadonlyMap<string, number>;
}

/** `isUsed` tells whether a slide, a layout or a widget gives a key a meaning. It is asked only about near misses. */
export function checkKeys(
  { file, values, lines }: WrittenKeys,
  isUsed: (key: string) => boolean,
  report: Report,
): void {
  for (const [name, line] of lines) {
    const key = own(KEYS, name) as Key | undefined;
    // The catalog has more to say of `draft`.
    const kind = key && name !== 'draft' && expected(key, values[name]);
    if (kind)
      report.notice({ file, line }, `The value of "${name}" is not ${kind}, so it does nothing.`, `Write ${kind}.`);
    const near = nearKey(name);
    if (!near || (values[near] ?? undefined) !== undefined || isUsed(name)) continue;
    report.notice(
      { file, line },
      `"${name}" is not a key that Lectern knows, so it does nothing.`,
      `Did you mean "${near}"?`,
    );
  }
}

/** Whether one of some files has `page.KEY`, `{{KEY}}` or `{{< meta KEY >}}`. */
export function isShownIn(files: string[], key: string, project: Project): boolean {
  const name = key.replace(/[^\p{L}\p{N}_]/gu, '.');
  const use = new RegExp(
    String.raw`(?:page\.|front[mM]atter\.|metadata\$|meta |\{\{[{#^& ]{0,3})${name}(?![\w-])`,
    'u',
  );
  return files.some((file) => use.test(textOrNothing(file, project)));
}
