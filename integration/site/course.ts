import { escapeHtml } from '../text.ts';
import type { Site } from './site.ts';

/** The course index. */
export async function renderIndex(site: Site): Promise<string> {
  const items = site.decks.map(({ href, title }) => `<li><a href="${href}">${escapeHtml(title)}</a></li>`);
  return `<!doctype html><title>${escapeHtml(site.settings.options.title)}</title><ul>${items.join('')}</ul>`;
}
