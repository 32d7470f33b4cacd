#!/usr/bin/env node
// The rest is loaded only once Node is known to be new enough to read it.
import { MANIFEST } from '../base/manifest.ts';

const needed = MANIFEST.engines.node.replace(/^\D+/, '');

if (process.versions.node.localeCompare(needed, 'en', { numeric: true }) < 0) {
  console.error(`lectern: This is Node ${process.versions.node}, and Lectern needs ${needed} or later.`);
  console.error('  Get it from https://nodejs.org/ and run the command again.');
  process.exitCode = 1;
} else {
  const { run } = await import('./run.ts');
  // Output that is piped to `head` is no fault.
  process.stdout.on('error', () => {});
  const status = await run(process.argv.slice(2));
  // Another integration may have left a timer or a watcher running.
  process.stderr.write('', () => process.stdout.write('', () => process.exit(status)));
}
