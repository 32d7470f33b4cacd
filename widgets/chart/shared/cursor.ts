// This file runs in the browser.

interface Cursor {
  /** Its name for a screen reader. */
  label: string;
  /** How many stops there are. */
  count: number;
  /** The stop for a place in the window. */
  find(x: number, y: number): number;
  /** Where the up and down arrows lead. By default they go to the next stop. */
  across?(index: number, step: number): number;
  /** Shows a stop, and returns it in words. */
  show(index: number, pointer?: PointerEvent): string;
}

const LONG_STEPS = 20;

export function add(parent: Element, className: string): HTMLElement {
  return parent.appendChild(Object.assign(document.createElement('div'), { className }));
}

/** Lets pointer, touch and keyboard move through a chart's values. To a screen reader it is a slider. */
export function addCursor(stage: HTMLElement, { label, count, find, across, show }: Cursor): void {
  const slider = add(stage, 'plot-cursor');
  let index = 0;
  const move = (to: number, pointer?: PointerEvent): void => {
    index = Math.max(0, Math.min(count - 1, to));
    stage.dataset.active = '';
    slider.ariaValueNow = `${index + 1}`;
    slider.ariaValueText = show(index, pointer);
  };
  const hide = (): boolean => delete stage.dataset.active;
  Object.assign(slider, {
    role: 'slider',
    tabIndex: 0,
    ariaLabel: label,
    ariaValueMin: 1,
    ariaValueMax: count,
    ariaValueNow: 1,
  });

  slider.onpointerdown = slider.onpointermove = (event) => move(find(event.clientX, event.clientY), event);
  // A finger covers what it touches, so its reading stays when it lifts.
  slider.onpointerleave = ({ pointerType }) => pointerType === 'touch' || hide();
  slider.onpointercancel = slider.onblur = hide;
  slider.onfocus = () => 'active' in stage.dataset || move(index);
  slider.onkeydown = (event) => {
    const step = event.shiftKey ? Math.ceil(count / LONG_STEPS) : 1;
    const to = {
      ArrowLeft: index - step,
      ArrowRight: index + step,
      ArrowUp: across?.(index, 1) ?? index + step,
      ArrowDown: across?.(index, -1) ?? index - step,
      Home: 0,
      End: count - 1,
    }[event.key];
    if (event.altKey || event.ctrlKey || event.metaKey || (to === undefined && event.key !== 'Escape')) return;
    event.preventDefault();
    if (to === undefined) slider.blur();
    else move(to);
  };
}
