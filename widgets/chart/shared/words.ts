// Every word that a chart shows or reads out to an audience. Islands are given theirs with their data.

/** `{name}` stands for a value. */
export const WORDS = {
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
  oneBand: '{count} band',
  bands: '{count} bands',
  fewerBands: 'Fewer bands',
  moreBands: 'More bands',
  mirror: 'Mirror',
  offset: 'Offset',
};

export function fill(words: string, values: Record<string, string | number>): string {
  return words.replace(/\{(\w+)\}/g, (whole, name: string) => String(values[name] ?? whole));
}

export const bandCount = (count: number): string => fill(count > 1 ? WORDS.bands : WORDS.oneBand, { count });
