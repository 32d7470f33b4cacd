/** It exports nothing, and sets the global `impress`. */
declare module 'impress.js/js/impress.js';

interface StepLeave {
  target: HTMLElement;
  /** `swipe` is there while a finger is still dragging. */
  detail: { next: HTMLElement; reason: string; swipe?: number };
}

declare const impress: {
  (): { init(): void; next(): void; prev(): void; goto(step: HTMLElement, duration?: number): void };
  /** A plugin that returns false keeps the current step. */
  addPreStepLeavePlugin(plugin: (event: StepLeave) => boolean, weight: number): void;
};
