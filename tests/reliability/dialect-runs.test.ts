import { join } from 'node:path';
import { expect, test } from 'vitest';
import { run } from '../support/astro.ts';
import { makeFolder } from '../support/files.ts';

const UNITS = {
  marp: [':ocean:', ':a', 'a <!-- b --> ', 'a <style ', '<!-- _class: a -->\n', '![bg](//a)', '* a\n', '# a\n'],
  'reveal-md': ['<!-- .element ', 'a <!-- .element: class="b" -->\n\n', '<!-- .slide: a="b" -->\n', 'Note:\n'],
  xaringan: ['.a', '.a[b]', '.a[\n', '** ', '**a ', '![:a ', '--\n- a\n', '{{content}}\n--\n', '`\\(` '],
};

// The cap on processor time is far above what linear work needs, and far below what quadratic work would.
test('long runs of the marks of Marp, reveal-md and xaringan finish', async () => {
  const decks = Object.entries(UNITS).flatMap(([dialect, units]) =>
    units.map((unit, index) => [
      `src/decks/${dialect}-${index}.deck.md`,
      `---\ndialect: ${dialect}\n---\n${unit.repeat(200_000 / unit.length)}x`,
    ]),
  );
  const command = 'ulimit -t 90 && exec "$0" "$1"';
  const script = join(import.meta.dirname, 'render-all.ts');
  const root = makeFolder(Object.fromEntries(decks));
  const { status, stdout, output } = await run('bash', ['-c', command, process.execPath, script], root);
  expect(status, output.slice(-2000)).toBe(0);
  expect(Object.keys(JSON.parse(stdout))).toHaveLength(decks.length);
});
