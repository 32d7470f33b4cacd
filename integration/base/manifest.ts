import { existsSync, readFileSync } from 'node:fs';

// The compiled package lies one folder deeper than its source.
const file = ['../../package.json', '../../../package.json']
  .map((path) => new URL(path, import.meta.url))
  .find((url) => existsSync(url));

export const MANIFEST = JSON.parse(readFileSync(file ?? '', 'utf8')) as { version: string; engines: { node: string } };
