import { beforeAll, describe, expect, test } from 'vitest';
import { openInFirefox } from '../../support/firefox.ts';
import { openInWebKit } from '../../support/webkit.ts';
import { LOUD_CSS } from './hall-deck.ts';
import { deckOf, publish, times } from './support.ts';

const MEASURES = `<div id="chart">x</div><script>window.seen = document.getElementById('chart').offsetWidth</script>`;

let site: Awaited<ReturnType<typeof publish>>;
beforeAll(async () => {
  site = await publish({
    'talk.deck.md': deckOf(
      'title: Talk',
      `## Steps\n\n> - first\n\n<style>${LOUD_CSS.split('\n')[0]}</style>`,
      '--- #named\n\n## Named',
      `## Crowded\n\n${times(15, (n) => `- Item ${n}`).join('\n')}`,
      MEASURES,
      `--- #code\n\n\`\`\`r {1|58-60}\n${times(60, (n) => `x <- ${n}`).join('\n')}\n\`\`\``,
      `--- #wide\n\n$$${times(30, (n) => `x_{${n}}`).join('+')}$$`,
    ),
    'band.deck.md': deckOf(
      'theme: seminar',
      '## Fits',
      '## Overhangs\n\n<div style="position: absolute; left: 15px; bottom: -9px; width: 100%">Foot</div>',
      '## Too wide\n\n<div style="width: 1240px">Words</div>',
    ),
  });
});

describe.for([
  ['Firefox', openInFirefox],
  ['WebKit', openInWebKit],
] as const)('%s', ([, open]) => {
  test('shows, fits and navigates a deck', async () => {
    const page = await open(site.url('talk'), { width: 960, height: 540 });
    await page.evaluate(() => addEventListener('error', ({ message }) => (window.fault = message)));
    const seen = () =>
      page.evaluate(() =>
        [...document.querySelectorAll('slide, .fragment')]
          .filter((one) => one.checkVisibility({ visibilityProperty: true }))
          .map((one) => one.id || one.textContent),
      );
    const boxOf = (selector: string) =>
      page.evaluate((css) => document.querySelector(css)?.getBoundingClientRect().toJSON(), selector);

    await expect.poll(seen).toEqual(['slide-0']);
    expect(await page.evaluate(() => window.seen)).toBe(1136);
    expect(await boxOf('[data-action=next]')).toMatchObject({ width: 38, height: 38 });
    expect(await page.evaluate(() => getComputedStyle(document.querySelector('.lectern-links a')).fontSize)).toBe(
      '14px',
    );
    await page.press('ArrowRight');
    await expect.poll(seen).toEqual(['slide-1']);
    await page.press('PageDown');
    await expect.poll(seen).toEqual(['slide-1', 'first']);
    await page.click('[data-action=next]');
    await expect.poll(seen).toEqual(['named']);
    await page.evaluate(() => history.back());
    await expect.poll(seen).toEqual(['slide-1', 'first']);
    await page.evaluate(() => (location.hash = '#3'));
    await expect
      .poll(() => boxOf('.current[data-fit=shrunk]'))
      .toMatchObject({ width: expect.closeTo(960, 0), height: expect.closeTo(540, 0) });
    await page.press('o');
    await expect.poll(() => page.evaluate(() => document.activeElement.className)).toContain('lectern-thumb');
    await page.press('ArrowLeft', 'Enter');
    await expect.poll(seen).toEqual(['named']);

    await page.evaluate(() => (location.hash = '#code'));
    await expect.poll(async () => (await seen())[0]).toBe('code');
    await page.press('ArrowRight');
    await expect.poll(async () => (await boxOf('#code code > :last-child')).bottom).toBeLessThan(540);
    expect(await page.evaluate(() => window.fault ?? '')).toBe('');

    await page.resize(480, 700);
    await page.goto(site.url('talk', '#wide'));
    await expect.poll(() => page.evaluate(() => document.querySelectorAll('#wide [data-more-right]').length)).toBe(1);
    expect(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth)).toBe(true);
  });

  test('shrinks for content that is too wide, but not for a band or a footer that overhangs at any size', async () => {
    const page = await open(site.url('band', '#2'), { width: 960, height: 540 });
    const fits = () =>
      page.evaluate(() => [...document.querySelectorAll('slide')].map(({ dataset }) => dataset.fit ?? ''));
    await expect.poll(fits).toEqual(['', '', 'shrunk']);
  });
});
