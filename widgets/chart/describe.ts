import { greatest, least } from 'd3-array';
import type { ChartData } from './data.ts';
import type { Layer, Mark } from './layers.ts';
import { listed } from './shared/figure.ts';
import type { Format } from './shared/format.ts';

const KINDS = {
  line: 'Line chart',
  area: 'Area chart',
  bar: 'Bar chart',
  scatter: 'Scatter plot',
  histogram: 'Histogram',
};
const FEW_BARS = 8;

/** The chart in words: what is drawn against what, and the extremes of each group. */
export function describe({ type, x, yName, groups, panels }: ChartData, layers: Layer[], format: Format): string {
  const at = (mark: Mark | undefined): string => (mark ? `${format(mark.value)} at ${mark.label}` : '');
  const summary = (marks: Mark[]): string => {
    const highest = at(greatest(marks, ({ value }) => value));
    const span = `from ${marks[0]?.label.split(' to ')[0]} to ${marks.at(-1)?.label.split(' to ').at(-1)}`;
    if (type === 'histogram') return `${span}, with most, ${highest}`;
    if (marks.length === 1 || (type === 'bar' && marks.length <= FEW_BARS)) return marks.map(at).join(', ');
    return `${span}, lowest ${at(least(marks, ({ value }) => value))}, highest ${highest}`;
  };
  const parts = layers.map(({ panel, group, marks }) => {
    const name = [...new Set([panels[panel], groups[group]])].filter(Boolean).join(', ');
    return `${name && `${name}: `}${summary(marks.filter(({ value }) => !Number.isNaN(value)))}`;
  });
  const subject = type === 'histogram' ? x.name : [yName || 'values', x.name].filter(Boolean).join(' by ');
  return `${KINDS[type]} of ${subject}${layers.length > 1 ? '.' : ':'} ${listed(parts)}.`;
}
