import type { Drawing } from './draw.ts';
import type { Mark } from './layers.ts';
import { percent } from './shared/axis.ts';
import { toAxis } from './shared/axis-settings.ts';
import { shareOf } from './shared/scale.ts';

/** Outliers that are closer than this share of the axis are drawn as one. */
const FINEST = 1 / 500;

/** A box with its median, its whiskers and its outliers, placed by percentages. */
export function boxHtml({ x, x2 = x, base, top, value, box }: Mark, { data, xScale, yScale }: Drawing): string {
  if (!box) return '';
  const [across, along] = data.isTurned ? ['y', 'x'] : ['x', 'y'];
  const [breadth, length] = data.isTurned ? ['height', 'width'] : ['width', 'height'];
  const shareAt = (at: number): number => (data.isTurned ? shareOf(yScale.domain, at) : 1 - shareOf(yScale.domain, at));
  const place = (of: number): number => shareAt(toAxis(data.yAxis, of));
  const side = (share: number): number => shareOf(xScale.domain, x + (x2 - x) * share);
  const line = (from: number, to: number, start: number, end: number, rest = ''): string =>
    `<line ${across}1="${percent(side(from))}" ${across}2="${percent(side(to))}" ${along}1="${percent(start)}" ${along}2="${percent(end)}"${rest}/>`;
  const whisker = (start: number, end: number): string => line(0.5, 0.5, start, end) + line(0.32, 0.68, end, end);
  const [foot, head] = [shareAt(base), shareAt(top)];
  const dots = [...new Set(box.outliers.map((outlier) => Math.round(place(outlier) / FINEST) * FINEST))]
    .filter((share) => share >= 0 && share <= 1)
    .map((share) => `<circle c${across}="${percent(side(0.5))}" c${along}="${percent(share)}" r=".2em"/>`);
  return [
    '<g class="chart-box">',
    whisker(foot, place(box.low)),
    whisker(head, place(box.high)),
    `<rect ${across}="${percent(side(0))}" ${along}="${percent(Math.min(foot, head))}" ${breadth}="${percent(side(1) - side(0))}" ${length}="${percent(Math.abs(head - foot))}"/>`,
    line(0, 1, place(value), place(value), ' class="chart-median"'),
    ...dots,
    '</g>',
  ].join('');
}
