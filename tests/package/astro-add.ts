import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { expect } from 'vitest';
import { run } from '../support/astro.ts';
import { writeFiles } from '../support/files.ts';

/** Runs `astro add astro-lectern` in a project that has its dependencies, with a registry that has only this package. */
export async function expectAstroAddToWork(root: string, tarball: string) {
  const manifest = JSON.parse(readFileSync(join(root, 'node_modules/astro-lectern/package.json'), 'utf8'));
  const server = createServer(({ url, headers }, response) => {
    const release = { ...manifest, dist: { tarball: `http://${headers.host}/package.tgz` } };
    const all = {
      name: manifest.name,
      'dist-tags': { latest: manifest.version },
      versions: { [manifest.version]: release },
    };
    const answer = { '/astro-lectern/latest': release, '/astro-lectern': all }[url];
    if (url === '/package.tgz') response.end(readFileSync(tarball));
    else
      response.writeHead(answer ? 200 : 404, { 'content-type': 'application/json' }).end(JSON.stringify(answer ?? {}));
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  writeFiles(root, {
    'astro.config.ts': `import { defineConfig } from 'astro/config';\nexport default defineConfig({});`,
  });
  const settings = {
    npm_config_registry: `http://127.0.0.1:${server.address().port}/`,
    // Otherwise npm asks this registry about peers that are installed already.
    npm_config_legacy_peer_deps: 'true',
    npm_config_audit: 'false',
    npm_config_update_notifier: 'false',
  };
  const args = [join(root, 'node_modules/astro/bin/astro.mjs'), 'add', 'astro-lectern', '--yes'];
  const added = await run(process.execPath, args, root, settings);
  server.close().closeAllConnections();
  expect(added.status, added.output).toBe(0);
  expect(readFileSync(join(root, 'astro.config.ts'), 'utf8')).toMatch(
    /import lectern from .astro-lectern.[^]*\[lectern\(\)\]/,
  );
}
