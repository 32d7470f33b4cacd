// `\qty` has two meanings. Temml knows neither the physics package's `\qty(x)` nor siunitx's `\qty{3}{m}`.
import { itemsOf } from './tex.ts';

const CLOSERS: Record<string, string> = { '(': ')', '[': ']', '|': '|' };

function insideGroup(item: string): string {
  if (!item.includes('\\qty') || item === '\\qty') return item;
  const [, start = '', inside = '', end = ''] = /^(\{|\\begin\{[^{}]*\})([^]*)(\}|\\end\{[^{}]*\})$/.exec(item) ?? [];
  const environmentEnd = start.length > 1 ? item.lastIndexOf('\\end') : -1;
  if (environmentEnd > 0)
    return start + withQuantities(item.slice(start.length, environmentEnd)) + item.slice(environmentEnd);
  return start ? start + withQuantities(inside) + end : item;
}

/** `\qty(a)` becomes `\left(a\right)`, and `\qty{3}{m}` a number with its unit. */
export function withQuantities(tex: string): string {
  if (!tex.includes('\\qty')) return tex;
  const items = itemsOf(tex).map(insideGroup);
  const open: { closer: string; grows: boolean }[] = [];
  let result = '';
  for (let index = 0, item; (item = items[index]) !== undefined; index++) {
    const [next = '', unit = ''] = items.slice(index + 1, index + 3);
    if (item === '\\qty' && CLOSERS[next]) {
      open.push({ closer: CLOSERS[next], grows: true });
      result += `\\left${next}`;
      index++;
    } else if (item === '\\qty' && /^\{[-+\d.,e]+\}$/.test(next) && unit.startsWith('{')) {
      result += `${next}\\,\\mathrm${unit}`;
      index += 2;
    } else if (item === open.at(-1)?.closer) result += open.pop()?.grows ? `\\right${item}` : item;
    else {
      if (item === '(' || item === '[') open.push({ closer: CLOSERS[item] ?? '', grows: false });
      result += item;
    }
  }
  return result;
}
