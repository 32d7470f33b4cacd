// A cell's options, which are those of Quarto Live: `#| exercise: mean` lines, or `{.live exercise=mean}`.
import { load } from 'js-yaml';
import { asText, asValues, suggestion, type Values, type WidgetContext } from 'astro-lectern/widget';

const OPTION_LINE = /^\s*# ?\| ?/;
const SUPPORTED =
  'exercise setup check hint solution envir edit eval include output warning autorun persist timelimit fig-width fig-height';
/** These change only how Quarto Live's editor looks, or are Quarto's own. */
const ACCEPTED = 'label caption completion echo error message runbutton startover min-lines max-lines fig-dpi';
const KNOWN = `${SUPPORTED} ${ACCEPTED}`.split(' ');

export const isOff = (value: unknown): boolean => /^(false|f|no|off)$/i.test(asText(value));

function readYaml(lines: string[], context: WidgetContext): Values {
  const text = lines.map((line) => line.replace(OPTION_LINE, '')).join('\n');
  const refuse = (): never =>
    // The cell may be a solution, so it must not be shown as if it had no options.
    context.fail('The options of this cell cannot be read.', 'Write each as "#| name: value".');
  if (!text.trim()) return {};
  let read: unknown;
  try {
    read = load(text);
  } catch {
    refuse();
  }
  return Object.keys(asValues(read)).length ? asValues(read) : refuse();
}

/** Splits a fence into its options and its code. */
export function readCell(source: string, params: Values, context: WidgetContext): { options: Values; code: string } {
  const lines = source.trimEnd().split('\n');
  const firstCode = lines.findIndex((line) => line.trim() && !OPTION_LINE.test(line));
  const count = firstCode < 0 ? lines.length : firstCode;
  const options = { ...params, ...readYaml(lines.slice(0, count), context) };
  for (const name of Object.keys(options).filter((found) => !KNOWN.includes(found))) {
    context.warn(
      `A live cell has no option "${name}".`,
      `${suggestion(name, KNOWN)}The options are ${SUPPORTED.replaceAll(' ', ', ')}.`,
      `#| ${name}`,
    );
  }
  return { options, code: lines.slice(count).join('\n') };
}

export function readNumber(options: Values, name: string, otherwise: number, context: WidgetContext): number {
  if (options[name] === undefined) return otherwise;
  const number = Number(asText(options[name]) || NaN);
  if (number >= 0 && Number.isFinite(number)) return number;
  context.warn(`"${name}" is not a number.`, `Write it as in "#| ${name}: ${otherwise}".`, `#| ${name}`);
  return otherwise;
}
