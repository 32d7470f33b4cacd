import { beforeAll, describe, expect, test } from 'vitest';
import { openPage } from '../../support/browser.ts';
import { boxOf, deckOf, expectSlide, PHONE, press, publish, styleOf, times } from './support.ts';

let site: Awaited<ReturnType<typeof publish>>;
beforeAll(async () => {
  site = await publish({
    'talk.deck.md': deckOf(
      'title: Talk',
      '## Opening\n\n> - first\n\n*** =pnotes\nAsk the **room**.',
      '--- &twocol\n\n## Wide things\n\n*** =left\nWest\n\n*** =right\nEast\n\n' +
        `|${'heading|'.repeat(12)}\n|${'-|'.repeat(12)}\n\n$$${'x+'.repeat(40)}1$$\n\n\`\`\`\n${'long '.repeat(40)}\n\`\`\``,
      ...times(58, (n) => `## Topic ${n + 2}\n\nWords on it.`),
    ),
  });
});

describe('the presenter', () => {
  async function openBoth() {
    const { page: audience, context, faults } = await openPage(site.url('talk', '#1'));
    const [presenter] = await Promise.all([context.waitForEvent('page'), press(audience, 'p')]);
    await presenter.getByRole('timer').waitFor();
    return { audience, presenter, context, faults };
  }

  test('sees the slide, the next one and the notes, in step with the audience both ways', async () => {
    const { audience, presenter, faults } = await openBoth();
    await expectSlide(presenter, 'slide-1', 'slide-2');
    const [now, next] = [await boxOf(presenter, '#slide-1'), await boxOf(presenter, '#slide-2')];
    expect(next.left).toBeGreaterThan(now.right);
    expect(next.right).toBeLessThan(await presenter.evaluate(() => innerWidth));
    expect(await presenter.getByRole('group', { name: 'Notes' }).innerText()).toBe('Ask the room.');
    expect(await audience.getByText('Ask the').isVisible()).toBe(false);

    await press(presenter, 'ArrowRight');
    await audience.getByText('first').first().waitFor();
    await press(audience, 'ArrowRight');
    await expectSlide(presenter, 'slide-2', 'slide-3');
    await press(presenter, 'End');
    await expectSlide(audience, 'slide-60');
    expect(faults).toEqual([]);
  });

  test('joins an audience that is already open, while a second ordinary tab goes its own way', async () => {
    const { page: audience, context } = await openPage(site.url('talk', '#7'));
    const other = await context.newPage();
    await other.goto(site.url('talk', '#20'));
    await press(other, 'ArrowRight');
    await expectSlide(other, 'slide-21');
    expect(audience.url()).toMatch(/#7$/);
    await other.close();
    const presenter = await context.newPage();
    await presenter.goto(site.url('talk', '?view=presenter'));
    await expectSlide(presenter, 'slide-7', 'slide-8');
    await expectSlide(audience, 'slide-7');
  });

  test('has a timer that can be paused and reset', async () => {
    const { page } = await openPage('about:blank');
    await page.clock.install({ time: 0 });
    await page.clock.pauseAt(60_000);
    await page.goto(site.url('talk', '?view=presenter'));
    await page.getByRole('button', { name: 'Reset' }).click();
    await page.clock.fastForward(65_000);
    await page.getByRole('button', { name: 'Pause' }).click();
    await page.clock.fastForward(600_000);
    await page.getByRole('button', { name: 'Resume' }).click();
    expect(await page.getByRole('timer').textContent()).toBe('01:05');
    await page.clock.fastForward(3_600_000);
    expect(await page.getByRole('timer').textContent()).toBe('1:01:05');
  });

  test('blanks the audience’s screen, and draws and points on it', async () => {
    const { audience, presenter } = await openBoth();
    await press(presenter, 'b');
    expect(await audience.locator('.lectern-blank').boundingBox()).toEqual({ x: 0, y: 0, width: 1280, height: 720 });
    await press(presenter, 'b');
    await audience.locator('.lectern-blank').waitFor({ state: 'detached' });

    await press(presenter, 'd');
    await presenter.waitForSelector('[data-tool=pen]');
    const { x, y, width, height } = await boxOf(presenter, '#slide-1');
    await presenter.mouse.move(x + width / 4, y + height / 4);
    await presenter.mouse.down();
    await presenter.mouse.move(x + width / 2, y + height / 2);
    await presenter.mouse.up();
    const near = (value: number) => expect.closeTo(value, -1);
    const ink = () => boxOf(audience, '.lectern-ink path');
    await expect.poll(ink).toMatchObject({ left: near(320), top: near(180), right: near(640), bottom: near(360) });
    await press(presenter, 'Home');
    await expect.poll(ink).toMatchObject({ width: 0 });
    await press(presenter, 'ArrowRight');
    await expect.poll(ink).toMatchObject({ width: near(320) });
    await press(presenter, 'c');
    await expect.poll(ink).toMatchObject({ width: 0 });

    await press(presenter, 'l');
    await presenter.waitForSelector('[data-tool=pointer]');
    await presenter.mouse.move(x + width * 0.75, y + height / 2);
    await expect.poll(() => boxOf(audience, '.lectern-ink circle')).toMatchObject({ x: near(950), y: near(350) });
  });
});

test('the overview shows slides in a grid, to pick by key or by click', async () => {
  const { page, faults } = await openPage(site.url('talk', '#30'));
  await press(page, 'o');
  await page.waitForSelector('.lectern-thumb:focus');
  await page.locator('#slide-34').waitFor();
  const { x, y, width } = await boxOf(page, '.lectern-thumb:focus');
  const near = (value: number) => expect.closeTo(value, -0.5);
  expect(await boxOf(page, '#slide-30')).toMatchObject({ x: near(x), y: near(y), width: near(width) });
  await press(page, 'ArrowDown', 'ArrowLeft', 'Enter');
  await expectSlide(page, 'slide-33');
  expect(await boxOf(page, '#slide-33')).toMatchObject({ x: 0, y: 0, width: 1280 });
  await press(page, 'o');
  await page.getByRole('button', { name: '2 Wide things' }).click();
  await expectSlide(page, 'slide-2');
  await press(page, 'o');
  await page.waitForSelector('.lectern-thumb:focus');
  await press(page, 'ArrowDown', 'Escape');
  await expectSlide(page, 'slide-2');
  expect(faults).toEqual([]);
});

test('go to slide takes a number or words of a title', async () => {
  const { page } = await openPage(site.url('talk'));
  for (const [query, id] of Object.entries({ 3: 'slide-3', WIDE: 'slide-2' })) {
    await press(page, 'g');
    await page.getByLabel('Number or title').fill(query);
    await press(page, 'Enter');
    await expectSlide(page, id);
  }
  await press(page, 'g');
  await page.getByLabel('Number or title').fill('<b>');
  expect(await page.getByRole('dialog').innerText()).toContain('No slide has that number or title.');
});

test('help loads on first use, holds the keys while open, and runs what it lists', async () => {
  const { page, requests } = await openPage(site.url('talk'));
  expect(requests.join()).not.toContain('/help.');
  await press(page, '?');
  await page.getByRole('dialog').waitFor();
  expect(requests.join()).toContain('/help.');
  await press(page, 'ArrowRight');
  await expectSlide(page, 'slide-0');
  await page.getByRole('button', { name: 'Last slide' }).click();
  await expectSlide(page, 'slide-60');
  await expect.poll(() => page.getByRole('dialog').count()).toBe(0);
  await press(page, '?');
  await page.getByRole('link', { name: 'Print a handout' }).click();
  await page.waitForSelector('html[data-view=handout][data-ready]');
});

describe('the reading view', () => {
  test('is a phone’s default, and reflows to its width', async () => {
    const { page, faults } = await openPage(site.url('talk'), PHONE);
    await page.getByText('Contents').tap();
    await page.getByRole('link', { name: 'Topic 20' }).tap();
    await expect.poll(async () => (await boxOf(page, '#slide-20')).top).toBeCloseTo(46, -1);
    expect(await page.evaluate(() => [innerWidth, document.documentElement.scrollWidth])).toEqual([390, 390]);
    expect(await page.$eval('#slide-2', (slide) => slide.scrollWidth)).toBe(390);
    expect((await boxOf(page, '.column-right')).top).toBeGreaterThan((await boxOf(page, '.column-left')).bottom);
    expect(await styleOf(page, '.fragment', 'opacity')).toBe('1');
    await page.getByRole('button', { name: 'Slides' }).tap();
    await expectSlide(page, 'slide-20');
    await page.reload();
    await expectSlide(page, 'slide-20');
    expect(faults).toEqual([]);
  });

  test('keeps the place when switching, scrolling and reloading', async () => {
    const { page } = await openPage(site.url('talk', '#12'));
    const topOf = async (id: string) => (await boxOf(page, id)).top;
    await press(page, 'r');
    await page.waitForSelector('.lectern-contents');
    expect(await topOf('#slide-12')).toBeCloseTo(0, -1);
    await page.mouse.move(640, 300);
    await page.mouse.wheel(0, await topOf('#slide-25'));
    await expect.poll(() => page.textContent('[aria-current=location]')).toBe('Topic 25');
    await page.reload();
    await expect.poll(() => topOf('#slide-25')).toBeCloseTo(0, -1);
    await page.getByRole('link', { name: 'Topic 39' }).click();
    await press(page, 'r');
    await expectSlide(page, 'slide-39');
    expect(await page.$$eval('slide:not([inert])', (slides) => slides.length)).toBe(1);
  });
});
