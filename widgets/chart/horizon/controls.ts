// This file runs in the browser.
import { bandColor, bandTransform, legendHtml, MOST_BANDS, type Banding, type Sign } from './bands.ts';
import type { IslandParams } from './readings.ts';

function placeBands(row: Element, banding: Banding): void {
  for (const use of row.querySelectorAll('use')) {
    const band = Number(use.dataset.band);
    const [sign, index] = [Math.sign(band) as Sign, Math.abs(band) - 1];
    use.style.transform = bandTransform(banding, sign, index);
    use.style.fill = bandColor(banding, sign, index);
    // A value past a chosen extent would show in a band that is not in use.
    use.style.opacity = index < banding.bands ? '' : '0';
  }
}

/** Every band that the controls can ask for waits outside the row, so that it slides in. */
function addSpareBands(row: Element, banding: Banding): void {
  for (const sign of banding.signs) {
    let last = row.querySelector(`[data-band="${sign * banding.bands}"]`);
    for (let band = banding.bands + 1; last && band <= MOST_BANDS; band++) {
      const spare = last.cloneNode() as SVGElement;
      spare.dataset.band = `${sign * band}`;
      last.after(spare);
      last = spare;
    }
  }
}

export function startControls(element: HTMLElement, banding: Banding, words: IslandParams['words']): void {
  const controls = element.querySelector<HTMLElement>('.horizon-controls');
  const legend = element.querySelector('.horizon-legend');
  if (!controls || !legend) return;
  const rows = element.querySelectorAll('.horizon-row');
  for (const row of rows) {
    addSpareBands(row, banding);
    placeBands(row, banding);
  }
  controls.hidden = false;
  controls.onclick = ({ target }) => {
    const { step = 0, mode = banding.mode } = (target as HTMLElement).dataset;
    banding.bands = Math.max(1, Math.min(MOST_BANDS, banding.bands + Number(step)));
    banding.mode = mode as Banding['mode'];
    element.style.setProperty('--horizon-duration', `${controls.dataset.duration}ms`);
    for (const row of rows) placeBands(row, banding);
    legend.innerHTML = legendHtml(banding);
    for (const output of controls.querySelectorAll('output')) output.value = words.bands[banding.bands - 1] ?? '';
    for (const button of controls.querySelectorAll<HTMLElement>('[data-mode]'))
      button.ariaPressed = `${button.dataset.mode === mode}`;
  };
}
