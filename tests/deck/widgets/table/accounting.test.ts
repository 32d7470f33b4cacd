import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Problem, Report } from '../../../../integration/base/diagnostics.ts';
import { Project } from '../../../../integration/base/project.ts';
import { loadTable } from '../../../../integration/deck/widgets/table/table.ts';
import { makeFolder } from '../../../support/files.ts';

const root = makeFolder();

function open(text: string, settings = {}) {
  const report = new Report();
  const source = { project: new Project(root), report, folders: [root], place: { file: 'talk.deck.md', line: 1 } };
  return { table: loadTable(text, source, settings), report };
}

/** `3, 7-9` as 3, 7, 8 and 9. */
const expand = (list: string) =>
  list.split(', ').flatMap((range) => {
    const [first, last = first] = range.split('-').map(Number);
    return Array.from({ length: last - first + 1 }, (_, index) => first + index);
  });

const linesIn = (report: Report, pattern: RegExp) =>
  report.diagnostics.flatMap(({ message }) => pattern.exec(message)?.slice(1).flatMap(expand) ?? []);
const LEFT_OUT = /^Lines? ([-\d, ]+) of the data (?:is|are) left out/;

const cell = fc.constantFrom(
  '',
  '',
  'Ann',
  'score',
  'absent',
  'Total',
  '*Cy',
  'Source: ONS',
  '# note',
  '(mm)',
  'NA',
  '-',
  'two words',
  '1',
  '2',
  '3',
  '12',
  '1.5',
  '2019',
  '2020',
  '2020-01-02',
  '6.0 b',
  '02134',
);
const file = fc.record({
  rows: fc.array(fc.array(cell, { maxLength: 4 }), { minLength: 2, maxLength: 9 }),
  delimiter: fc.constantFrom(',', ';', '\t'),
});

test('every line and cell is in the table, in its header, or named in a message', () => {
  fc.assert(
    fc.property(file, ({ rows, delimiter }) => {
      const text = rows.map((row) => row.join(delimiter)).join('\n');
      fc.pre(text.trim().includes('\n'));
      const { table, report } = open(text, { delimiter });
      const columns = table.columns.map((name) => table.texts(name));
      const read = new Map((columns[0] ?? []).map((_, row) => [table.lineOf(row), columns.map((texts) => texts[row])]));
      const leftOut = linesIn(report, LEFT_OUT);
      const cut = [
        ...linesIn(report, /more cells.*The lines like it are ([-\d, ]+)\./),
        ...report.diagnostics.filter(({ message }) => message.includes('more cells')).map(({ line }) => line - 1),
      ];
      const names = table.columns.join(' ');
      const rest = rows.filter((cells, index) => {
        const written = cells.slice(0, cells.findLastIndex(Boolean) + 1);
        const kept = read.get(index + 1);
        const uncut = cut.includes(index + 1) ? written.slice(0, kept?.length) : written;
        expect(kept?.slice(0, written.length) ?? uncut).toEqual(uncut);
        expect(Boolean(kept) && leftOut.includes(index + 1)).toBe(false);
        return written.length > 0 && !kept && !leftOut.includes(index + 1);
      });
      // Only pandas' headers take several lines, and a level that is the same in each column is not in the names.
      const header = rest.length > 1 && rest.at(-1).filter(Boolean).length === 1 ? rest.slice(-1) : rest;
      expect(header.length).toBeLessThanOrEqual(1);
      expect(header.flat().filter((name) => !names.includes(name.replace('# ', '')))).toEqual([]);
    }),
    { seed: 1, numRuns: 3000 },
  );
});

test('with `header` and `skip`, nothing is guessed', () => {
  fc.assert(
    fc.property(file, ({ rows, delimiter }) => {
      const text = [['a', 'b', 'c', 'd'], ...rows, ['end']].map((row) => row.join(delimiter)).join('\n');
      const { table, report } = open(text, { delimiter, header: 1, skip: [] });
      expect(table.texts('a')).toEqual([...rows.filter((row) => row.some(Boolean)).map(([first]) => first), 'end']);
      expect(report.diagnostics).toEqual([]);
    }),
    { seed: 1, numRuns: 500 },
  );
});

test('the setting that a message offers confirms the guess and ends the message', () => {
  const text = 'Rain\n\nyear,mm\n,(mm)\n2000,1.5\n# a pause\n2001,2\nTotal,3.5\n\nSource: the gauge';
  const guessed = open(text);
  expect(linesIn(guessed.report, LEFT_OUT)).toEqual([1, 4, 6, 8, 10]);
  expect(new Set(guessed.report.diagnostics.map(({ hint }) => /^Add (.*?) to confirm/.exec(hint)[1]))).toEqual(
    new Set(['header: 3', 'skip: [4, 6, 8, 10]']),
  );
  const told = open(text, { header: 3, skip: [4, 6, 8, 10] });
  expect([told.table.rows(), told.report.diagnostics]).toEqual([guessed.table.rows(), []]);
  expect(linesIn(open(text, { header: 3 }).report, LEFT_OUT)).toEqual([4, 6, 8, 10]);
});

test('a header on a line that the data lacks is an error', () => {
  expect(() => open('a,b\n1,2', { header: 9 })).toThrow(Problem);
});
