import type { Drawing } from './draw.ts';
import type { Layer, Mark } from './layers.ts';
import type { Format } from './shared/format.ts';
import { shareOf } from './shared/scale.ts';
import { boxFacts, nameOf } from './values.ts';

/** A mark's text, and its box in thousandths of its panel. A point's box has no size. */
export type Tip = [
  x: string,
  y: string | [name: string, value: string][],
  left: number,
  top: number,
  width?: number,
  height?: number,
];

/** What the island is given. */
export interface IslandParams {
  label: string;
  xName: string;
  yName: string;
  /** Whether the pointer's distance along x counts for more than that along y, as it does on a line. */
  followsX: boolean;
  layers: { panel: number; name: string; color: string; tips: Tip[] }[];
}

export function tipsOf(
  layers: Layer[],
  { data, xScale, yScale, colorOf }: Drawing,
  format: Format,
): IslandParams['layers'] {
  const thousandths = (share: number): number => Math.round(Math.max(0, Math.min(1, share)) * 1000);
  const tipOf = (mark: Mark): Tip => {
    const { x, x2, base, top, label, value } = mark;
    const [start, height] = [shareOf(xScale.domain, x), shareOf(yScale.domain, top)];
    if (x2 === undefined) return [label, format(value), thousandths(start), thousandths(1 - height)];
    const [breadth, foot] = [shareOf(xScale.domain, x2) - start, shareOf(yScale.domain, base)];
    const length = Math.abs(height - foot);
    const box = data.isTurned
      ? [Math.min(foot, height), start, length, breadth]
      : [start, 1 - Math.max(foot, height), breadth, length];
    return [
      label,
      mark.box ? boxFacts(mark, format, data.words) : format(value),
      ...(box.map(thousandths) as [number, number, number, number]),
    ];
  };
  return layers.map(({ panel, group, marks }) => ({
    panel,
    name: nameOf(data, { panel, group }),
    color: colorOf(group),
    tips: marks.filter(({ value, top }) => !Number.isNaN(value + top)).map(tipOf),
  }));
}
