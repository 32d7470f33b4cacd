/** Matches `\begin{cases}`, `\left(`, `\alpha`, `\,` or one character. */
const TOKEN = /\\(?:begin|end)\s*\{[^{}]*\}|\\(?:left|right)(?![a-z])\s*(?:\\[a-z]+|\\?[^])|\\[a-z]+|\\?[^]/giu;

function depthChange(token: string): number {
  if (/^(\{|\\(begin|left)\b)/.test(token)) return 1;
  return /^(\}|\\(end|right)\b)/.test(token) ? -1 : 0;
}

export function tokensOf(tex: string): string[] {
  return tex.match(TOKEN) ?? [];
}

export function depthOf(tex: string): number {
  let [depth, deepest] = [0, 0];
  for (const token of tokensOf(tex)) deepest = Math.max(deepest, (depth += depthChange(token)));
  return deepest;
}

/** The tokens at the top level. A `{…}`, an environment and a `\left…\right` each count as one. */
export function itemsOf(tex: string): string[] {
  const items: string[] = [];
  let depth = 0;
  for (const token of tokensOf(tex)) {
    items.push(depth > 0 ? items.pop() + token : token);
    depth = Math.max(0, depth + depthChange(token));
  }
  return items;
}

/** Cuts at each `separator` that is not inside anything. */
export function splitAt(separator: '&' | '\\\\', tex: string): string[] {
  const parts = [''];
  for (const item of itemsOf(tex)) parts.push(item === separator ? '' : parts.pop() + item);
  return parts;
}
