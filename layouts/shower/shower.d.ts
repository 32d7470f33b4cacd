declare module '@shower/core/lib/shower.js' {
  export default class Shower extends EventTarget {
    constructor(options: { slideSelector: string; progressSelector: string; slideTitleSelector: string });
    readonly activeSlide: { element: HTMLElement } | undefined;
    readonly isFullMode: boolean;
    start(): void;
    enterFullMode(): void;
    goTo(index: number): void;
    next(): void;
    prev(): void;
  }
}
