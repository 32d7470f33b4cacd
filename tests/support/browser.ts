import { execFileSync } from 'node:child_process';
import { readFileSync, statSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { lookup } from 'mrmime';
import { chromium, type Browser, type BrowserContextOptions } from 'playwright-core';
import { afterAll } from 'vitest';
import { CHROMIUM_FLAGS } from '../../integration/export/browser/chromium.ts';

const cleanUps: (() => unknown)[] = [];
let browser: Promise<Browser> | undefined;
afterAll(() => Promise.all(cleanUps.map((cleanUp) => cleanUp())));

/** A plain static server on the loopback address. Returns its URL with the base and no closing slash. */
export async function serve(folder: string, base = '') {
  const server = createServer((request, response) => {
    const path = decodeURIComponent(new URL(request.url, 'http://localhost').pathname);
    let file = join(folder, path.slice(base.length));
    if (statSync(file, { throwIfNoEntry: false })?.isDirectory()) file = join(file, 'index.html');
    if (!path.startsWith(base) || !statSync(file, { throwIfNoEntry: false })) return void response.writeHead(404).end();
    response.writeHead(200, { 'content-type': lookup(file) ?? 'application/octet-stream' }).end(readFileSync(file));
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  cleanUps.push(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}${base}`;
}

function launch() {
  const executablePath =
    process.env.LECTERN_CHROMIUM ?? execFileSync('which', ['chromium'], { encoding: 'utf8' }).trim();
  const launched = chromium.launch({ executablePath, args: CHROMIUM_FLAGS });
  cleanUps.push(async () => (await launched).close());
  return launched;
}

/**
 * Opens a page in Chromium at 1280×720. `requests` lists what it asks for, and `faults` its console errors, exceptions,
 * failed responses and requests to other hosts, which are not sent. The page asks to save data, so that it fetches
 * nothing ahead, unless `savesData` is false.
 */
export async function openPage(
  url: string,
  { savesData = true, ...options }: BrowserContextOptions & { savesData?: boolean } = {},
) {
  const context = await (
    await (browser ??= launch())
  ).newContext({ viewport: { width: 1280, height: 720 }, ...options });
  context.setDefaultTimeout(60_000);
  if (savesData)
    await context.addInitScript(() => Object.defineProperty(navigator.connection, 'saveData', { value: true }));
  const requests: string[] = [];
  const faults: string[] = [];
  await context.route(
    ({ protocol, hostname }) => protocol.startsWith('http') && !['127.0.0.1', 'localhost'].includes(hostname),
    (route) => {
      faults.push(`another host: ${route.request().url()}`);
      return route.abort();
    },
  );
  context.on('request', (request) => /^(data|blob):/.test(request.url()) || requests.push(request.url()));
  context.on(
    'response',
    (response) => response.status() >= 400 && faults.push(`${response.status()}: ${response.url()}`),
  );
  context.on('console', (message) => message.type() === 'error' && faults.push(`console: ${message.text()}`));
  context.on('weberror', (error) => faults.push(`exception: ${error.error().message}`));
  const page = await context.newPage();
  await page.goto(url);
  return { page, context, requests, faults };
}
