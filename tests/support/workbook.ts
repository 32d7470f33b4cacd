import { strToU8, zipSync } from 'fflate';

/** The least that makes an .xlsx file. A cell `[43831]` is a day number shown as a date. */
export function workbook(sheets: Record<string, unknown[][]>) {
  const cell = (value: unknown, place: string) => {
    if (Array.isArray(value)) return `<c r="${place}" s="1"><v>${value[0]}</v></c>`;
    if (typeof value === 'number') return `<c r="${place}"><v>${value}</v></c>`;
    return value ? `<c r="${place}" t="inlineStr"><is><t>${value}</t></is></c>` : '';
  };
  const sheet = (rows: unknown[][]) =>
    rows.map(
      (row, at) =>
        `<row r="${at + 1}">${row.map((value, column) => cell(value, `${'ABCD'[column]}${at + 1}`)).join('')}</row>`,
    );
  const each = (write: (name: string, id: number) => string) =>
    Object.keys(sheets)
      .map((name, at) => write(name, at + 1))
      .join('');
  const relations = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
  const files = {
    'xl/workbook.xml': `<workbook xmlns:r="${relations}"><sheets>${each((name, id) => `<sheet name="${name}" sheetId="${id}" r:id="s${id}"/>`)}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${each((_, id) => `<Relationship Id="s${id}" Type="${relations}/worksheet" Target="worksheets/sheet${id}.xml"/>`)}<Relationship Id="t" Type="${relations}/styles" Target="styles.xml"/></Relationships>`,
    'xl/styles.xml': '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs></styleSheet>',
    ...Object.fromEntries(
      Object.values(sheets).map((rows, at) => [
        `xl/worksheets/sheet${at + 1}.xml`,
        `<worksheet><sheetData>${sheet(rows).join('')}</sheetData></worksheet>`,
      ]),
    ),
  };
  return zipSync(Object.fromEntries(Object.entries(files).map(([path, text]) => [path, strToU8(text)])));
}
