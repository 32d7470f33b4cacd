import { leastIndex } from 'd3-array';
import { add, addCursor } from './shared/cursor.ts';
import type { IslandParams } from './tips.ts';

/** On a line, a step sideways counts for this many steps up. */
const ALONG_X = 8;
/** A share of the chart's height. */
const CLOSE = 0.08;

export default function mount(
  element: HTMLElement,
  { label: cursorLabel, xName, yName, followsX, layers }: IslandParams,
): void {
  const stage = element.querySelector<HTMLElement>('.plot-stage');
  if (!stage) return;
  const areas = [...element.querySelectorAll('.plot-area')];
  const stops = layers.flatMap((layer, order) =>
    layer.tips.map(([x, y, left, top, width = 0, height = 0]) => ({ ...layer, order, x, y, left, top, width, height })),
  );
  const marker = add(stage, 'plot-reading chart-marker');
  const tooltip = add(stage, 'plot-reading chart-tooltip');

  // Every place is a share of a box as it is on screen, so the slide's scale does not matter.
  const find = (x: number, y: number): number => {
    const boxes = areas.map((area) => area.getBoundingClientRect());
    const outside = (at: number, start: number, size: number): number => Math.max(0, start - at, at - start - size);
    const panel =
      leastIndex(boxes, (box) => Math.hypot(outside(x, box.left, box.width), outside(y, box.top, box.height))) ?? 0;
    const box = boxes[panel] ?? new DOMRect();
    const [across, down] = [((x - box.left) / box.width) * 1000, ((y - box.top) / box.height) * 1000];
    const distance = (stop: (typeof stops)[number]): number =>
      stop.panel === panel
        ? Math.hypot(
            outside(across, stop.left, stop.width) * box.width * (followsX ? ALONG_X : 1),
            outside(down, stop.top, stop.height) * box.height,
          )
        : Infinity;
    return leastIndex(stops, distance) ?? 0;
  };

  const across = (index: number, step: number): number => {
    const from = stops[index];
    const order = ((from?.order ?? 0) + step + layers.length) % layers.length;
    const distance = (stop: (typeof stops)[number]): number =>
      stop.order !== order ? Infinity : stop.x === from?.x ? -1 : Math.abs(stop.left - (from?.left ?? 0));
    return layers.length > 1 ? (leastIndex(stops, distance) ?? index) : index + step;
  };

  const show = (index: number, pointer?: PointerEvent): string => {
    const stop = stops[index];
    const area = areas[stop?.panel ?? 0];
    if (!stop || !area) return '';
    const { left, top, width, height, name, color } = stop;
    area.append(marker);
    marker.classList.toggle('chart-point', !width && !height);
    marker.style.cssText = `left:${left / 10}%;top:${top / 10}%;width:${width / 10}%;height:${height / 10}%;--color:${color}`;

    const [whole, box] = [stage.getBoundingClientRect(), area.getBoundingClientRect()];
    const x = ((pointer?.clientX ?? box.left + (box.width * (left + width / 2)) / 1000) - whole.left) / whole.width;
    const markY = (box.top + (box.height * top) / 1000 - whole.top) / whole.height;
    const pointerY = pointer ? (pointer.clientY - whole.top) / whole.height : markY;
    // The tooltip stands above the pointer, where it would hide a point close by.
    const y = !height && pointerY - markY < CLOSE ? Math.min(pointerY, markY) : pointerY;
    const place = typeof stop.y === 'string' || (stop.x && stop.x !== name) ? [[xName, stop.x]] : [];
    const rows = [...place, ...(typeof stop.y === 'string' ? [[yName, stop.y]] : stop.y)];
    tooltip.style.cssText = `left:${x * 100}%;top:${y * 100}%;--x:${x};--color:${color}`;
    tooltip.classList.toggle('chart-below', y < (rows.length > 2 ? 0.55 : 0.3));
    tooltip.replaceChildren();
    if (name) add(tooltip, 'chart-name').textContent = name;
    for (const [label = '', value = ''] of rows) {
      add(tooltip, 'chart-label').textContent = label;
      add(tooltip, 'chart-value').textContent = value;
    }
    return [name, ...rows.map((row) => row.join(' ').trim())].filter(Boolean).join(', ');
  };

  tooltip.ariaHidden = 'true';
  addCursor(stage, { label: cursorLabel, count: stops.length, find, across, show });
}
