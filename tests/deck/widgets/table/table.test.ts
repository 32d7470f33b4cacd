import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import { csvFormatRows } from 'd3-dsv';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { loadTable } from '../../../../integration/deck/widgets/table/table.ts';
import { Problem, Report } from '../../../../integration/base/diagnostics.ts';
import { Project } from '../../../../integration/base/project.ts';
import { makeFolder } from '../../../support/files.ts';

const root = makeFolder({ 'huge.csv': 'x,y\n', '.secret.csv': 'x,y\n1,2' });

/** `data:` stands on line 100 of a deck, so inline text starts on line 101. */
function open(data: unknown) {
  const report = new Report();
  const place = { file: join(root, 'talk.deck.md'), line: 100 };
  return { table: loadTable(data, { project: new Project(root), report, folders: [root], place }), report };
}
const rowsOf = (data: unknown) => open(data).table.rows();
const column = (cells: string[], name = 'v', delimiter = '\t') =>
  open([`k${delimiter}${name}`, ...cells.map((cell) => `a${delimiter}${cell}`)].join('\n'));
const iso = (times: Float64Array) =>
  [...times].map((time) => new Date(time).toJSON()?.replace(/(T00:00)?:00.000Z/, ''));

function problem(work: () => unknown) {
  try {
    work();
  } catch (error) {
    if (error instanceof Problem) return error.diagnostic;
    throw error;
  }
  throw new Error('Nothing failed.');
}

describe('delimited text', () => {
  test.each(
    Object.entries({
      'a title above': 'Rain, by year\n\nyear,mm\n2000,1.5\n2001,2',
      'a padded title': 'Rain,\n,\nyear,mm\n2000,1.5\n2001,2',
      'a title and semicolons': 'Rain, by year\nMeasured, daily\nyear;mm\n2000;1,5\n2001;2,0',
      'facts above': 'Station,12\nyear,mm\n2000,1.5\n2001,2',
      'a declared separator': 'sep=|\nyear|mm\n2000|1.5\n2001|2',
      'comments and empty rows': '# From the gauge\nyear,mm\n\n2000,1.5\n,\n# a pause\n2001,2\n\n',
      'spaces and quotes': ' "year" , "mm" \n 2000, "1.5"\n2001 ,2',
      'a closing delimiter': 'year,mm,\n2000,1.5,\n2001,2,',
      'a row of units': 'year,mm\n,(mm)\n2000,1.5\n2001,2',
      'a total and a source': 'year,mm\n2000,1.5\n2001,2\nTotal,3.5\n\nSource: the gauge',
      'a repeated header': 'year,mm\n2000,1.5\nyear,mm\n2001,2',
      "NumPy's header": '# year,mm\n2000,1.5\n2001,2',
      "R's write.table": '"year" "mm"\n2000 1.5\n2001 2',
    }),
  )('reads %s', (name, text) => {
    const { table, report } = open(text);
    expect(table.rows()).toEqual([
      { year: 2000, mm: 1.5 },
      { year: 2001, mm: 2 },
    ]);
    const leavesOut = /title|facts|comments|units|total|repeated/.test(name);
    expect([...new Set(report.diagnostics.map(({ severity }) => severity))]).toEqual(leavesOut ? ['notice'] : []);
  });

  test.each(['"","mpg"\n"Fiat",32.4\n"Volvo",21', '"mpg"\n"Fiat",32.4\n"Volvo",21'])(
    'names the row names in %j',
    (text) => {
      expect(rowsOf(text)).toEqual([
        { row: 'Fiat', mpg: 32.4 },
        { row: 'Volvo', mpg: 21 },
      ]);
    },
  );

  test('takes years for names, and numbers the columns of a file with no header', () => {
    expect(open('Rain\ncity,2000,2001\nOslo,1.5,2\nRome,3,4').table.columns).toEqual(['city', '2000', '2001']);
    expect(rowsOf('1,2\n3,4')).toEqual([
      { V1: 1, V2: 2 },
      { V1: 3, V2: 4 },
    ]);
    expect(open('a,a,,b\n1,2,3,4').table.columns).toEqual(['a', 'a (2)', 'V3', 'b']);
  });

  test('loses no early row to a gap or a slip', () => {
    expect(open('name,score\na,1\nb,oops\nc,3').table.texts('name')).toEqual(['a', 'b', 'c']);
    expect(open(',team,score\na,x,\nb,y,3\nc,y,4').table.texts('row')).toEqual(['a', 'b', 'c']);
  });

  test('is not misled by another delimiter in the values', () => {
    expect(rowsOf('n,tags\n1,a;b\n2,c;d')[0]).toEqual({ n: 1, tags: 'a;b' });
    expect(rowsOf('mm\n1,5\n2\n3,25')).toEqual([{ mm: 1.5 }, { mm: 2 }, { mm: 3.25 }]);
  });

  test('fills a short row, and warns of a long one', () => {
    const { table, report } = open('a,b,c\n1,2,3\n4,5\n6,7,8,9\n1,1,1');
    expect(table.rows()[1]).toEqual({ a: 4, b: 5, c: null });
    expect(report.diagnostics).toMatchObject([{ line: 104, message: expect.stringContaining('"9" is left out') }]);
  });

  test('keeps codes as text and reads logicals', () => {
    expect(rowsOf('zip,ok,__proto__\n02134,TRUE,1\n10001,NA,2')).toEqual([
      { zip: '02134', ok: true },
      { zip: '10001', ok: null },
    ]);
  });

  test('gives the line of a quote that is never closed', () => {
    expect(problem(() => open('a,b\n1,x\n2,"y\n3,z'))).toMatchObject({
      line: 103,
      message: 'A quote on this line is never closed.',
    });
  });

  test('reads back whatever d3-dsv writes', () => {
    const text = fc.string({ unit: fc.constantFrom('x', ',', '"', '\n', ' ', 'é') }).map((inner) => `<${inner}>`);
    fc.assert(
      fc.property(fc.array(fc.tuple(fc.integer(), text), { minLength: 1 }), (rows) => {
        const written = csvFormatRows([['n', 'text'], ...rows.map((row) => row.map(String))]);
        expect(rowsOf(written)).toEqual(rows.map(([n, text]) => ({ n, text })));
      }),
      { seed: 1 },
    );
  });

  test('throws nothing but a diagnostic', () => {
    const unit = fc.constantFrom(...',;\t"\n\n .-/:#[]{}%', '1', '12', '2020', 'a', 'NA', 'Jan', 'sep=');
    const failures: unknown[] = [];
    const read = (text: string) => {
      const { table } = open(`${text}\n.\n.`.slice(0, text.includes('\n') ? -4 : undefined));
      table.toJSON();
      for (const name of table.columns) table[table.typeOf(name) === 'number' ? 'numbers' : 'dates'](name);
    };
    fc.assert(
      fc.property(fc.string({ unit, maxLength: 40, size: 'max' }), (text) => {
        try {
          read(text);
        } catch (error) {
          failures.push(error);
        }
      }),
      { seed: 1, numRuns: 1000 },
    );
    expect(failures.filter((error) => !(error instanceof Problem))).toEqual([]);
  });
});

describe('numbers', () => {
  test.each([
    [
      ['1,234.5', '1,000,000', '12,34,567'],
      [1234.5, 1e6, 1234567],
    ],
    [
      ['1.234,5', '2,25', '1.000'],
      [1234.5, 2.25, 1000],
    ],
    [
      ['1 234,5', '1\u202F000'],
      [1234.5, 1000],
    ],
    [
      ["1'234.5", '$12', '-€3.5', '4 €', '(7)', '−2'],
      [1234.5, 12, -3.5, 4, -7, -2],
    ],
    [
      ['12.5%', '-3 %', '1e+05', '.5', '+1', '0.1234567890123456789'],
      [12.5, -3, 1e5, 0.5, 1, 0.12345678901234568],
    ],
    [
      ['1', 'NA', '', '#N/A', '#DIV/0!', '-', 'Inf', 'null'],
      [1, ...Array(7).fill(Number.NaN)],
    ],
  ])('reads %j', (cells, numbers) => {
    const { table, report } = column(cells);
    expect([...table.numbers('v')]).toEqual(numbers);
    expect(report.diagnostics).toEqual([]);
  });

  test('are exactly what Number gives', () => {
    const written = fc.tuple(fc.double({ min: -1e9, max: 1e9, noNaN: true }), fc.integer({ min: 4, max: 9 }));
    fc.assert(
      fc.property(written, ([value, digits]) => {
        expect(column(['0.5', value.toFixed(digits)]).table.numbers('v')[1]).toBe(Number(value.toFixed(digits)));
      }),
      { seed: 1, numRuns: 300 },
    );
  });

  test('settles 1,200 by the other columns or the delimiter, and otherwise warns', () => {
    expect(open('a\tb\n1,200\t0,5\n').table.numbers('a')[0]).toBe(1.2);
    expect(column(['1,200'], 'v', ';').table.numbers('v')[0]).toBe(1.2);
    expect(column(['1.200', '56'], 'v', ';').table.numbers('v')[0]).toBe(1200);
    expect(column(['"1,200"'], 'v', ',').table.numbers('v')[0]).toBe(1200);
    const { table, report } = column(['1,250', '3,125']);
    expect(table.numbers('v')[0]).toBe(1250);
    expect(report.diagnostics).toMatchObject([
      { line: 102, message: expect.stringContaining('can be read in two ways') },
    ]);
  });

  test.each(['about 3', '0x1F', '1.2.3', '1,5'])('refuses %s with its line', (cell) => {
    const { table } = open(`k\tv\n"two\nlines"\t1.5\n\nb\t2.5\nc\t${cell}`);
    expect(problem(() => table.numbers('v'))).toMatchObject({
      line: 106,
      message: expect.stringContaining(`"${cell}" in the column "v" is not a number`),
    });
  });
});

describe('dates', () => {
  test.each([
    ['2000-01-31', '2000-01-31'],
    ['2000-02', '2000-02-01'],
    ['2000/1/5', '2000-01-05'],
    ['2000-01-31 10:30', '2000-01-31T10:30'],
    ['2000-01-31T10:30:00.000Z', '2000-01-31T10:30'],
    ['2000-01-31T10:30:00+02:00', '2000-01-31T08:30'],
    ['Jan 1 2000', '2000-01-01'],
    ['Monday, January 3rd, 2000', '2000-01-03'],
    ['5-Mar-99', '1999-03-05'],
    ['Mar 2000', '2000-03-01'],
    ['3. März 2000', '2000-03-03'],
    ['2000 Q3', '2000-07-01'],
    ['Q2 2000', '2000-04-01'],
    ['2000M02', '2000-02-01'],
    ['03.04.2020', '2020-04-03'],
    ['4/25/2020 1:05 PM', '2020-04-25T13:05'],
    ['2000年1月2日', '2000-01-02'],
    ['946684800', '2000-01-01'],
    ['9.466848e+08', '2000-01-01'],
    ['946684800000', '2000-01-01'],
    ['20000131', '2000-01-31'],
    ['36526', '2000-01-01'],
  ])('reads %s', (cell, expected) => {
    const { table } = column([cell, 'NA'], 'date');
    expect(table.typeOf('date')).toBe('date');
    expect(iso(table.dates('date'))).toEqual([expected, undefined]);
  });

  test('reads years, and leaves large counts as numbers', () => {
    expect(iso(column(['1999', '2000']).table.dates('v'))).toEqual(['1999-01-01', '2000-01-01']);
    expect(column(['946684801', '1200000000', '331000000'], 'population').table.typeOf('population')).toBe('number');
    expect(column(['946684800', '949363200', '951868800']).table.typeOf('v')).toBe('date');
  });

  test('lets any date in the column settle the order of day and month', () => {
    expect(iso(column(['03/04/2020', '25/04/2020']).table.dates('v'))[0]).toBe('2020-04-03');
    expect(iso(column(['03/04/2020', '04/25/2020']).table.dates('v'))[0]).toBe('2020-03-04');
    expect(problem(() => column(['25/04/2020', '04/26/2020']).table.dates('v'))).toMatchObject({
      line: 103,
      message: expect.stringContaining('with the day first'),
    });
  });

  test('asks for a dateFormat where none does, and takes the one that it suggests', () => {
    const { table } = column(['03/04/2020 9:30', '05/04/2020 10:00']);
    const { hint, line } = problem(() => table.dates('v'));
    const formats = [...hint.matchAll(/dateFormat: "(.*?)"/g)].map(([, format]) => format);
    expect(line).toBe(100);
    expect(formats.map((format) => iso(table.dates('v', format))[0])).toEqual(['2020-04-03T09:30', '2020-03-04T09:30']);
    expect(iso(table.dates('v', 'DD/MM/YYYY HH:mm'))[0]).toBe('2020-04-03T09:30');
  });

  test('refuses a day that the calendar lacks', () => {
    expect(problem(() => column(['2021-02-28', '2021-02-29']).table.dates('v')).line).toBe(103);
    expect(problem(() => column(['28/02/2021', '31/02/2021']).table.dates('v', '%d/%m/%Y')).line).toBe(103);
  });
});

describe('JSON', () => {
  test.each([
    '[{"x": 1, "y": 2},\n{"x": 3, "y": null}]',
    '{"x": [1, 3],\n"y": [2]}',
    '[["x", "y"],\n[1, 2], [3, null]]',
    '{"x": 1, "y": 2}\n{"x": 3}',
    '{"title": "Rain",\n"data": [{"x": 1, "y": 2}, {"x": 3, "y": NaN},]} // saved by hand',
    '{"columns": ["x", "y"], "index": [0, 1],\n"data": [[1, 2], [3, null]]}',
    '{"x": {"0": 1, "1": 3},\n"y": {"0": 2, "1": null}}',
  ])('reads %s', (text) => {
    expect(rowsOf(text)).toEqual([
      { x: 1, y: 2 },
      { x: 3, y: null },
    ]);
  });

  test('takes dates and typed arrays from a component', () => {
    const { table } = open({ day: [new Date(0), new Date(86_400_000)], y: Float32Array.of(1, 2) });
    expect(iso(table.dates('day'))).toEqual(['1970-01-01', '1970-01-02']);
    expect([...table.numbers('y')]).toEqual([1, 2]);
  });

  test('hands on a tree as it is', () => {
    const tree = { name: 'root', children: [{ name: 'leaf' }] };
    const graph = { nodes: [{ id: 1 }], links: [{ source: 1 }] };
    expect(open(tree).table.toJSON()).toEqual(tree);
    expect(open(graph).table.toJSON()).toEqual(graph);
    expect(problem(() => open(graph).table.columns).message).toBe('This data is not a table.');
  });

  test('gives the line of a fault', () => {
    expect(problem(() => open('[{"x": 1},\n{"x": 2}\n{"x": 3}]')).line).toBe(103);
    expect(problem(() => open('[{"x": 1},\n{"x": "two"},\n{"x": 3}]').table.numbers('x')).line).toBe(102);
  });
});

describe('names and files', () => {
  test('finds a column as R renamed it, and lists the real ones for a wrong name', () => {
    const { table } = open('Body Mass,SP500\n1,2');
    expect([...table.numbers('body.mass')]).toEqual([1]);
    expect(problem(() => table.numbers('SP50'))).toMatchObject({
      message: 'The data has no column "SP50". Its columns are "Body Mass", "SP500".',
      hint: 'Did you mean "SP500"? Name one of these.',
    });
  });

  test.each([
    ['none.csv', 'There is no data file "none.csv".'],
    ['https://example.org/a.csv', 'is on another host'],
    ['.secret.csv', 'dotfile'],
    [undefined, 'There is no data.'],
  ])('refuses %s', (data, message) => {
    expect(problem(() => open(data)).message).toContain(message);
  });

  test('refuses a vast table of short rows', () => {
    expect(problem(() => open(Array.from({ length: 10_001 }, (_, index) => ({ [index]: 1 })))).message).toContain(
      'more cells than the limit',
    );
  });

  test('refuses a file over the limit without reading it', () => {
    truncateSync(join(root, 'huge.csv'), 201 * 1024 * 1024);
    expect(problem(() => open('huge.csv')).message).toContain('over the limit of 200 MB');
  });
});
