import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { openPage, serve } from '../../support/browser.ts';
import { makeFolder } from '../../support/files.ts';
import { deckOf, press, publish } from './support.ts';

/** Like a console, it scrolls to its output as one types. */
const FORM = `<!doctype html><title>Form</title><input oninput="document.querySelector('p').scrollIntoView()"><p>Words`;

let site: Awaited<ReturnType<typeof publish>>;
beforeAll(async () => {
  const other = (await serve(makeFolder({ 'index.html': FORM }))).replace('127.0.0.1', 'localhost');
  const frame = (more: string) => `<iframe ${more} src="${other}/" width="300" height="200"></iframe>`;
  const slides = [`## Frames\n\n${frame('id="plain"')} ${frame('id="app" data-interactive')}`, '## Next'];
  site = await publish({
    'lectern.deck.md': deckOf('lang: en', ...slides),
    'revealjs.deck.md': deckOf('framework: revealjs', ...slides),
  });
});

async function open(name: string) {
  const { page, context, faults } = await openPage(site.url(name));
  onTestFinished(() => context.close());
  await page.waitForLoadState('networkidle');
  const expectKeysIn = (...ids: string[]) =>
    expect.poll(() => page.$$eval('[data-has-keys]', (all) => all.map(({ id }) => id))).toEqual(ids);
  return { page, faults, expectKeysIn };
}

describe.for(['lectern', 'revealjs'])('in %s, a frame of another site', (name) => {
  test('keeps what is typed, and gives the keys back for a clicker', async () => {
    const { page, faults, expectKeysIn } = await open(name);
    const input = page.frameLocator('#plain').locator('input');
    await input.click();
    await expectKeysIn('plain');
    await page.keyboard.type('b o f', { delay: 50 });
    expect(await input.inputValue()).toBe('b o f');
    await expectKeysIn('plain');
    await press(page, 'PageDown');
    await expectKeysIn();
    await press(page, 'PageDown');
    await expect.poll(() => page.url()).toMatch(/#2$/);
    expect(faults).toEqual([]);
  });
});

test('the keys come back once the pointer has left, but from an interactive frame only with a click', async () => {
  const { page, expectKeysIn } = await open('lectern');
  await page.clock.install();
  // The browser's own memory of a click does not follow that clock.
  await page.evaluate(() =>
    Object.defineProperty(navigator.userActivation, 'isActive', { get: () => window.isTyping }),
  );
  const leave = async (isTyping: boolean) => {
    await page.evaluate((value) => (window.isTyping = value), isTyping);
    await page.mouse.move(900, 600);
    await page.mouse.move(910, 610);
    await page.clock.runFor(9000);
  };
  await page.frameLocator('#plain').locator('input').click();
  await expectKeysIn('plain');
  await leave(true);
  await expectKeysIn('plain');
  await leave(false);
  await expectKeysIn();

  await page.frameLocator('#app').locator('input').click();
  await expectKeysIn('app');
  await leave(false);
  await expectKeysIn('app');
  await page.getByRole('button', { name: 'Give the keys back to the slides' }).click();
  await expectKeysIn();
  await press(page, 'PageDown');
  await expect.poll(() => page.url()).toMatch(/#2$/);
});
