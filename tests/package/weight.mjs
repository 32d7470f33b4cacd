// What a package adds to an install of Astro.
// Usage, after npm pack: node tests/package/weight.mjs astro-lectern-0.1.0.tgz [astro@6]
import { execFileSync } from 'node:child_process';
import { lstatSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

/** The MiB of disk that `du` would give for a project's node_modules, and the packages that npm has put there. */
function weigh(root) {
  const modules = join(root, 'node_modules');
  const files = readdirSync(modules, { recursive: true }).map((file) => lstatSync(join(modules, file)));
  const { packages } = JSON.parse(readFileSync(join(modules, '.package-lock.json'), 'utf8'));
  return {
    mebibytes: files.reduce((sum, { blocks }) => sum + blocks * 512, 0) / 2 ** 20,
    packages: Object.keys(packages).length,
  };
}

/** Installs Astro and then the tarball in the empty folder `root`, and returns the difference. */
export function installAndWeigh(root, tarball, astro) {
  writeFileSync(join(root, 'package.json'), '{ "type": "module" }');
  const [before, after] = [astro, tarball].map((name) => {
    execFileSync('npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', name], { cwd: root, stdio: 'pipe' });
    return weigh(root);
  });
  return { mebibytes: after.mebibytes - before.mebibytes, packages: after.packages - before.packages };
}

if (process.argv[1] === import.meta.filename) {
  const [tarball, astro = 'astro@7'] = process.argv.slice(2);
  const root = mkdtempSync(join(tmpdir(), 'lectern-weight-'));
  const { mebibytes, packages } = installAndWeigh(root, resolve(tarball), astro);
  rmSync(root, { recursive: true });
  console.log(`Added to ${astro}: ${mebibytes.toFixed(1)} MiB and ${packages} packages`);
}
