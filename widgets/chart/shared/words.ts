// Every word that a chart shows or reads out to an audience. Islands are given theirs with their data.

import type { WidgetContext } from 'astro-lectern/widget';

/** Each is a phrase of Lectern's table of languages. `{name}` stands for a value. */
const PHRASES = {
  line: 'Line chart',
  area: 'Area chart',
  bar: 'Bar chart',
  scatter: 'Scatter plot',
  histogram: 'Histogram',
  box: 'Box plot',
  chartOf: '{kind} of {subject}',
  by: '{y} by {x}',
  values: 'values',
  count: 'Count',
  value: 'Value',
  year: 'Year',
  period: 'Period',
  row: 'Row',
  group: 'Group',
  noLabel: 'NA',
  valueAt: '{value} at {place}',
  range: '{from} to {to}',
  span: 'from {from} to {to}',
  extremes: 'lowest {lowest}, highest {highest}',
  withMost: 'with most, {highest}',
  andMore: 'and {count} more',
  logScale: 'log scale',
  mean: 'Mean',
  median: 'Median',
  lowerWhisker: 'Lower whisker',
  lowerQuartile: 'Lower quartile',
  upperQuartile: 'Upper quartile',
  upperWhisker: 'Upper whisker',
  outliers: 'Outliers',
  referenceLines: 'Reference lines: {lines}',
  source: 'Source: {source}',
  chartValues: 'Chart values',
  someValues: 'Chart values: {shown} of {count} rows, evenly spread',
  noValue: 'no value',
  noValues: 'no values',
  horizon: 'Horizon chart {span}, in {bands} of {step} from {origin}',
  fewerBands: 'Fewer bands',
  moreBands: 'More bands',
  mirror: 'Mirror',
  offset: 'Offset',
};

export type ChartWords = Record<keyof typeof PHRASES, string>;

/** In the page's language. */
export const wordsOf = ({ word }: WidgetContext): ChartWords =>
  Object.fromEntries(Object.entries(PHRASES).map(([name, phrase]) => [name, word(phrase)])) as ChartWords;

export function fill(words: string, values: Record<string, string | number>): string {
  return words.replace(/\{(\w+)\}/g, (whole, name: string) => String(values[name] ?? whole));
}

export const bandCount = (count: number, { word }: WidgetContext): string => word('{count} band(s)', { count });
