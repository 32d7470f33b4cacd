import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { expect } from 'vitest';
import { serve } from '../../support/browser.ts';
import { openSite } from '../../support/deck.ts';
import { writeFiles, type Files } from '../../support/files.ts';

export const PHONE = { viewport: { width: 390, height: 800 }, isMobile: true, hasTouch: true };

/** Renders decks in this process and serves them. `url('talk')` is the address of talk.deck.md. */
export async function publish(files: Files, { isDev = false } = {}) {
  const site = openSite(files, { title: 'Course', search: false });
  site.workspace.site.dev = isDev;
  const dist = join(site.settings.root, 'dist');
  for (const entry of site.decks) {
    const { html, diagnostics } = await site.render(entry);
    expect([...diagnostics, ...site.report.diagnostics]).toEqual([]);
    writeFiles(dist, { [`${entry.href}index.html`]: html });
  }
  site.store.writeTo(join(dist, site.urls.assetsPath));
  const origin = await serve(dist);
  return { dist, url: (name: string, rest = '') => `${origin}/decks/${name}/${rest}` };
}

export const deckOf = (frontMatter: string, ...slides: string[]) =>
  `---\n${frontMatter}\n---\n\n${slides.map((slide) => (slide.startsWith('---') ? slide : `---\n\n${slide}`)).join('\n\n')}\n`;

export const times = (count: number, make: (number: number) => string) =>
  Array.from({ length: count }, (_, index) => make(index + 1));

export const picture = (width: number, height: number, color = 'teal') =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}"><rect width="100%" height="100%" fill="${color}"/></svg>`;

/** The ids of the slides that can be seen. */
export const shown = (page: Page) =>
  page.$$eval('slide', (slides) =>
    slides.filter((slide) => slide.checkVisibility({ visibilityProperty: true })).map(({ id }) => id),
  );

export const expectSlide = (page: Page, ...ids: string[]) => expect.poll(() => shown(page)).toEqual(ids);

export async function press(page: Page, ...keys: string[]) {
  for (const key of keys) await page.keyboard.press(key);
}

export async function jump(page: Page, hash: string | number) {
  await page.evaluate(async (to) => {
    if (location.hash === `#${to}`) return;
    location.hash = `#${to}`;
    await new Promise((resolve) => addEventListener('hashchange', resolve));
  }, hash);
}

export const styleOf = (page: Page, selector: string, property: string) =>
  page.$eval(selector, (found, name) => getComputedStyle(found).getPropertyValue(name), property);

export const boxOf = (page: Page, selector: string) =>
  page.$eval(selector, (found) => found.getBoundingClientRect().toJSON() as DOMRect);

/** A real touch, through the browser's own input. */
export async function swipe(page: Page, [x, y]: number[], across: number, down = 0) {
  const session = await page.context().newCDPSession(page);
  await session.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: [{ x, y }] });
  await session.send('Input.dispatchTouchEvent', { type: 'touchMove', touchPoints: [{ x: x + across, y: y + down }] });
  await session.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
}
