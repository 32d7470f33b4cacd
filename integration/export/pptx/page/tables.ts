import type { Cell, Paragraph } from '../model.ts';
import type { Context, Found } from './context.ts';
import { markTaken } from './marks.ts';
import { bordersOf, bottomOf, boxIn, fillOf, rightOf, union } from './style.ts';

/** The lines of a grid, in order. Cells that meet across a border or a gap share one. */
function gridLines(starts: number[], end: number): number[] {
  const sorted = starts.toSorted((one, other) => one - other);
  return [...sorted.filter((start, index) => start - (sorted[index - 1] ?? -Infinity) > 1), end];
}

const linesBefore = (lines: number[], place: number): number => lines.filter((line) => line < place - 1).length;
const distances = (lines: number[]): number[] => lines.slice(1).map((line, index) => line - (lines[index] as number));

/** The grid comes from where the cells are drawn, so spans and a right-to-left order need no rules of their own. */
export function readTable(
  table: HTMLTableElement,
  context: Context,
  readContent: (element: Element, context: Context) => void,
): void {
  const { reading, scale } = context;
  const elements = [...table.rows].flatMap((row) => [...row.cells]).filter((cell) => cell.checkVisibility());
  if (table.caption) readContent(table.caption, context);
  if (elements.length === 0) return;
  const boxes = elements.map((cell) => boxIn(reading.frame, cell.getBoundingClientRect()));
  const whole = union(boxes);
  const xs = gridLines(
    boxes.map(({ x }) => x),
    rightOf(whole),
  );
  const ys = gridLines(
    boxes.map(({ y }) => y),
    bottomOf(whole),
  );

  const cells = elements.map((element): Cell => {
    const box = boxIn(reading.frame, element.getBoundingClientRect());
    const found: Found[] = [];
    readContent(element, { ...context, paragraphs: found });
    const row = element.parentElement as Element;
    // A row, a group of rows and the table lend a cell their fill, and the borders that it touches.
    const layers = [element, row, row.parentElement as Element, table];
    const borders = layers.map((layer) => {
      const outer = boxIn(reading.frame, layer.getBoundingClientRect());
      const gaps = [box.x - outer.x, rightOf(outer) - rightOf(box), box.y - outer.y, bottomOf(outer) - bottomOf(box)];
      return bordersOf(getComputedStyle(layer), scale).map((line, side) => ((gaps[side] ?? 0) < 4 ? line : undefined));
    });
    for (const layer of layers) markTaken(layer, 'box');
    const place = { row: linesBefore(ys, box.y), column: linesBefore(xs, box.x) };
    return {
      ...box,
      ...place,
      rows: Math.max(linesBefore(ys, bottomOf(box)) - place.row, 1),
      columns: Math.max(linesBefore(xs, rightOf(box)) - place.column, 1),
      paragraphs: found.map(({ paragraph }): Paragraph => ({ ...paragraph, ...boxIn(reading.frame, paragraph) })),
      fill: layers.map((layer) => fillOf(getComputedStyle(layer))).find(Boolean),
      borders: [0, 1, 2, 3].map((side) => borders.map((lines) => lines[side]).find(Boolean)),
    };
  });
  // Two cells share a border, and the one that is drawn last must not rub it out.
  const byPlace = new Map(cells.map((cell) => [`${cell.row} ${cell.column}`, cell]));
  for (const { row, column, rows, columns, borders } of cells) {
    const [below, beside] = [byPlace.get(`${row + rows} ${column}`), byPlace.get(`${row} ${column + columns}`)];
    if (below) below.borders[2] = borders[3] ??= below.borders[2];
    if (beside) beside.borders[0] = borders[1] ??= beside.borders[0];
  }
  const hasHeader = table.tHead?.checkVisibility() ?? false;
  reading.tables.push({ kind: 'table', ...whole, widths: distances(xs), heights: distances(ys), hasHeader, cells });
}
