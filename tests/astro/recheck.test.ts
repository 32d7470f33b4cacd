import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Recheck } from '../../integration/astro/dev/recheck.ts';
import { makeFolder, writeFiles } from '../support/files.ts';

test('tells of what the watcher can miss: a second save, a quick delete and a quick return', async () => {
  const root = makeFolder({ saved: 'a', deleted: 'a', untouched: 'a' });
  const events: string[] = [];
  const recheck = new Recheck((event, file) => events.push(`${event} ${file.slice(root.length + 1)}`));
  for (const name of ['saved', 'deleted', 'untouched', 'returned']) recheck.add(join(root, name));
  recheck.add(join(root, 'listed'), true);
  writeFiles(root, { saved: 'longer', returned: 'a' });
  rmSync(join(root, 'deleted'));
  await expect.poll(() => events).toEqual(['change saved', 'unlink deleted', 'add returned', 'unlink listed']);
});
