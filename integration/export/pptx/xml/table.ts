import type { Cell, Table } from '../model.ts';
import { paragraphsXml } from './text.ts';
import { emu, fillXml, lineXml, placeXml, type SlideParts } from './units.ts';

const BORDERS = ['lnL', 'lnR', 'lnT', 'lnB'];
/** A column is often just as wide as its longest text, which must not wrap if the font is a hair wider. */
const SLACK = 6;

function cellXml(cell: Cell | undefined, row: number, column: number, parts: SlideParts): string {
  const isFirst = cell?.row === row && cell.column === column;
  const paragraphs = isFirst ? cell.paragraphs : [];
  const [first] = paragraphs;
  const box = cell ?? { x: 0, y: 0, width: 0, height: 0 };
  const left = first ? Math.min(...paragraphs.map(({ x, indent }) => x + Math.min(indent, 0))) : box.x;
  const right = first ? Math.max(...paragraphs.map(({ x, width }) => x + width)) : box.x + box.width;
  // Text that has no line to break may use all of its cell.
  const slack = paragraphs.every(({ height, lineHeight }) => height < 1.5 * lineHeight) ? box.width : SLACK;
  const margins = {
    marL: left - box.x - (first?.align === 'r' || first?.align === 'ctr' ? slack : 0),
    marR: box.x + box.width - right - (first?.align === 'r' ? 0 : slack),
    marT: first ? first.y - box.y : 0,
    marB: 0,
  };
  const spans = [
    cell?.row === row && cell.rows > 1 && ` rowSpan="${cell.rows}"`,
    cell?.column === column && cell.columns > 1 && ` gridSpan="${cell.columns}"`,
    cell && cell.column < column && ' hMerge="1"',
    cell && cell.row < row && ' vMerge="1"',
  ];
  const attributes = Object.entries(margins).map(([name, pixels]) => `${name}="${emu(Math.max(pixels, 0))}"`);
  return (
    `<a:tc${spans.filter(Boolean).join('')}><a:txBody><a:bodyPr/><a:lstStyle/>` +
    `${paragraphsXml(paragraphs, { ...box, x: left, width: right - left }, parts)}</a:txBody>` +
    `<a:tcPr ${attributes.join(' ')}>${BORDERS.map((tag, side) => lineXml(tag, cell?.borders[side])).join('')}` +
    `${fillXml(cell?.fill)}</a:tcPr></a:tc>`
  );
}

export function tableXml(table: Table, id: number, parts: SlideParts): string {
  const { widths, heights, cells } = table;
  // Each place that a merged cell covers has a cell in the file too.
  const covering = new Map<string, Cell>();
  for (const cell of cells)
    for (let row = cell.row; row < cell.row + cell.rows; row++)
      for (let column = cell.column; column < cell.column + cell.columns; column++)
        covering.set(`${row} ${column}`, cell);
  const rows = heights.map((height, row) => {
    const written = widths.map((_, column) => cellXml(covering.get(`${row} ${column}`), row, column, parts));
    return `<a:tr h="${emu(height)}">${written.join('')}</a:tr>`;
  });
  return (
    `<p:graphicFrame><p:nvGraphicFramePr><p:cNvPr id="${id}" name="Table ${id}"/><p:cNvGraphicFramePr/><p:nvPr/>` +
    `</p:nvGraphicFramePr><p:xfrm>${placeXml(table)}</p:xfrm><a:graphic>` +
    '<a:graphicData uri="http://schemas.openxmlformats.org/drawingml/2006/table">' +
    `<a:tbl><a:tblPr firstRow="${Number(table.hasHeader)}"/>` +
    `<a:tblGrid>${widths.map((width) => `<a:gridCol w="${emu(width)}"/>`).join('')}</a:tblGrid>` +
    `${rows.join('')}</a:tbl></a:graphicData></a:graphic></p:graphicFrame>`
  );
}
