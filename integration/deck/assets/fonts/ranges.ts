/** The code points of a CSS `unicode-range`, such as `U+20-7E, U+A0`. The `U+` may be left out. */
export function readRange(range: string): number[] {
  return [...range.matchAll(/([\dA-F]+)(?:-([\dA-F]+))?/gi)].flatMap(([, first = '', last = first]) => {
    const [start, end] = [parseInt(first, 16), parseInt(last, 16)];
    return Array.from({ length: end - start + 1 }, (_, index) => start + index);
  });
}

/** The shortest `unicode-range` for some code points. */
export function writeRange(points: Iterable<number>): string {
  const runs: [first: number, last: number][] = [];
  for (const point of [...new Set(points)].sort((a, b) => a - b)) {
    const run = runs.at(-1);
    if (run?.[1] === point - 1) run[1] = point;
    else runs.push([point, point]);
  }
  const hex = (point: number): string => point.toString(16).toUpperCase();
  return runs.map(([first, last]) => `U+${hex(first)}${last > first ? `-${hex(last)}` : ''}`).join();
}

/** `&#x3B1;`, `&#945;`, a script's `\u03B1` or `\u{3B1}`, or a stylesheet's `\3B1`. It captures hexadecimal or decimal. */
const ESCAPE = /(?:&#x|\\u\{|\\u(?=[\dA-F]{4}))([\dA-F]{1,6})|&#(\d{1,7})|\\([\dA-F]{2,6})/gi;

/** The code points beyond ASCII that some HTML holds, as themselves or as escapes. */
export function pointsIn(html: string): Set<number> {
  const points = new Set<number>();
  for (const character of html.match(/[^\0-\x7F]/gu) ?? []) points.add(character.codePointAt(0) as number);
  for (const [escape, hex, decimal, inCss] of html.matchAll(ESCAPE)) {
    const digits = /^\\u[^{]/.test(escape) ? hex?.slice(0, 4) : (hex ?? inCss);
    const point = digits ? parseInt(digits, 16) : Number(decimal);
    if (point > 0x7f && point <= 0x10ffff) points.add(point);
  }
  return points;
}
