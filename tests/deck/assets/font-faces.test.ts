import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { withSlices } from '../../../integration/deck/assets/fonts/faces.ts';
import { readRange } from '../../../integration/deck/assets/fonts/ranges.ts';
import { REPOSITORY } from '../../support/files.ts';

const NEEDS = ['rareMath', 'rareOperators', 'rareNegations'];
const COMBINATIONS = Array.from({ length: 2 ** NEEDS.length }, (_, bits) =>
  Object.fromEntries(NEEDS.map((need, index) => [need, Boolean(bits & (1 << index))])),
);

// A browser takes roots and tall brackets from the face that has the space.
test.for(COMBINATIONS)('only the math font that stretches has the space and the brackets, with %j', (needs) => {
  const css = withSlices(readFileSync(join(REPOSITORY, 'widgets/math/math.css'), 'utf8'), needs);
  const faces = css.match(/@font-face\{font-family:'Lectern Math'[^}]*/g);
  const takesBasics = (face: string) => {
    const points = readRange(/unicode-range:(.*)/.exec(face)?.[1] ?? '');
    return points.length === 0 || [...' (√'].some((character) => points.includes(character.codePointAt(0)));
  };
  expect(faces.filter(takesBasics)).toEqual([expect.stringMatching(needs.rareOperators ? /-large\./ : /-common\./)]);
});
