import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parseTemplate, renderTemplate } from '../../integration/deck/templates/mustache.ts';
import { REPOSITORY } from '../support/files.ts';

const SPEC = join(REPOSITORY, '../shared/mustache-spec');
const hasSpec = existsSync(SPEC);

function runCases(files: string[]) {
  const cases = files.flatMap((name) => JSON.parse(readFileSync(join(SPEC, `${name}.json`), 'utf8')).tests);
  const failed = cases.filter(({ template, data, partials = {}, expected }) => {
    const partial = (name: string) => (name in partials ? parseTemplate(partials[name]) : undefined);
    return renderTemplate(parseTemplate(template), data, partial) !== expected;
  });
  return { total: cases.length, failed: failed.map(({ name }) => name) };
}

test.runIf(hasSpec)('every core case of the Mustache specification passes', () => {
  expect(runCases(['comments', 'delimiters', 'interpolation', 'inverted', 'partials', 'sections'])).toEqual({
    total: 136,
    failed: [],
  });
});

test.runIf(hasSpec)('the inheritance cases pass, but for those that docs/layouts.md names', () => {
  const docs = readFileSync(join(REPOSITORY, 'docs/layouts.md'), 'utf8');
  const { total, failed } = runCases(['inheritance']);
  expect(total - failed.length).toBeGreaterThanOrEqual(22);
  expect(failed.filter((name) => !docs.includes(`"${name}"`))).toEqual([]);
});
