import { readTagAttributes, TAG_REST } from '../../base/html/tags.ts';
import { escapeHtml } from '../../base/text.ts';

const START_TAG = new RegExp(`<[a-z][\\w-]*(${TAG_REST})>`, 'gi');
const CODE = /<(script|style)\b[^]*?(?:<\/\1>|$)/gi;

/** A widget for a feed, whose readers have neither its styles nor its script. A picture made of HTML becomes its description. */
export function forFeed(html: string): string {
  const bare = html.replace(CODE, '');
  const tags = [...bare.matchAll(START_TAG)].map(([, rest = '']) => readTagAttributes(rest));
  const labels = tags.flatMap((attributes) => (attributes.get('role') === 'img' && attributes.get('aria-label')) || []);
  return labels.map((label) => `<p>${escapeHtml(label)}</p>`).join('') || bare;
}
