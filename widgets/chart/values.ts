// What a chart draws, as a table.
import type { ChartData } from './data.ts';
import type { Layer, Mark } from './layers.ts';
import type { Format } from './shared/format.ts';
import { repeatedX } from './shared/series.ts';
import { seriesTable, type ValueTable } from './shared/value-table.ts';
import type { ChartWords } from './shared/words.ts';

const MOST_OUTLIERS = 20;

export const nameOf = ({ panels, groups }: ChartData, { panel, group }: Pick<Layer, 'panel' | 'group'>): string =>
  [...new Set([panels[panel], groups[group]])].filter(Boolean).join(' · ');

/** A box's numbers, each with its name, from the top. */
export function boxFacts({ box, value }: Mark, format: Format, words: ChartWords): [name: string, value: string][] {
  if (!box) return [];
  return [
    [words.upperWhisker, format(box.high)],
    [words.upperQuartile, format(box.upper)],
    [words.median, format(value)],
    [words.lowerQuartile, format(box.lower)],
    [words.lowerWhisker, format(box.low)],
    [words.count, String(box.count)],
  ];
}

function boxTable(data: ChartData, layers: Layer[], format: Format): ValueTable {
  const boxes = layers.flatMap((layer) => layer.marks.map((mark) => ({ mark, name: nameOf(data, layer) })));
  const rows = boxes.map(({ mark, name }) => {
    const outliers = mark.box?.outliers ?? [];
    const listed =
      outliers.slice(0, MOST_OUTLIERS).map(format).join('; ') + (outliers.length > MOST_OUTLIERS ? '; …' : '');
    return [
      [...new Set([mark.label, name])].filter(Boolean).join(' · ') || data.yName,
      ...boxFacts(mark, format, data.words).map(([, text]) => text),
      listed,
    ];
  });
  const facts = boxes[0] ? boxFacts(boxes[0].mark, format, data.words).map(([name]) => name) : [];
  return {
    columns: [data.x.name || data.words.group, ...facts, data.words.outliers],
    length: rows.length,
    rowAt: (index) => rows[index] ?? [],
  };
}

/** A row for each bar's place, and a column for each group. */
function barTable(data: ChartData, layers: Layer[], format: Format): ValueTable {
  const inOrder = layers.flatMap(({ marks }) => marks).sort((a, b) => a.x - b.x);
  const labels = [...new Set(inOrder.map(({ label }) => label))];
  const values = layers.map(({ marks }) => new Map(marks.map(({ label, value }) => [label, format(value)])));
  const none = data.type === 'histogram' ? format(0) : data.words.noValue;
  return {
    columns: [data.x.name || data.words.group, ...layers.map((layer) => nameOf(data, layer) || data.yName)],
    length: labels.length,
    rowAt: (index) => [labels[index] ?? '', ...values.map((column) => column.get(labels[index] ?? '') ?? none)],
  };
}

/** A row for each point. */
function pointTable(data: ChartData, formatX: Format, format: Format): ValueTable {
  const { parts } = data;
  const isGrouped = parts.length > 1;
  return {
    columns: [...(isGrouped ? [data.words.group] : []), data.x.name || data.words.row, data.yName || data.words.value],
    length: parts.reduce((sum, { x }) => sum + x.length, 0),
    rowAt(index) {
      let row = index;
      const part = parts.find(({ x }) => row < x.length || void (row -= x.length));
      const value = part?.y[row] ?? Number.NaN;
      const point = [formatX(part?.x[row] ?? 0), Number.isNaN(value) ? data.words.noValue : format(value)];
      return part && isGrouped ? [nameOf(data, part), ...point] : point;
    },
  };
}

export function valuesOf(data: ChartData, layers: Layer[], formatX: Format, format: Format): ValueTable {
  const { type, parts } = data;
  if (type === 'box') return boxTable(data, layers, format);
  if (type === 'bar' || type === 'histogram') return barTable(data, layers, format);
  if (type === 'scatter' || repeatedX(parts) !== undefined) return pointTable(data, formatX, format);
  const named = parts.map((part) => ({ ...part, name: nameOf(data, part) || data.yName }));
  return seriesTable(data.x.name, named, formatX, format, data.words);
}
