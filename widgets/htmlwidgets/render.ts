import { asText, type WidgetContext, type WidgetSetup } from 'astro-lectern/widget';

/** A widget's library may ask for HTML of its own in the page's head. */
export function setup({ config }: WidgetContext): WidgetSetup {
  return { head: asText(config.head) || undefined };
}
