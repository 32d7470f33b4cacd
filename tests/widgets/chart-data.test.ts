// What is drawn from data as people bring it. The files have the shapes of real downloads, and made-up values.
import { describe, expect, test } from 'vitest';
import { renderWidget } from '../support/charts.ts';
import { textsOf } from '../support/deck.ts';
import { workbook } from '../support/workbook.ts';

/** `table` is the chart's table for screen readers, a row a line. `said` has the messages and their hints. */
async function draw(content: string | Uint8Array, params = {}, name = 'chart') {
  const file = typeof content === 'string' ? 'a.csv' : 'a.xlsx';
  const drawn = await renderWidget(name, { data: file, ...params }, { [file]: content });
  const rows = [...(drawn.widget?.querySelectorAll('.plot-values tr') ?? [])];
  return {
    ...drawn,
    table: rows.map((row) => textsOf(row, 'th, td').join(' | ')),
    said: drawn.diagnostics
      .map(({ severity, line, message, hint }) => `${severity} ${line}: ${message} ${hint}`)
      .join('\n'),
    faults: drawn.diagnostics.filter(({ severity }) => severity !== 'notice').map(({ message }) => message),
  };
}
const bars = (content: string, params = {}) => draw(content, { type: 'bar', ...params });
const withKeys = (keys: string[], name = 'k') =>
  [`${name},v`, ...keys.map((key, row) => `${key},${row + 1}`)].join('\n');

describe('rows', () => {
  test('a word among the first values is no header', async () => {
    const text = 'name,score\nAnn,absent\nBob,5\nCy,6';
    expect((await bars(text)).said).toMatch(/^error 2: "absent" .*missing: \["absent"\].*header: 2/);
    const { table, said } = await bars(text, { missing: 'absent' });
    expect(table).toEqual(['name | score', 'Bob | 5', 'Cy | 6']);
    expect(said).toMatch(/One row has no value for "score" and is not drawn: line 2/);
  });

  test.each(['*Cy', '#1', 'Total Oil', 'Notes'])('a last row %s is drawn', async (name) => {
    const { table, said } = await bars(`k,v\nAnn,1\n${name},30`);
    expect([table.at(-1), said]).toEqual([`${name} | 30`, '']);
  });

  test('a total is left out and told of, unless it is not the sum', async () => {
    const text = 'k,v\na,1\nb,2\nTotal,3';
    const guessed = await bars(text);
    expect(guessed.table).toEqual(['k | v', 'a | 1', 'b | 2']);
    expect(guessed.said).toMatch(/^notice 4: .* as a total.*skip: \[\]/);
    expect((await bars(text, { skip: [] })).table.at(-1)).toBe('Total | 3');
    expect((await bars('k,v\nmen,5\nwomen,7\nTotal,6')).table.at(-1)).toBe('Total | 6');
  });

  test('bars that would add a total to its parts warn', async () => {
    const { faults } = await bars('k,sex,v\na,F,1\na,M,2\na,Total,3\nb,F,1', { x: 'k', y: 'v' });
    expect(faults).toEqual([expect.stringContaining('"sex" calls some of them totals')]);
  });

  test('a header under another row of words is known by its names', async () => {
    expect((await bars('Class,Results\nname,score\nBob,5')).table).toEqual(['name | score', 'Bob | 5']);
  });

  test('the values may come before their labels or dates', async () => {
    expect((await bars('v,k\n5,a\n7,b')).table).toEqual(['k | v', 'a | 5', 'b | 7']);
    expect((await draw('v,day\n5,2020-01-02')).table).toEqual(['day | v', 'Jan 2, 2020 | 5']);
  });

  test('rows with no label are told of', async () => {
    expect((await bars('k,v\na,1\n,2\n,4')).said).toMatch(/2 rows have no "k", and are drawn together as "NA"/);
  });

  test('a first row of a name and a number is data', async () => {
    expect((await bars('Ann,5\nBob,6')).table).toEqual(['V1 | V2', 'Ann | 5', 'Bob | 6']);
    expect((await bars('Ann,5\nBob,6', { header: 1 })).table).toEqual(['Ann | 5', 'Bob | 6']);
  });

  test('`skip` takes a count of lines at the top, or a list', async () => {
    expect((await bars('1,2\n3,4\nk,v\na,1', { skip: 2 })).table).toEqual(['k | v', 'a | 1']);
    expect((await bars('k,v\na,1\nb,2\nc,3\nd,4', { skip: [2, '4-5'] })).table).toEqual(['k | v', 'b | 2']);
  });

  test('a row with no x, and a column that is not drawn, are told of', async () => {
    const { said } = await draw('x,y,note\n1,2,a\n,3,b\n4,5,c');
    expect(said).toMatch(/The column "note" is not drawn[^]*no value for "x" and is not drawn: line 3/);
  });
});

describe('labels', () => {
  test.each([
    [['02134', '94110']],
    [['2009-10', '2010-11']],
    [['1', '2', '3+']],
    [['None', '1', '2']],
    [['1.1', '1.10']],
    [['2020 Q1', '2020 Q2']],
    [['May 5', 'May 6']],
    [['5K', '10K']],
    [Array.from({ length: 40 }, (_, index) => String(10_001 + index * index * 7))],
  ])('bars keep %j', async (keys) => {
    const { widget, faults } = await bars(withKeys(keys));
    expect([textsOf(widget, '.plot-x span'), widget.querySelectorAll('rect').length, faults]).toEqual([
      keys,
      keys.length,
      [],
    ]);
  });

  test('`types` makes labels of any column', async () => {
    const { table } = await draw(withKeys(['94110', '10001']), { types: { k: 'text' } });
    expect(table.slice(1)).toEqual(['94110 | 1', '10001 | 2']);
  });
});

describe('numbers', () => {
  test('multiples are read, and units are not taken for counts', async () => {
    for (const params of [{}, { x: 'k' }]) {
      expect((await bars('k,v\na,1.2M\nb,300K', params)).table.slice(1)).toEqual(['a | 1,200,000', 'b | 300,000']);
      expect((await bars('k,v\na,12 kg\nb,3 kg', params)).faults).toEqual([expect.stringContaining('"12 kg"')]);
    }
    expect((await bars('k,v\na,12 kg\nb,3 kg', { y: 'v' })).said).toMatch(/^error 2: "12 kg"/);
  });

  test('a code for a missing value is a gap if the file says so, and otherwise a warning', async () => {
    const text = 'year,v\n2000,1\n2001,-99.99\n2002,3';
    expect((await draw(`# Missing months are denoted by -99.99.\n${text}`)).table[2]).toBe('2001 | no value');
    expect((await draw(text)).said).toMatch(/^warning 3: .*missing: \[-99.99\]/);
    expect(await draw(text, { missing: [-99.99] })).toMatchObject({ said: '', table: { 2: '2001 | no value' } });
    expect(await draw(text, { missing: [] })).toMatchObject({ said: '', table: { 2: '2001 | −99.99' } });
  });

  test('`decimal` and `delimiter` settle what the file does not', async () => {
    expect(await bars('k\tv\na\t1,250', { decimal: ',' })).toMatchObject({ said: '', table: { 1: 'a | 1.25' } });
    expect((await bars('k v\na 5', { delimiter: 'space' })).table).toEqual(['k | v', 'a | 5']);
  });
});

describe('dates', () => {
  test.each(['Lifetime Gross', 'Run time', 'Sales to date', 'updates', 'Candidate votes'])(
    '%s stays a number',
    async (name) => {
      const { table } = await draw(withKeys(['936662225', '158373000', '760507625'], name));
      expect(table[3]).toBe('936,662,225 | 1');
    },
  );

  test.each([
    [['202011', '202012', '202101'], {}, 'Nov 2020'],
    [['2020-W05', '2020-W06'], {}, 'Jan 27, 2020'],
    [['2020-S2', '2021-S1'], {}, 'Jul 2020'],
    [['15000', '15001'], {}, 'Jan 26, 2011'],
    [['15000', '15001'], { dateFormat: 'Excel' }, 'Jan 24, 1941'],
    [['15000', '15001'], { types: { Date: 'number' } }, '15,000'],
    [['2020-01-06 00:00:00+09:00', '2020-01-07 00:00:00+09:00'], {}, 'Jan 6, 2020'],
    [['2020-03-06 00:00:00-05:00', '2020-03-09 00:00:00-04:00'], {}, 'Mar 6, 2020'],
    [['2020-01-06 00:00:00+09:00'], { timeZone: 'UTC' }, 'Jan 5, 2020, 15:00'],
    [['2020-01-06T10:00+09:00', '2020-01-06T09:00+01:00'], {}, 'Jan 6, 2020, 01:00'],
    [['2020-07-01T12:00:00Z'], { timeZone: 'America/New_York' }, 'Jul 1, 2020, 08:00'],
    [['2020-07-01 12:00'], { timeZone: 'America/New_York' }, 'Jul 1, 2020, 12:00'],
    [['1578236400'], { timeZone: 'Asia/Tokyo' }, 'Jan 6, 2020'],
  ])('%j with %j starts at %s', async (keys, params, first) => {
    const { table, faults } = await draw(withKeys(keys, 'Date'), params);
    expect([table[1], faults]).toEqual([`${first} | 1`, []]);
  });
});

const WORLD_BANK = `\uFEFF"Data Source","World Development Indicators",

"Last Updated Date","2024-06-28",

"Country Name","Country Code","Indicator Name","Indicator Code","2019","2020","2021",
"Chile","CHL","Sheep (millions)","AG.SHP","1.5","2","",
"Korea, Rep.","KOR","Sheep (millions)","AG.SHP","3","4","5",
"Peru","PER","Sheep (millions)","AG.SHP","6","7","8",
`;

describe.each(['chart', 'horizon'])('a %s draws downloads as they come', (name) => {
  test.each(
    Object.entries({
      'the World Bank': [
        WORLD_BANK,
        'Year | Chile | Korea, Rep. | Peru',
        '2019 | 1.5 | 3 | 6',
        '2020 | 2 | 4 | 7',
        '2021 | no value | 5 | 8',
      ],
      "the World Bank's DataBank": [
        'Series Name,Country Name,2019 [YR2019],2020 [YR2020]\nSheep,Chile,1.5,..\nSheep,Peru,2,3\n,,,\nData from database: WDI,,,\nLast Updated: 07/01/2024,,,',
        'Year | Chile | Peru',
        '2019 | 1.5 | 2',
        '2020 | no value | 3',
      ],
      "Eurostat's TSV": [
        'freq,sex,geo\\TIME_PERIOD\t2020-Q1 \t2020-Q2 \nQ,F,DE\t6.0 b\t5.5 \nQ,M,DE\t: c\t4 ep\nQ,F,FR\t: \t7 ',
        'Period | F · DE | M · DE | F · FR',
        'Jan 2020 | 6 | no value | no value',
        'Apr 2020 | 5.5 | 4 | 7',
      ],
      "Eurostat's CSV": [
        [
          'DATAFLOW,LAST UPDATE,geo,TIME_PERIOD,OBS_VALUE,OBS_FLAG',
          ...['DE,2019,3,', 'DE,2020,4,b', 'FR,2019,8,', 'FR,2020,9,'].map(
            (row) => `ESTAT:X(1.0),13/03/24 23:00:00,${row}`,
          ),
        ].join('\n'),
        'TIME_PERIOD | DE | FR',
        '2019 | 3 | 8',
        '2020 | 4 | 9',
      ],
      FRED: [
        'observation_date,RATE\n2020-01-01,3.5\n2020-02-01,.',
        'observation_date | RATE',
        'Jan 2020 | 3.5',
        'Feb 2020 | no value',
      ],
      "NOAA's years": [
        '# The "mean", as of May\n#\n# year  mean\n  1959   315.98\n  1960   316.91',
        'year | mean',
        '1959 | 315.98',
        '1960 | 316.91',
      ],
      "NOAA's months": [
        '# Missing values are negative\n#            decimal   monthly   st.dev\n#             date     average\n 1990    3   1990.21    351.70    -9.99\n 1990    4   1990.29    352.45     0.25',
        'decimal date | monthly average | st.dev',
        '1990.21 | 351.7 | no value',
        '1990.29 | 352.45 | 0.25',
      ],
      "NOAA's climate series": [
        'Anomalies, January-December\nUnits: Degrees Celsius\nBase Period: 1901-2000\nMissing: -999\nDate,Value\n188012,-0.12\n188112,-999',
        'Date | Value',
        'Dec 1880 | −0.12',
        'Dec 1881 | no value',
      ],
      "NOAA's stations": [
        'STATION,LATITUDE,DATE,TMAX\n"US01",40.7,"2020-01-02",5\n"US01",40.7,"2020-01-03",6',
        'DATE | TMAX',
        'Jan 2, 2020 | 5',
        'Jan 3, 2020 | 6',
      ],
      'years and months': [
        'year,month,v\n2000,11,5\n2000,12,6\n2001,1,7',
        'year | v',
        'Nov 2000 | 5',
        'Dec 2000 | 6',
        'Jan 2001 | 7',
      ],
      'Our World in Data': [
        'Entity,Code,Year,Sheep\nChile,CHL,2000,77\nChile,CHL,2001,78\nWorld,,2000,66\nWorld,,2001,67',
        'Year | Chile | World',
        '2000 | 77 | 66',
        '2001 | 78 | 67',
      ],
      yfinance: ['Price,Close\nTicker,AAPL\nDate,\n2020-01-02,72.7', 'Date | Close', 'Jan 2, 2020 | 72.7'],
      'yfinance with two tickers': [
        'Price,Close,Close,Low,Low\nTicker,A,B,A,B\nDate,,,,\n2020-01-02,4,3,2,1',
        'Date | Close A | Close B | Low A | Low B',
        'Jan 2, 2020 | 4 | 3 | 2 | 1',
      ],
    }),
  )('%s', async (_, [text, ...rows]) => {
    const { table, faults } = await draw(text, {}, name);
    expect([table, faults]).toEqual([rows, []]);
  });
});

describe('wide tables and filters', () => {
  test('`filter` chooses rows and years', async () => {
    const { table, widget } = await draw(WORLD_BANK, { filter: { Country: ['Chile', 'Peru'], Year: { to: 2020 } } });
    expect(table).toEqual(['Year | Chile | Peru', '2019 | 1.5 | 6', '2020 | 2 | 7']);
    expect(textsOf(widget, '.plot-title')).toEqual(['Sheep (millions)', 'Year']);
  });

  test('a range of dates holds all of its last month', async () => {
    const { table } = await draw(withKeys(['2020-01-31', '2020-02-29', '2020-03-01']), {
      filter: { k: { to: '2020-02' } },
    });
    expect(table).toHaveLength(3);
  });

  test('a value that no row has is a warning, and no rows an error', async () => {
    expect((await draw(WORLD_BANK, { filter: { Country: ['Chile', 'Perru'] } })).said).toMatch(
      /warning 3: .*Did you mean "Peru"/,
    );
    expect((await draw(WORLD_BANK, { filter: { Year: 1800 } })).said).toMatch(/error 3: No row passes/);
  });

  test('years stay columns where they are named, where rows are months, and on request', async () => {
    expect((await bars(WORLD_BANK, { x: 'Country Name', y: 2020 })).table[2]).toBe('Korea, Rep. | 4');
    expect((await bars('city,2000,2001\nOslo,1,2\nRome,3,4')).table[0]).toBe('city | 2000 | 2001');
    expect((await draw('m,2019,2020\nJan,1,2\nFeb,3,4')).table[1]).toBe('Jan | 1 | 2');
    expect((await draw(WORLD_BANK, { wide: false })).table[3]).toBe('Peru | 6 | 7 | 8');
  });

  test('every country of a download gets a line', async () => {
    const rows = Array.from({ length: 266 }, (_, row) => `Land ${row},${row},1`);
    const { island, faults } = await draw(`Country,2019,2020\n${rows.join('\n')}`);
    expect([island.layers.length, faults]).toEqual([266, []]);
  });
});

describe('workbooks', () => {
  const book = workbook({
    About: [['Made up for a test']],
    Rain: [['Daily rain'], [], ['', 'day', 'mm'], ['', [43832], 1.234], ['', [43833], 0.1 + 0.2]],
    Marks: [
      ['name', 'mark'],
      ['Ann', 5],
      ['Bob', 'absent'],
      ['Cy', 6],
    ],
  });

  test('the first sheet with data is drawn, and told of', async () => {
    const { table, said } = await draw(book);
    expect(said).toMatch(/only "Rain" is read\. Add sheet: "Rain"/);
    expect(table).toEqual(['day | mm', 'Jan 2, 2020 | 1.234', 'Jan 3, 2020 | 0.3']);
  });

  test("`sheet` names another, whose rows are a message's lines", async () => {
    for (const sheet of ['marks', 3])
      expect((await draw(book, { sheet })).messages).toEqual([expect.stringMatching(/^a.xlsx:3: "absent"/)]);
    expect((await draw(book, { sheet: 'Mark' })).said).toMatch(/^error 3: .*Did you mean "Marks"/);
  });

  test('a damaged file is named', async () => {
    expect((await draw(book.slice(0, 200))).messages).toEqual([expect.stringMatching(/^a.xlsx.*cannot be read/)]);
  });
});

test.each([
  { header: 'top' },
  { skip: ['x'] },
  { types: { v: 'float' } },
  { types: { w: 'text' } },
  { timeZone: 'Mars' },
  { decimal: ';' },
  { delimiter: '::' },
  { wide: true },
])('a senseless %j warns on its line, and the chart still shows', async (params) => {
  const { said, table } = await bars('k,v\na,1', params);
  expect([said.slice(0, 10), table]).toEqual(['warning 4:', ['k | v', 'a | 1']]);
});
