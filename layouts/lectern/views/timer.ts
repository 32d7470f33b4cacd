import { element, word } from 'astro-lectern/browser';

function formatted(milliseconds: number): string {
  const time = new Date(milliseconds).toISOString();
  return time.slice(milliseconds < 3_600_000 ? 14 : 12, 19);
}

/** A stopwatch that runs from the start, with the time of day beside it. */
export function timer(): HTMLElement {
  let started = Date.now();
  let pausedAt: number | undefined;
  const elapsed = element('span', { role: 'timer', ariaLabel: word('Time elapsed') });
  const clock = element('span', { className: 'lectern-clock', dir: 'auto' });
  const pause = element('button');
  const reset = element('button', {}, word('Reset'));
  const update = (): void => {
    elapsed.textContent = formatted((pausedAt ?? Date.now()) - started);
    clock.textContent = new Date().toLocaleTimeString([], { timeStyle: 'short' });
    pause.textContent = pausedAt ? word('Resume') : word('Pause');
  };
  pause.onclick = () => {
    if (pausedAt) started += Date.now() - pausedAt;
    pausedAt = pausedAt ? undefined : Date.now();
  };
  reset.onclick = () => (started = pausedAt ?? Date.now());
  const onclick = ({ target, detail }: MouseEvent): void => {
    update();
    if (detail) (target as HTMLElement).blur();
  };
  setInterval(update, 250);
  update();
  return element('div', { className: 'lectern-timer', onclick }, elapsed, pause, reset, clock);
}
