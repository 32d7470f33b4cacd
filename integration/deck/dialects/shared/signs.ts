// For tools whose decks need not name them. A deck that shows any sign of being native keeps its reading.
import { Report } from '../../../base/diagnostics.ts';
import type { DialectClues } from '../../source/dialect.ts';
import { toLines } from '../../source/lines.ts';
import type { Line } from '../../source/model.ts';
import { scanLines } from '../../source/scanner/blocks.ts';
import { maskInline } from '../../source/scanner/inline.ts';

const NATIVE_KEYS = ['framework', 'widgets', 'ext_widgets', 'hitheme', 'mode', 'job', 'slideLevel'];
/** `--- .class`, `--- &twocol`, `--- {id: a}`, `--- bg:red` or `*** =left`. */
const NATIVE_MARKER = /^(?:---+ *(?:[.#&{]|\w+:)|\*\*\*+ *(?:=\w|[.{]))/;

/** The first of `lines` on which `sign` matches outside code and math. */
export function lineShowing(lines: Line[], sign: RegExp): Line | undefined {
  return lines.find(({ text, isCode }) => !isCode && sign.test(text) && sign.test(maskInline(text)));
}

/** Whether a deck has no sign of being native, and either a telling key or a line that `sign` matches. */
export function showsOnlySignsOf({ frontMatter, written }: DialectClues, hasKey: boolean, sign: RegExp): boolean {
  const { body } = written;
  // Each sign is a comment or a background, which is far quicker to look for.
  const hasSign = (): boolean => (body.includes('<!--') || body.includes('![')) && sign.test(body);
  if (NATIVE_KEYS.some((key) => key in frontMatter) || !(hasKey || hasSign())) return false;
  // The scanner's faults are reported when the deck is parsed.
  const lines = scanLines(toLines(written), new Report());
  return !lineShowing(lines, NATIVE_MARKER) && (hasKey || lineShowing(lines, sign) !== undefined);
}
