import { execFileSync } from 'node:child_process';
import { launch, type Browser, type KeyInput } from 'puppeteer-core';
import { afterAll } from 'vitest';
import { startDeadEnd } from './dead-end.ts';

let browser: Promise<Browser> | undefined;
afterAll(async () => (await browser)?.close());

async function start() {
  const executablePath = execFileSync('sh', ['-c', 'command -v firefox-esr || command -v firefox']).toString().trim();
  const port = await startDeadEnd([]);
  // Firefox sends nothing for the loopback address to a proxy.
  const proxy = { type: 1, http: '127.0.0.1', http_port: port, ssl: '127.0.0.1', ssl_port: port };
  const extraPrefsFirefox = Object.fromEntries(
    Object.entries(proxy).map(([key, value]) => [`network.proxy.${key}`, value]),
  );
  return launch({ browser: 'firefox', executablePath, extraPrefsFirefox, timeout: 120_000 });
}

/** Opens a page in Firefox, with the same members as `openInWebKit` gives. Other hosts are out of its reach. */
export async function openInFirefox(url: string, { width = 1280, height = 720 } = {}) {
  const page = await (await (browser ??= start())).newPage();
  await page.setViewport({ width, height });
  await page.goto(url);
  return {
    evaluate: page.evaluate.bind(page),
    goto: (address: string) => page.goto('about:blank').then(() => page.goto(address)),
    resize: (across: number, down: number) => page.setViewport({ width: across, height: down }),
    click: (selector: string) => page.click(selector),
    screenshot: (path: string) => page.screenshot({ path }),
    async press(...keys: string[]) {
      for (const key of keys) await page.keyboard.press(key as KeyInput);
    },
  };
}
