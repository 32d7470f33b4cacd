// Whether a deck is a draft. When in doubt it is one, and a warning says why.
import { basename } from 'node:path';
import { textOrNothing, type Project } from '../base/project.ts';
import type { Diagnostic } from '../base/diagnostics.ts';
import { fenceOpenedBy } from '../deck/source/scanner/syntax.ts';
import { asText, isOff, isOn } from '../base/values.ts';

export interface Verdict {
  draft: boolean;
  /** The warning for a deck that is left out on a doubt. */
  doubt?: Diagnostic;
}

/** `draft: true`, `"Draft" = yes # for now` or `draft:1`, with its indent and its value. */
const DRAFT_LINE = /^(\s*)["']?draft["']?\s*[:=：]\s*["']?([^\s"',#]*)["']?\s*(?:#.*)?$/i;
const HINT = 'Write draft: true, or draft: false to publish it.';
const HEAD_LINES = 200;

/** The `draft:` line near the top of a file, above the second line of dashes, whether or not YAML can reach it. */
function findDraftLine(text: string): { line: number; isIndented: boolean; value: string } | undefined {
  let dashes = 0;
  for (const [index, line] of text.split('\n', HEAD_LINES).entries()) {
    if (/^(?:---|\+\+\+)/.test(line) && ++dashes === 2) break;
    if (!/^\s/.test(line) && fenceOpenedBy(line)) break;
    const [, indent, value] = DRAFT_LINE.exec(line.trimEnd().slice(0, 500)) ?? [];
    if (value) return { line: index + 1, isIndented: Boolean(indent), value };
  }
  return undefined;
}

function doubted(file: string, line: number, cause: string, hint: string): Verdict {
  const message = `${cause}, so this deck is taken for a draft and is not published.`;
  return { draft: true, doubt: { severity: 'warning', file, line, message, hint } };
}

/** For a deck whose front matter cannot be read. `inherited` is its folder's `draft`. */
export function judgeBrokenDeck(file: string, inherited: unknown, faults: Diagnostic[], project: Project): Verdict {
  const value = findDraftLine(textOrNothing(file, project))?.value ?? inherited;
  const fault = faults.at(-1);
  if (!fault || value === undefined || isOff(value)) return { draft: false };
  const message = `${fault.message} As a draft, ${basename(file)} is not published.`;
  return { draft: true, doubt: { ...fault, severity: 'warning', message } };
}

/** `value` is `draft` after all merging, and `line` is where the deck's own front matter has the key. */
export function judgeDeck(file: string, text: string, value: unknown, line: number | undefined): Verdict {
  if (isOn(value)) return { draft: true };
  if (value !== undefined && value !== null && !isOff(value)) {
    const where = line ? '' : ' from the settings of its folder';
    const cause = `The value "${asText(value) || JSON.stringify(value)}" of draft${where} is neither true nor false`;
    return doubted(file, line ?? 1, cause, HINT);
  }
  if (line && !isOff(value)) return doubted(file, line, 'The key draft has no value', HINT);
  // Prose such as "Draft: Monday" is no such line, nor is an option of a format or a chunk, which is indented.
  const stray = line ? undefined : findDraftLine(text);
  if (!stray || stray.isIndented || !(isOn(stray.value) || /^[1y]$/i.test(stray.value))) return { draft: false };
  const hint = 'Front matter is the first thing in a file: a line of ---, one "key: value" a line, and --- again.';
  return doubted(file, stray.line, 'This line is not read as a key of the front matter', hint);
}
