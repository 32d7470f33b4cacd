import { asText, type WidgetContext, type WidgetSetup } from 'astro-lectern/widget';

export function setup({ config, warn }: WidgetContext): WidgetSetup {
  const theme = asText(config.theme);
  if (theme && theme.toLowerCase() !== 'ribbon') {
    warn(`Shower has only the theme "ribbon" here, and not "${theme}".`, 'Put CSS of your own in assets/css.');
  }
  return {};
}
