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
