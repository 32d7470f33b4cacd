import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { renderWidget } from '../../../support/charts.ts';

const ROWS = [
  ['Zürich', '2020-01-15', 1234.5],
  ['Zürich', '2020-02-03', -20],
  ['Besançon', '2020-01-15', 0.25],
  ['Besançon', '2020-02-03', 7],
] as const;

function save({ delimiter = ',', end = '\n', date = (iso: string) => iso, number = String } = {}) {
  const rows = ROWS.map(([city, day, value]) => [city, date(day), number(value)]);
  return [['city', 'date', 'value'], ...rows].map((row) => row.join(delimiter) + end).join('');
}

const COPIES = {
  'a byte-order mark': `\uFEFF${save({ end: '\r\n' })}`,
  'UTF-16 with tabs': iconv.encode(save({ delimiter: '\t', end: '\r\n' }), 'utf-16'),
  'Windows-1252': iconv.encode(save(), 'windows-1252'),
  'old Mac line ends': save({ end: '\r' }),
  'decomposed accents': save().normalize('NFD'),
  'a German Excel': `Umsatz;;\n;;\n${save({
    delimiter: ';',
    date: (iso) => iso.split('-').reverse().join('.'),
    number: (value) => value.toLocaleString('de'),
  })};;\n`,
  'an American Excel': save({
    date: (iso) => new Date(iso).toLocaleDateString('en-US', { timeZone: 'UTC' }),
    number: (value) => `"${value.toLocaleString('en-US', { style: 'currency', currency: 'USD' })}"`,
  }),
  "R's row names and epoch seconds": save({ date: (iso) => String(Date.parse(iso) / 1000) })
    .trim()
    .split('\n')
    .map((line, row) => `"${row || ''}",${line}`)
    .join('\n'),
  'JSON rows': JSON.stringify(ROWS.map(([city, date, value]) => ({ city, date, value }))),
};

const draw = (name: string, content: string | Uint8Array) =>
  renderWidget(name, { data: 'sales.csv', series: 'city' }, { 'sales.csv': content });

test.each(Object.entries(COPIES))('a copy with %s gives the same charts', async (_, content) => {
  for (const name of ['horizon', 'chart']) {
    const [clean, copy] = [await draw(name, save()), await draw(name, content)];
    expect(clean.description).toContain('1234.5 at Jan 15, 2020');
    expect(copy.widget.outerHTML).toBe(clean.widget.outerHTML);
  }
});
