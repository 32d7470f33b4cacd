import { bisectCenter } from 'd3-array';
import { percent } from '../shared/axis.ts';
import { add, addCursor } from '../shared/cursor.ts';
import { formatFor } from '../shared/format.ts';
import { patternFormat } from '../shared/number-format.ts';
import { startControls } from './controls.ts';
import type { IslandParams } from './readings.ts';

/** Past this share of the width, the values stand to the left of the ruler. */
const FLIP = 0.7;

export default function mount(
  element: HTMLElement,
  { banding, domain, unit, xPattern, words, levels, stops, rows }: IslandParams,
): void {
  const stage = element.querySelector<HTMLElement>('.plot-stage');
  const area = element.querySelector('.plot-area');
  if (!stage || !area) return;
  const [low, high] = domain;
  const { lang, pattern } = banding;
  const formatX = xPattern ? patternFormat(xPattern, lang) : formatFor(unit, lang);
  const formatY = pattern ? patternFormat(pattern, lang) : formatFor('number', lang);
  const ruler = add(area, 'plot-reading horizon-ruler');
  ruler.style.setProperty('--count', `${rows.length}`);
  const chips = rows.map(() => add(ruler, 'horizon-value'));
  const date = add(ruler, 'horizon-date');

  addCursor(stage, {
    label: words.chartValues,
    count: stops.length,
    find(x) {
      const { left, width } = area.getBoundingClientRect();
      return bisectCenter(stops, low + ((x - left) / width) * (high - low));
    },
    show(index) {
      const x = stops[index] ?? low;
      const share = high > low ? (x - low) / (high - low) : 0.5;
      ruler.style.setProperty('--at', percent(share));
      ruler.classList.toggle('horizon-flipped', share > FLIP);
      date.textContent = levels[x] ?? formatX(x);
      const readings = rows.map(({ name, values }, row) => {
        const value = values[index] ?? undefined;
        const text = value === undefined ? undefined : formatY(value);
        chips[row]?.replaceChildren(text ?? '–');
        return `${name} ${text ?? words.noValue}`;
      });
      return `${date.textContent}: ${readings.join(', ')}`;
    },
  });
  startControls(element, banding, words);
}
