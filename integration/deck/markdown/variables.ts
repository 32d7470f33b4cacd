import { escapeHtml } from '../../base/text.ts';
import { asList, isValues, own, type Values } from '../../base/values.ts';

// Links have had their braces percent-encoded. Code is matched so that it is passed over.
const VARIABLE =
  /<(code|pre|script|style)\b[^]*?(?:<\/\1>|$)|(?:\{|%7B){2,3}(?:\s|%20){0,9}((?:page|slide|site)(?:\.[\p{L}\p{N}_-]+)+)(?:\s|%20){0,9}(?:\}|%7D){2,3}/gu;

/** Fills `{{page.x}}`, `{{slide.x}}` and `{{site.x}}` in prose and attributes, as text. Other braces stay. */
export function fillVariables(html: string, scope: Values): string {
  if (!html.includes('{{') && !html.includes('%7B%7B')) return html;
  return html.replace(VARIABLE, (written, _code, path?: string) => {
    const value = path
      ?.split('.')
      .reduce<unknown>((inner, key) => (isValues(inner) ? own(inner, key) : undefined), scope);
    return value === undefined || isValues(value) ? written : escapeHtml(asList(value).join(', '));
  });
}
