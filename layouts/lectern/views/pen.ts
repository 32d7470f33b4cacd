import { element } from 'astro-lectern/browser';
import { send, type Message, type Point } from '../player/peers.ts';
import { onMove, position } from '../player/position.ts';
import { height, slides, stage, width } from '../player/slides.ts';
import { loadDrawings, saveDrawings } from './ink-store.ts';
import css from './pen.css?inline';
import { addViewStyle } from './style.ts';

type Tool = 'pen' | 'pointer';

/** The path drawn on each slide, by the slide's id. */
const drawings = loadDrawings();
const idAt = (index: number): string => slides[index]?.id ?? '';

const layer = element('div', { className: 'lectern-ink lectern-tool' });
layer.innerHTML = `<svg viewBox="0 0 ${width} ${height}" aria-hidden="true"><path/><circle r="0"/></svg>`;
const path = layer.querySelector('path') as SVGPathElement;
const dot = layer.querySelector('circle') as SVGCircleElement;

const showDrawing = (): void => path.setAttribute('d', drawings.get(idAt(position.index)) ?? '');

export function draw(message: Message): void {
  if (message.type === 'erase') drawings.delete(idAt(message.index));
  if (message.type === 'ink') {
    const at = message.point.join(' ');
    const id = idAt(message.index);
    drawings.set(id, `${drawings.get(id) ?? `M${at}`}${message.starts ? `M${at}` : ''}L${at}`);
  }
  if (message.type === 'pointer') {
    dot.setAttribute('r', message.point ? '10' : '0');
    if (message.point) dot.setAttribute('transform', `translate(${message.point.join(' ')})`);
  }
  showDrawing();
}

function drawInBoth(message: Message): void {
  draw(message);
  send(message);
}

function pointOf({ clientX, clientY }: PointerEvent): Point {
  const box = layer.getBoundingClientRect();
  const scaled = (offset: number): number => Math.round((10 * offset * width) / box.width) / 10;
  return [scaled(clientX - box.left), scaled(clientY - box.top)];
}

function onPointer(event: PointerEvent): void {
  const starts = event.type === 'pointerdown';
  if (starts) layer.setPointerCapture(event.pointerId);
  if (layer.dataset.tool === 'pointer') drawInBoth({ type: 'pointer', point: pointOf(event) });
  else if (layer.hasPointerCapture(event.pointerId)) {
    drawInBoth({ type: 'ink', index: position.index, point: pointOf(event), starts });
  }
}

export function erase(): void {
  drawInBoth({ type: 'erase', index: position.index });
  saveDrawings(drawings);
}

/** Takes up a tool, or puts it down if it is in hand. */
export function toggleTool(tool?: Tool): void {
  layer.dataset.tool = tool && layer.dataset.tool !== tool ? tool : '';
  drawInBoth({ type: 'pointer' });
}

addViewStyle(css);
// Drawing a line must not count as a swipe.
layer.dataset.interactive = '';
layer.onpointerdown = layer.onpointermove = onPointer;
layer.onpointerup = layer.onpointercancel = () => saveDrawings(drawings);
layer.onpointerleave = () => drawInBoth({ type: 'pointer' });
stage.append(layer);
showDrawing();
onMove(showDrawing);
addEventListener('keydown', ({ key }) => key === 'Escape' && toggleTool());
