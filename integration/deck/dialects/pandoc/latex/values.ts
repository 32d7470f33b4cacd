// LaTeX's lengths and colours as CSS.
import colorNames from 'color-name';

/** beamer's page is 96 mm high, and a slide 720 px. */
const PIXELS_PER_POINT = 2.5;
const POINTS: Record<string, number> = {
  pt: 1,
  bp: 1,
  px: 1,
  mm: 2.845,
  cm: 28.45,
  in: 72.27,
  pc: 12,
  em: 11,
  ex: 4.8,
};
/** `-0.5cm`, `.8\textwidth` or `\baselineskip`. */
export const LENGTH = /^\s*([-+]?[\d.]*)\s*(pt|bp|px|mm|cm|in|pc|em|ex|\\[a-z]*(?:width|height|skip))/;

export function cssLength(written: string | undefined): string | undefined {
  const [, digits = '', unit] = LENGTH.exec(written ?? '') ?? [];
  const number = Number(/\d/.test(digits) ? digits : `${digits}1`);
  if (!unit || Number.isNaN(number)) return undefined;
  if (unit.endsWith('width')) return `${Math.round(number * 1000) / 10}%`;
  const points = POINTS[unit] ?? (unit.endsWith('height') ? 230 : 13);
  return `${Math.round(number * points * PIXELS_PER_POINT)}px`;
}

/** Where xcolor and beamer differ from CSS. Black text is the slide's own colour, also on a dark slide. */
const NAMED = new Map([
  ['green', '#00a040'],
  ['structure', 'var(--lectern-accent,#2457c5)'],
  ['alert', '#d01c1c'],
  ['brickred', '#b6321c'],
  ['olivegreen', '#3c8031'],
  ['navyblue', '#006eb8'],
  ['burntorange', '#f7921d'],
]);

/** `red`, or the mixture `blue!30!black`. */
function cssColor(written: string, defined: Map<string, string>): string | undefined {
  const named = (name: string): string | undefined => {
    const lower = name.trim().toLowerCase();
    return defined.get(name.trim()) ?? NAMED.get(lower) ?? (Object.hasOwn(colorNames, lower) ? lower : undefined);
  };
  const [first = '', ...rest] = written.split('!').slice(0, 7);
  let color = named(first);
  for (let index = 0; color && index < rest.length; index += 2) {
    const other = named(rest[index + 1] ?? 'white');
    color = other && `color-mix(in srgb,${color} ${Number(rest[index]) || 0}%,${other})`;
  }
  return color && color.length < 500 ? color : undefined;
}

/** The colour of `\definecolor{name}{model}{value}` and `\color[model]{value}`. With no model, the value is a name. */
export function definedColor(
  model: string | undefined,
  value: string,
  defined: Map<string, string>,
): string | undefined {
  if (model === undefined || model === 'named') return cssColor(value, defined);
  if (model === 'HTML') return /^[\da-f]{6}$/i.test(value) ? `#${value}` : undefined;
  const numbers = value
    .trim()
    .split(/[\s,]+/)
    .map(Number);
  const [first = 0, , , black = 0] = numbers;
  const shares = new Map([
    ['RGB', numbers.map((number) => number / 255)],
    ['rgb', numbers],
    ['gray', [first, first, first]],
    ['cmyk', numbers.slice(0, 3).map((ink) => (1 - ink) * (1 - black))],
  ]).get(model);
  if (shares?.length !== 3 || shares.some(Number.isNaN)) return undefined;
  return `rgb(${shares.map((share) => Math.round(share * 255)).join(' ')})`;
}

/** The colour was chosen for a white slide, so on a dark one it is made light enough to read. */
export function textColor(color: string): string {
  if (color === 'black') return 'var(--lectern-fg,black)';
  return color === 'white' ? color : `light-dark(${color},oklch(from ${color} max(l,.78) c h))`;
}
