import { greatest, least } from 'd3-array';
import type { ChartData } from './data.ts';
import type { Layer, Mark } from './layers.ts';
import { listed } from './shared/figure.ts';
import type { Format } from './shared/format.ts';
import { fill } from './shared/words.ts';

const FEW_BARS = 8;

/** The chart in words: what is drawn against what, and the extremes of each group. */
export function describe(
  { type, x, yName, groups, panels, words }: ChartData,
  layers: Layer[],
  format: Format,
): string {
  const at = (mark: Mark | undefined): string => {
    const value = `${type === 'box' ? `${words.median.toLowerCase()} ` : ''}${format(mark?.value ?? 0)}`;
    return mark?.label ? fill(words.valueAt, { value, place: mark.label }) : value;
  };
  const summary = (marks: Mark[]): string => {
    const [first, last] = [marks[0], marks.at(-1)];
    if (!first || !last) return words.noValues;
    const highest = at(greatest(marks, ({ value }) => value));
    const span = fill(words.span, { from: first.ends?.[0] ?? first.label, to: last.ends?.[1] ?? last.label });
    if (type === 'histogram') return `${span}, ${fill(words.withMost, { highest })}`;
    if (marks.length === 1 || ((type === 'bar' || type === 'box') && marks.length <= FEW_BARS))
      return marks.map(at).join(', ');
    return `${span}, ${fill(words.extremes, { lowest: at(least(marks, ({ value }) => value)), highest })}`;
  };
  const parts = layers.map(({ panel, group, marks }) => {
    const name = [...new Set([panels[panel], groups[group]])].filter(Boolean).join(', ');
    return `${name && `${name}: `}${summary(marks.filter(({ value }) => !Number.isNaN(value)))}`;
  });
  const y = yName || words.values;
  const subject = type === 'histogram' ? x.name : x.name ? fill(words.by, { y, x: x.name }) : y;
  return `${fill(words.chartOf, { kind: words[type], subject })}${layers.length > 1 ? '.' : ':'} ${listed(parts, words)}.`;
}
