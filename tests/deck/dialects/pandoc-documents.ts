// Generates pandoc's Markdown: lists of every kind, definitions, line blocks and tables, around varied running text.
import fc from 'fast-check';

const word = fc.constantFrom('tide', 'ebb', 'sand', 'harbour', 'salt', 'flood', 'über', '42');
const DECORATIONS: ((text: string) => string)[] = [
  ...Array.from({ length: 6 }, () => (text: string) => text),
  (text) => `*${text}*`,
  (text) => `**${text}: ** then`,
  (text) => `"${text}"`,
  (text) => `"a '${text}' b"`,
  (text) => `"*${text}*,"`,
  (text) => `${text}'s`,
  (text) => `${text}---so`,
  (text) => `3--5 ${text}...`,
  (text) => `\`"${text}" --x\``,
  (text) => `x^${text}^ y~*${text}*~`,
  (text) => `[${text}](#a b)`,
  (text) => `[[${text}]{.key}](#end)`,
  (text) => `${text} \\"\\-\\-`,
];
const phrase = fc
  .array(fc.tuple(word, fc.constantFrom(...DECORATIONS)), { minLength: 1, maxLength: 2 })
  .map((parts) => `we ${parts.map(([text, decorate]) => decorate(text)).join(' ')}`);
const phrases = (minLength: number, maxLength: number) => fc.array(phrase, { minLength, maxLength });
const indented = (text: string) => text.replace(/^(?=.)/gm, '    ');

const NUMERALS = ['a b c', 'c d e', 'A B C', 'i ii iii', 'iv v vi', 'I II III', '# # #', '@ @ @', '1 2 3'];
const list = (inner: fc.Arbitrary<string>) =>
  fc
    .tuple(fc.constantFrom(...NUMERALS), fc.constantFrom('X.', 'X)', '(X)'), phrases(2, 3), fc.boolean(), inner)
    .map(([numerals, form, items, isLoose, nested]) =>
      items
        .map((item, index) => {
          const marker = form.replace('X', numerals.split(' ')[index]).padEnd(2);
          const gap = marker.length === 3 && !/^[A-Z]\./.test(marker) ? ' ' : marker.length > 3 ? ' ' : '  ';
          const below = index === 0 && !isLoose && marker.length < 4 && nested ? `\n${indented(nested)}` : '';
          return marker + gap + item + below;
        })
        .join(isLoose ? '\n\n' : '\n'),
    );

const definitions = fc
  .tuple(fc.array(phrases(2, 3), { minLength: 1, maxLength: 2 }), fc.constantFrom(':   ', '  ~ ', ': '))
  .map(([entries, marker]) => entries.map((lines) => lines.join(`\n${marker}`)).join('\n\n'));

const lineBlock = phrases(2, 4).map((lines) =>
  lines.map((line, index) => `| ${'  '.repeat(index % 2)}${line}`).join('\n'),
);

const WIDTH = 64;
const PADS = [
  (text: string) => text.padEnd(WIDTH),
  (text: string) => text.padStart(WIDTH),
  (text: string) => `  ${text}`.padEnd(WIDTH),
];
const ruleOf = (sign: string) => sign.repeat(WIDTH);
type Draw = (rows: string[][], pads: typeof PADS) => string[];
const laidOut: Draw = (rows, pads) =>
  rows.map((row) =>
    row
      .map((cell, x) => pads[x](cell))
      .join(' ')
      .trimEnd(),
  );
const DASHES = `${ruleOf('-')} ${ruleOf('-')}`;
const border = (sign: string) => `+${ruleOf(sign)}${sign}+${ruleOf(sign)}${sign}+`;
const gridRow = (cells: string[]) => `|${cells.map((cell) => ` ${cell.padEnd(WIDTH)}|`).join('')}`;
const TABLES: Draw[] = [
  (rows, pads) => laidOut(rows, pads).toSpliced(1, 0, DASHES),
  (rows, pads) => [DASHES, ...laidOut(rows, pads), DASHES],
  (rows, pads) => {
    const [head, ...body] = laidOut(rows, pads);
    return [ruleOf('--'), head, DASHES, body.map((row) => `${row}\nmore`).join('\n\n'), ruleOf('--')];
  },
  ([head, ...body]) => [border('-'), gridRow(head), border('='), ...body.flatMap((row) => [gridRow(row), border('-')])],
  (rows) => [
    border('-'),
    ...rows.flatMap(([a, b]) => [gridRow([a, `- ${b}`]), gridRow(['on', '- last']), border('-')]),
  ],
  (rows) => rows.map((row) => `| ${row.join(' | ')} |`).toSpliced(1, 0, '|:--|--:|'),
];
const table = fc
  .tuple(
    fc.constantFrom(...TABLES),
    fc.array(phrases(2, 2), { minLength: 3, maxLength: 4 }),
    fc.array(fc.constantFrom(...PADS), { minLength: 1, maxLength: 1 }),
    fc.constantFrom('TABLE', 'TABLE\n\n: CAPTION', 'TABLE\n\nTable: CAPTION', ': CAPTION\n\nTABLE'),
    phrase,
  )
  .map(([draw, rows, pads, form, caption]) =>
    form.replace('TABLE', () => draw(rows, [PADS[0], ...pads]).join('\n')).replace('CAPTION', () => caption),
  );

const prose = fc
  .tuple(fc.constantFrom('', '##', 'B. ', 'p. 5 ', '[see] (a.pdf) '), phrase)
  .map((parts) => parts.join(''));
const flatList = list(fc.constant('')).filter((text) => !text.includes('\n\n'));
const block = fc.oneof(prose, list(fc.oneof(fc.constant(''), flatList)), definitions, lineBlock, table, table);

export const pandocDocument = fc
  .array(block, { minLength: 1, maxLength: 4 })
  .map((blocks) => ['Start.', ...blocks].join('\n\nThen.\n\n'));
