// A seeded course for benchmarks, in syntax that Marp reads too. No two slides are alike, so no cache can help.
// Of ten slides, four are bullets, two code, two math, one a table and one prose.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const TERMS =
  `average spread outlier sampling inference estimator bootstrap posterior regression slope intercept density
  threshold treatment control survey cohort factor contrast deviance leverage shrinkage kernel lag forecast`.split(
    /\s+/,
  );

function slideMaker(seed) {
  let state = seed;
  const below = (limit) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
  const many = (count, make, joint) => Array.from({ length: count }, make).join(joint);
  const term = () => TERMS[below(TERMS.length)];
  const phrase = (length) => many(length, term, ' ');
  const variable = () => `${term()}_${below(1000)}`;
  const statements = [
    ['r', () => `${variable()} <- glm(${term()} ~ ${term()} * ${below(100)}, data = ${variable()}) # ${phrase(2)}`],
    ['python', () => `${variable()} = train(${variable()}["${term()}"], rounds=${below(1000)})  # ${phrase(2)}`],
    ['js', () => `const ${variable()} = table.filter((row) => row.${term()} > ${below(1000)}); // ${phrase(2)}`],
  ];
  const list = () => many(5, () => `- ${phrase(3)} **${term()}** ${phrase(3)} \`${variable()}\``, '\n');
  const code = () => {
    const [language, statement] = statements[below(statements.length)];
    return [phrase(8), '', `\`\`\`${language}`, many(8, statement, '\n'), '```'].join('\n');
  };
  const math = () =>
    [
      `${phrase(4)} $\\tilde\\mu_{${below(1000)}} = ${below(1000)} y_j$ ${phrase(3)} $\\tau^{${below(1000)}}$.\n`,
      '$$',
      `\\frac{2}{m+${below(100)}} \\sum_{j=0}^{${below(10000)}} (y_j - \\hat{y})^2 - \\sqrt{${below(1000)} \\theta}`,
      '$$',
    ].join('\n');
  const cells = (make) => `| ${many(4, make, ' | ')} |`;
  const table = () =>
    [cells(term), cells(() => '---'), many(5, () => cells(() => (below(10000) / 100).toFixed(2)), '\n')].join('\n');
  const prose = () => `${phrase(30)}.\n\n> ${phrase(14)}\n\n[${phrase(2)}](https://example.org/${variable()})`;
  const kinds = [list, math, list, code, prose, list, math, table, list, code];
  return (deck, slide) => `## ${phrase(3)} ${deck}.${slide}\n\n${kinds[slide % kinds.length]()}\n`;
}

/** The files of a course by path, ten decks to a folder. */
export function courseFiles(decks, slides) {
  const makeSlide = slideMaker(1);
  const deckFile = (_, index) => {
    const body = Array.from({ length: slides }, (_, slide) => makeSlide(index + 1, slide + 1)).join('\n---\n\n');
    const path = `week-${Math.floor(index / 10) + 1}/lecture-${index + 1}.deck.md`;
    return [path, `---\ntitle: Lecture ${index + 1}\nauthor: Statistics staff\n---\n\n${body}`];
  };
  return Object.fromEntries(Array.from({ length: decks }, deckFile));
}

export function writeCourse(folder, decks, slides) {
  for (const [path, text] of Object.entries(courseFiles(decks, slides))) {
    mkdirSync(join(folder, path, '..'), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
}

/** A deck's pictures by name: a camera's photograph, two plots as R saves them, and a screenshot of code. */
async function picturesOf(deck) {
  const { default: sharp } = await import('sharp');
  const wave = (at) => Math.sin(at * 12.9898 + deck * 78.233) ** 2;
  const repeat = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join('');
  const drawn = (width, height, shapes) =>
    sharp(Buffer.from(`<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}">${shapes}</svg>`))
      .flatten({ background: '#fff' })
      .png()
      .toBuffer();
  const plot = (seed) => {
    const dot = (index) =>
      `<circle cx="${150 + index * 3}" cy="${200 + 1100 * wave(index * index + seed)}" r="9" fill="${index % 2 ? '#d55e00' : '#0072b2'}" opacity="0.7"/>`;
    return drawn(
      2100,
      1500,
      `<path d="M120 80V1380H2020" fill="none" stroke="#000" stroke-width="3"/>${repeat(600, dot)}`,
    );
  };
  const code = (line) =>
    `<text x="30" y="${50 + line * 36}" font-family="monospace" font-size="26" fill="${line % 3 ? '#222' : '#a020f0'}">${repeat(9, (word) => `${TERMS[Math.floor(wave(line * 9 + word) * TERMS.length)]} `)}</text>`;
  const blotches = Buffer.from(
    Array.from(
      { length: 300 * 200 * 3 },
      (_, at) => 60 + 70 * wave(Math.floor(at / 3) ** 1.3) + 90 * wave((at % 900) / 9000 + (at % 3)),
    ),
  );
  const photograph = sharp(blotches, { raw: { width: 300, height: 200, channels: 3 } }).resize(3600, 2400);
  return {
    'photograph.jpg': await photograph.jpeg({ quality: 90 }).toBuffer(),
    'before.png': await plot(0),
    'after.png': await plot(0.5),
    'screenshot.png': await drawn(1800, 1130, repeat(30, code)),
  };
}

/** The same course, where each deck gains two charts, a diagram and four slides with or without a picture. */
export async function writeIllustratedCourse(folder, decks, slides, hasPictures) {
  for (const [index, [path, text]] of Object.entries(courseFiles(decks, slides)).entries()) {
    const rows = Array.from({ length: 200 }, (_, day) => `${day},${(50 * Math.sin(day / (9 + index))).toFixed(1)}`);
    const own = `lecture-${index + 1}`;
    const files = { 'data.csv': `day,level\n${rows.join('\n')}\n`, ...(hasPictures && (await picturesOf(index))) };
    const figures = [
      `\`\`\`chart\ntype: line\ndata: ${own}/data.csv\n\`\`\``,
      `\`\`\`horizon\ndata: ${own}/data.csv\n\`\`\``,
      `\`\`\`mermaid\nflowchart LR\n  Population --> Sample${index} --> Estimate\n\`\`\``,
      ...['photograph.jpg', 'before.png', 'after.png', 'screenshot.png'].map((name) =>
        hasPictures ? `![A figure](${own}/${name})` : 'A figure',
      ),
    ];
    mkdirSync(join(folder, path, '..', own), { recursive: true });
    for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, path, '..', own, name), content);
    writeFileSync(join(folder, path), [text, ...figures.map((body) => `## Figure\n\n${body}\n`)].join('\n---\n\n'));
  }
}
