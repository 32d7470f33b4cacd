// These functions run in the page, so each stands alone.

export interface ScriptError {
  message: string;
  /** Where it was thrown, then its callers, each with `URL:line`. */
  trace: string;
}

interface ScriptLog {
  errors: ScriptError[];
  /** What the page wanted from other hosts, which a check does not ask. */
  unreached: string[];
}

export interface FailedWidget {
  id: string;
  name: string;
  num: string | undefined;
  /** Missing if it only stayed blank. */
  error: string | undefined;
}

declare global {
  interface Window {
    lecternScriptLog: ScriptLog;
  }
}

export function watchScripts(): void {
  const log: ScriptLog = (window.lecternScriptLog = { errors: [], unreached: [] });
  // The author's script may be far down the stack of an error in a library.
  Error.stackTraceLimit = 100;
  const note = (error: unknown, message: string, at: string): void => {
    const stack = error instanceof Error ? error.stack : '';
    log.errors.push({ message: error instanceof Error ? error.message : message, trace: `${at}\n${stack}` });
  };
  const onError = (event: Event): void => {
    const { target } = event;
    if (target instanceof HTMLScriptElement && !target.src.startsWith(location.origin)) log.unreached.push(target.src);
    // The browser tells of a late resize as an error, with no harm done.
    if (!(event instanceof ErrorEvent) || event.message.startsWith('ResizeObserver loop')) return;
    note(event.error, event.message, `${event.filename}:${event.lineno}`);
  };
  addEventListener('error', onError, true);
  addEventListener('unhandledrejection', ({ reason }) => note(reason, String(reason), ''));
}

/** The widgets that failed or are still blank. Libraries draw a moment after the page loads, so a blank one is given time. */
export async function findFailedWidgets(): Promise<FailedWidget[]> {
  const SHOWS_NOTHING = ':is(script, style, noscript, defs), :is(noscript, defs) *, svg, g, desc, title';
  const isBlankCanvas = (canvas: HTMLCanvasElement): boolean => {
    const { width, height } = canvas;
    // A canvas of another kind of context cannot be read back.
    const pixels = width && height ? canvas.getContext('2d')?.getImageData(0, 0, width, height).data : [];
    return pixels?.every((value) => value === 0) ?? false;
  };
  const isBlank = (widget: HTMLElement): boolean => {
    if (widget instanceof HTMLCanvasElement) return isBlankCanvas(widget);
    const hasText = [...widget.childNodes].some((node) => node instanceof Text && node.data.trim());
    if (hasText || widget.shadowRoot || widget.style.backgroundColor || widget.style.backgroundImage) return false;
    return [...widget.querySelectorAll('*')].every((inner) => inner.matches(SHOWS_NOTHING));
  };
  const errorOf = (widget: HTMLElement): string | undefined =>
    widget.dataset.failed ?? widget.querySelector('.diagram-error')?.textContent.split('\n')[0];

  const all = document.querySelectorAll<HTMLElement>(
    '[data-widget], [data-failed], .rChart:not(iframe, [data-beside])',
  );
  const widgets = [...all].filter((widget) => widget.closest('[data-slide-num]'));
  const isAwaited = (widget: HTMLElement): boolean => errorOf(widget) === undefined && isBlank(widget);
  for (let tries = 0; tries < 30 && widgets.some(isAwaited); tries++) {
    await new Promise((resolve) => setTimeout(resolve, 100));
  }
  return widgets
    .filter((widget) => errorOf(widget) !== undefined || isBlank(widget))
    .map((widget) => ({
      id: widget.id,
      name: widget.dataset.widget ?? widget.dataset.layoutOf ?? widget.classList[1] ?? widget.classList[0] ?? '',
      num: widget.closest<HTMLElement>('[data-slide-num]')?.dataset.slideNum,
      error: errorOf(widget),
    }));
}
