import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { openPage, serve } from '../support/browser.ts';
import { openSite, renderEntry } from '../support/deck.ts';
import { listFiles, makeFolder } from '../support/files.ts';

const table = (data: string) => `\`\`\`{r, echo=FALSE}\nDT::datatable(${data}, options = list(pageLength = 5))\n\`\`\``;
const DECK = ['## Start', '## Cars', table('cars'), '## Between', '## Flowers', table('iris')].join('\n\n');

const knitted = openSite({ 'talk.deck.Rmd': DECK }, { knit: true });
await renderEntry(knitted);
const committed = Object.fromEntries(
  listFiles(knitted.decksFolder).map((path) => [path, readFileSync(join(knitted.decksFolder, path))]),
);

test.each(['lectern', 'revealjs'])('frozen htmlwidgets work in %s, at their true size', async (framework) => {
  vi.stubEnv('PATH', '');
  const site = openSite(committed, { knit: true, defaults: { framework } });
  const { html, messages, document } = await renderEntry(site).finally(() => vi.unstubAllEnvs());
  expect(messages).toEqual([]);
  expect(document.querySelectorAll('script[src*="/htmlwidgets."]')).toHaveLength(1);
  const folder = makeFolder({ 'index.html': html });
  site.store.writeTo(join(folder, '_astro/lectern'));

  const { page, faults } = await openPage(await serve(folder));
  await page.waitForSelector('slide.current, section.present');
  await page.keyboard.press('End');
  const widget = page.locator('.html-widget').last();
  await widget.getByText('Showing 1 to 5 of 150 entries').waitFor();
  const widths = await widget.evaluate((box: HTMLElement) => [box.offsetWidth, box.querySelector('table').offsetWidth]);
  expect(widths[0]).toBeGreaterThan(700);
  expect(Math.abs(widths[1] - widths[0])).toBeLessThan(20);
  await widget.getByRole('searchbox').pressSequentially('virginica');
  await widget.getByText('of 50 entries').waitFor();
  expect(faults).toEqual([]);
});
