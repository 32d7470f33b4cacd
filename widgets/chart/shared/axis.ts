// This file runs at build time and in the browser.

export interface Tick {
  /** From 0 to 1 along the axis. */
  at: number;
  /** HTML. */
  label: string;
}

/** About how wide a character is, in em. */
const CHARACTER = 0.6;
const LINE = 1.5;
/** How far figure.css lets a label reach past the end of its axis. */
const OVERHANG = 1;

export const percent = (share: number): string => `${Number((share * 100).toFixed(2))}%`;
export const em = (length: number): string => `${Number(length.toFixed(1))}em`;

export function widthOf(label: string): number {
  const text = label.replace(/&#?\w+;/g, '&');
  return (text.length + (text.match(/[\u2E80-\uFFE6]/g)?.length ?? 0) * 0.7) * CHARACTER;
}

/**
 * An axis as text that does not scale with the picture. Each label says how long the axis must be for it to show, so
 * that a narrow chart keeps every second or fourth, counted from the tick `anchor`, with no script.
 */
export function axisHtml(side: 'x' | 'y', ticks: Tick[], anchor = 0): string {
  const widest = Math.max(0, ...ticks.map(({ label }) => widthOf(label)));
  const mean = Math.abs((ticks.at(-1)?.at ?? 0) - (ticks[0]?.at ?? 0)) / (ticks.length - 1) || 1;
  // A log scale's ticks are unevenly spaced.
  const spacing = ticks.reduce(
    (least, { at }, index) => Math.min(least, Math.abs(at - (ticks[index - 1]?.at ?? Infinity)) || least),
    mean,
  );
  // A label at the very end is pushed inwards, towards its neighbour.
  const pushed = ticks.some(({ at }) => at < 0.03 || at > 0.97) ? Math.max(0, widest / 2 - OVERHANG) : 0;
  const labels = ticks.map(({ at, label }, index) => {
    const distance = Math.abs(index - anchor);
    const stride = distance & -distance;
    const room = stride ? (side === 'x' ? widest + pushed + 0.6 : LINE) / (spacing * stride) : 0;
    const half = side === 'x' ? `;--half:${em(widthOf(label) / 2)}` : '';
    return `<span style="--at:${percent(at)};--room:${em(room)}${half}">${label}</span>`;
  });
  const size = side === 'y' ? ` style="width:${em(widest + 0.5)}"` : '';
  return `<div class="plot-ticks plot-${side}"${size}>${labels.join('')}</div>`;
}
