import { execFile, spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { afterAll } from 'vitest';
import { startDeadEnd } from './dead-end.ts';

/** WebDriver's codes for the keys that are not characters. */
const KEYS = {
  Tab: '\uE004',
  Enter: '\uE007',
  Escape: '\uE00C',
  Space: '\uE00D',
  PageUp: '\uE00E',
  PageDown: '\uE00F',
  End: '\uE010',
  Home: '\uE011',
  ArrowLeft: '\uE012',
  ArrowUp: '\uE013',
  ArrowRight: '\uE014',
  ArrowDown: '\uE015',
};

/** Run from last to first. */
const cleanUps: (() => unknown)[] = [];
afterAll(async () => {
  for (const cleanUp of cleanUps.reverse()) await cleanUp();
});

async function listen(server: Server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return (server.address() as AddressInfo).port;
}

async function started(child: ChildProcess) {
  await once(child, 'spawn');
  cleanUps.push(() => child.kill());
  return child;
}

/** WebKit has no headless mode on Linux, so it gets a screen of its own. */
async function startScreen() {
  const options = ['-displayfd', '1', '-screen', '0', '1600x1200x24', '-nolisten', 'tcp'];
  const screen = await started(spawn('Xvfb', options, { stdio: ['ignore', 'pipe', 'ignore'] }));
  const [number] = await once(screen.stdout, 'data');
  return `:${String(number).trim()}`;
}

async function startDriver(DISPLAY: string) {
  const placeholder = createServer();
  const port = await listen(placeholder);
  await once(placeholder.close(), 'close');
  const env = { ...process.env, DISPLAY, GDK_BACKEND: 'x11', NO_AT_BRIDGE: '1', WEBKIT_DISABLE_COMPOSITING_MODE: '1' };
  const driver = await started(spawn('WebKitWebDriver', [`--port=${port}`], { env, stdio: 'ignore' }));
  const origin = `http://127.0.0.1:${port}`;
  while (!(await fetch(`${origin}/status`).catch(() => undefined))) {
    if (driver.exitCode !== null) throw new Error(`WebKitWebDriver ended with ${driver.exitCode}.`);
    await sleep(100);
  }
  return async (method: string, path: string, body?: object, signal?: AbortSignal) => {
    const response = await fetch(origin + path, { method, body: body && JSON.stringify(body), signal });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`WebKit: ${value.error}: ${value.message}`);
    return value;
  };
}

/** The driver often misses that its browser has started, and never answers. Then both start afresh, with more time. */
async function startSession(proxy: object, seconds = 4) {
  const firstCleanUp = cleanUps.length;
  const DISPLAY = await startScreen();
  const ask = await startDriver(DISPLAY);
  try {
    const capabilities = { alwaysMatch: { proxy } };
    const { sessionId } = await ask('POST', '/session', { capabilities }, AbortSignal.timeout(seconds * 1000));
    return { DISPLAY, ask, sessionId };
  } catch (error) {
    if (error.name !== 'TimeoutError' || seconds >= 20) throw error;
    for (const cleanUp of cleanUps.splice(firstCleanUp).reverse()) await cleanUp();
    return startSession(proxy, seconds + 1);
  }
}

async function launch() {
  const refused: string[] = [];
  const address = `127.0.0.1:${await startDeadEnd(refused)}`;
  const proxy = { proxyType: 'manual', httpProxy: address, sslProxy: address, noProxy: ['127.0.0.1', 'localhost'] };
  const { DISPLAY, ask, sessionId } = await startSession(proxy);
  cleanUps.push(() => ask('DELETE', `/session/${sessionId}`));
  const post = (path: string, body = {}) => ask('POST', `/session/${sessionId}/${path}`, body);

  const evaluate = <Result>(script: (...args: never[]) => Result, ...args: unknown[]): Promise<Awaited<Result>> =>
    post('execute/sync', { script: `return (${script})(...arguments)`, args });

  return {
    /** What pages asked of other hosts over http. None of it was sent. */
    refused,
    /** Runs a function in the page. Its arguments and result travel as JSON. */
    evaluate,
    async goto(url: string) {
      // A URL that differs only after `#` would not load the page again.
      await post('url', { url: 'about:blank' });
      await post('url', { url });
    },
    /** Sets the size of the page, without the browser's toolbar. The window is never narrower than about 450 px. */
    async resize(width: number, height: number) {
      const [across, down] = await evaluate(() => [outerWidth - innerWidth, outerHeight - innerHeight]);
      await post('window/rect', { x: 0, y: 0, width: width + across, height: height + down });
    },
    async press(...keys: string[]) {
      const strokes = (key: string) => ['keyDown', 'keyUp'].map((type) => ({ type, value: KEYS[key] ?? key }));
      await post('actions', { actions: [{ type: 'key', id: 'keys', actions: keys.flatMap(strokes) }] });
    },
    async click(selector: string) {
      const [id] = Object.values(await post('element', { using: 'css selector', value: selector }));
      await post(`element/${id}/click`);
    },
    /** Needs ImageMagick. WebDriver's own screenshot can hang. */
    async screenshot(file: string) {
      const crop = await evaluate(async () => {
        await document.fonts.ready;
        await new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));
        return `${innerWidth}x${innerHeight}+0+${outerHeight - innerHeight}`;
      });
      const options = ['-window', 'root', '-crop', crop, '+repage', file];
      await promisify(execFile)('import', options, { env: { ...process.env, DISPLAY } });
    },
  };
}

let browser: ReturnType<typeof launch> | undefined;

/** Opens a page in WebKit, the engine of Safari and of every browser on an iPhone. A test file has one window. */
export async function openInWebKit(url: string, { width = 1280, height = 720 } = {}) {
  const page = await (browser ??= launch());
  await page.resize(width, height);
  await page.goto(url);
  return page;
}
