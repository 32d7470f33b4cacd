// Parameters as JavaScript, in the forms that rCharts wrote them.
import { scriptJson } from '../../../base/text.ts';
import { asValues, isValues } from '../../../base/values.ts';

const CODE = /^\s*#!([^]*)!#\s*$/;

/** A value as JavaScript. With `allowsCode`, text between `#!` and `!#` is written as the code that it is. */
export function toScript(value: unknown, allowsCode = true): string {
  if (value instanceof Data) return toScript(value.value, false);
  const code = allowsCode && typeof value === 'string' ? CODE.exec(value)?.[1] : undefined;
  // The line break ends a `//` comment.
  if (code !== undefined) return `${code.replace(/<(?=\/script|!--)/gi, '\\x3c')}\n`;
  if (Array.isArray(value)) return `[${value.map((item) => toScript(item, allowsCode)).join()}]`;
  if (!isValues(value)) return scriptJson(value ?? null);
  const pairs = Object.entries(value)
    .filter(([key, inner]) => inner !== undefined && key !== '__proto__')
    .map(([key, inner]) => `${scriptJson(key)}:${toScript(inner, allowsCode && key !== 'data')}`);
  return `{${pairs.join()}}`;
}

/** Marks what came from a data file and stands under another key than `data`, so that none of it becomes code. */
export class Data {
  readonly value: unknown;

  constructor(value: unknown) {
    this.value = value;
  }
}

/** `{axisLabel: Year}` on `chart.xAxis` is `chart.xAxis.axisLabel("Year")`. */
export function toChain(settings: unknown, object: string): string {
  const member = (name: string): string => (/^[a-z_$][\w$]*$/i.test(name) ? `.${name}` : `[${scriptJson(name)}]`);
  const calls = Object.entries(asValues(settings)).map(([name, value]) => `${member(name)}(${toScript(value)})`);
  return calls.length ? `${object}${calls.join('')};` : '';
}

/** `params` in a template. `{{{ params.data }}}` gives JSON, and no text in it can end a script. */
export function forTemplate(value: unknown, isData = false): unknown {
  if (value instanceof Data) return forTemplate(value.value, true);
  if (typeof value === 'string') return isData ? value.replace(/<(?=\/script|!--)/gi, '<\\') : value;
  if (!Array.isArray(value) && !isValues(value)) return value;
  const copy = Array.isArray(value)
    ? value.map((item) => forTemplate(item, isData))
    : Object.fromEntries(
        Object.entries(value).map(([key, inner]) => [key, forTemplate(inner, isData || key === 'data')]),
      );
  return Object.assign(copy, { toString: () => toScript(value, !isData) });
}
