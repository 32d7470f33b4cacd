import type { Values, WidgetContext, WidgetSetup } from 'astro-lectern/widget';

export function transform(html: string, _slide: Values, { state }: WidgetContext): string {
  state.fitsHeadings = true;
  return html;
}

export function setup({ state }: WidgetContext): WidgetSetup {
  return state.fitsHeadings ? { js: 'fit-headings.js' } : {};
}
