import { asList, asText, escapeHtml, type WidgetContext, type WidgetSetup } from 'astro-lectern/widget';

/** The themes of xaringan's that have a look here, and their files. */
const THEMES = new Map([
  ['metropolis', 'metropolis.css'],
  ['hygge', 'hygge.css'],
]);

export function setup({ config, notice }: WidgetContext): WidgetSetup {
  // The font themes load their fonts from another host.
  const themes = asList(config.themes).filter((name) => name !== 'default' && !name.endsWith('-fonts'));
  for (const name of themes.filter((theme) => !THEMES.has(theme))) {
    const hint = `Copy ${name}.css from xaringan beside the deck, and write that file's name under css.`;
    notice(`xaringan's theme "${name}" is not built in, so the slides lack its colours.`, hint, 'output');
  }
  const settings = JSON.stringify({ titleClasses: asList(config.titleClasses), numbers: asText(config.numbers) });
  return {
    css: themes.flatMap((name) => THEMES.get(name) ?? []),
    head: `<meta name="lectern-remark" content="${escapeHtml(settings)}">`,
  };
}
