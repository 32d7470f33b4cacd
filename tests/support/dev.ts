import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { stripVTControlCharacters } from 'node:util';
import { afterAll } from 'vitest';
import { ASTRO, userEnvironment } from './astro.ts';

const stops: (() => Promise<unknown>)[] = [];
afterAll(() => Promise.all(stops.map((stop) => stop())));

/** Runs a real `astro dev` until the test file ends. `url` has the site's base and no closing slash. */
export async function startDev(root: string) {
  // Without --ignore-lock, Astro may detach the server into a process that the test does not own.
  const args = [ASTRO, 'dev', '--ignore-lock', '--host', '127.0.0.1', '--port', '0'];
  const child = spawn(process.execPath, args, { cwd: root, env: userEnvironment(), stdio: ['ignore', 'pipe', 'pipe'] });
  const closed = once(child, 'close');
  stops.push(() => (child.kill(), closed));
  let output = '';
  const url = await new Promise<string>((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.setEncoding('utf8').on('data', (text) => {
        output += stripVTControlCharacters(text);
        const found = /(http:\/\/127\.0\.0\.1:\d+[\w/-]*?)\/?[\s"\\]/.exec(output);
        if (found) resolve(found[1]);
      });
    }
    closed.then(() => reject(new Error(output)), reject);
  });
  return { url, root, output: () => output };
}
