import { execSync } from 'node:child_process';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const MARP = '@marp-team/marp-cli@4.5.1';

/** Marp is no dependency of this package, so it goes into a folder of its own. */
export function installMarp() {
  const folder = join(tmpdir(), 'lectern-bench-marp');
  const command = join(folder, 'node_modules/@marp-team/marp-cli/marp-cli.js');
  if (existsSync(command)) return command;
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'package.json'), '{}');
  execSync(`npm install --ignore-scripts ${MARP}`, { cwd: folder, stdio: 'inherit' });
  return command;
}

/** Left to itself, Marp CLI would take the marp-core that the tests have installed, and not its own. */
export function marpArguments(command) {
  const engine = createRequire(command).resolve('@marp-team/marp-core');
  return [command, '--engine', engine, '-I', 'src/decks', '-o', 'dist'];
}
