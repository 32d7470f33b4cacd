import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { Report } from '../../integration/base/diagnostics.ts';
import { decodeText } from '../../integration/base/decoding/decode.ts';
import { PNG } from '../support/files.ts';

function decode(bytes: Uint8Array) {
  const report = new Report();
  return { text: decodeText(bytes, 'a.deck.md', report), warnings: report.diagnostics };
}

const inDeck = (words: string) =>
  `---\ntitle: ${words}\nframework: io2012\n---\n\n## The mean and the median\n\n\`\`\`r\nmean(x)\n\`\`\`\n`;

describe.each(['utf8', 'utf16le', 'utf16be', 'utf32le', 'utf32be'])('%s', (encoding) => {
  test.each([true, false])('with byte-order mark: %s', (addBOM) => {
    for (const text of [inDeck('Żółw 🐢'), '一、统计学是一门关于数据的科学\n二、均值\n', 'a,b\n']) {
      expect(decode(iconv.encode(text.replaceAll('\n', '\r\n'), encoding, { addBOM }))).toEqual({ text, warnings: [] });
    }
  });
});

test('line ends of every system become one', () => {
  expect(decode(Buffer.from('a\rb\r\nc\r\r\nd\r\re\n\x1A')).text).toBe('a\nb\nc\nd\n\ne\n');
});

test.each([
  'Café',
  'The “naïve” estimate – it’s ±5 € at 20 °C…',
  'Größe und „Maß“ für Anfänger',
  'Où est la moyenne ? Très près de la médiane, à côté',
  '¿Qué es la estadística? Año de diseño',
  'Introdução à regressão e às distribuições',
  'Søren, José and Müller',
  '5 µm² × 3',
])('Windows-1252 needs no warning: %s', (words) => {
  expect(decode(iconv.encode(inDeck(words), 'windows-1252'))).toEqual({ text: inDeck(words), warnings: [] });
});

test.each([
  ['gbk', '统计学导论'],
  ['gbk', '数据分析与R语言：第一章，描述统计'],
  ['big5', '統計學導論'],
  ['big5', '資料分析的第一步，是了解資料'],
  ['shift_jis', '統計学入門'],
  ['shift_jis', 'はじめてのデータ分析'],
  ['euc-jp', 'はじめてのデータ分析'],
  ['euc-kr', '통계학 입문'],
  ['euc-kr', '데이터 분석의 첫 걸음은 자료를 이해하는 것이다'],
  ['windows-1251', 'Введение в статистику'],
  ['windows-1251', 'Среднее'],
  ['koi8-r', 'Введение в статистику'],
  ['windows-1250', 'Żółw i źrebię'],
  ['windows-1250', 'Průměr a směrodatná odchylka, příklady'],
  ['windows-1250', 'Bevezető: szórás és középérték, egyszerű példák'],
  ['iso-8859-2', 'Średnia i błąd pomiaru'],
  ['windows-1253', 'Εισαγωγή στη στατιστική'],
  ['windows-1254', 'İstatistiğe giriş ve dağılımlar'],
  ['windows-1255', 'מבוא לסטטיסטיקה של נתונים'],
  ['windows-1256', 'مقدمة في الإحصاء'],
  ['macintosh', 'Größe für Anfänger'],
])('%s is read, and the guess reported: %s', (encoding, words) => {
  const { text, warnings } = decode(iconv.encode(inDeck(words), encoding));
  expect(text).toBe(inDeck(words));
  expect(warnings).toMatchObject([{ line: 2, message: expect.stringContaining(words.slice(0, 5)) }]);
});

test.each(['Żółw', 'Café', '统计学导论'])('a stray byte leaves the UTF-8 around it alone: %s', (words) => {
  const { text, warnings } = decode(Buffer.concat([Buffer.from(`${words}\r\n\r\nIt`), Buffer.from([0x92, 0x73])]));
  expect(text).toBe(`${words}\n\nIt’s`);
  expect(warnings).toMatchObject([{ line: 3, message: expect.stringContaining('"It’s"') }]);
});

test('UTF-16 that is cut short is reported', () => {
  const bytes = iconv.encode('a\nbc', 'utf16le', { addBOM: true });
  expect(decode(bytes.subarray(0, -1)).warnings).toMatchObject([
    { line: 2, message: expect.stringMatching(/cut short/) },
  ]);
});

test.each([
  [PNG, 'an image'],
  [Buffer.from('PK\x03\x04\x14\0\x06\0'), 'an Office document'],
  [Buffer.from(Array.from({ length: 999 }, (_, index) => (index * 73) % 256)), 'binary data'],
  [Buffer.alloc(100), 'binary data'],
])('a binary file is refused (%#)', (bytes, kind) => expect(() => decode(bytes)).toThrow(`${kind}, not text`));

test('an empty file is empty text', () => expect(decode(new Uint8Array())).toEqual({ text: '', warnings: [] }));
