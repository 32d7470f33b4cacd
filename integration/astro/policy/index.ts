// Astro's content security policy allows only what Astro has bundled. This adds what Lectern has put on a page.
import { decodeEntities } from '../../base/html/tags.ts';
import { allowContents, forStrictDynamic } from './inline-code.ts';
import { PAGE_FOLLOWS, POLICY_HEADER, type Needs } from './needs.ts';
import { Policy } from './policy.ts';

/** As Astro writes it: `<meta http-equiv="content-security-policy" content="script-src 'self';">`. */
const POLICY_META = /<meta http-equiv="content-security-policy" content="([^"]*)"\s*\/?>/i;
/** A policy governs only what follows it, and a charset must be in a page's first 1024 bytes. */
const PAGE_OPENING = /^(?:\s*<(?:!doctype|html|head|meta\s+charset)\b[^>]*>)*/i;
/** Tells `addStyle` in the browser to fill an empty `<style>` by script. */
const NOTICE = '<meta name="lectern-csp">';

function extend(written: string, html: string, { parts, directives, read }: Needs): { html: string; policy: string } {
  const policy = new Policy(written);
  for (const directive of directives) {
    const [name = '', ...sources] = directive.trim().split(/[\s;]+/);
    for (const source of sources.filter(Boolean)) policy.allow(name, source);
  }
  policy.allowCode('style-src-elem', '');
  const isStrict = policy.has('script-src-elem', "'strict-dynamic'");
  let page = html;
  for (const part of new Set(parts)) {
    const trusted = isStrict ? forStrictDynamic(policy, part, (url) => read?.(url)) : part;
    if (trusted !== part) page = page.replace(part, () => trusted);
    allowContents(policy, trusted);
  }
  return { html: page, policy: String(policy) };
}

/** The page with its policy extended. Where the policy is a header, `headers` is changed. */
export function withPolicy(written: string, headers: Headers, needs: Needs, isDeck = false): string {
  const inMeta = POLICY_META.exec(written)?.[1];
  const sitePolicy = inMeta === undefined ? headers.get(POLICY_HEADER) : decodeEntities(inMeta);
  const start = isDeck ? written.indexOf(PAGE_FOLLOWS) : -1;
  const page = start < 0 ? written : written.slice(start + PAGE_FOLLOWS.length).trimEnd();
  if (!sitePolicy) return page;
  const bare = isDeck && start < 0 ? page.replace(POLICY_META, '') : page;
  const { html, policy } = extend(sitePolicy, bare, { ...needs, parts: [...(isDeck ? [bare] : []), ...needs.parts] });
  if (inMeta === undefined) headers.set(POLICY_HEADER, policy);
  const content = policy.replaceAll('&', '&amp;').replaceAll('"', '&quot;');
  const meta = inMeta === undefined ? '' : `<meta http-equiv="content-security-policy" content="${content}">`;
  // On the site's own page the policy stays where it was, since what stands before it was not governed.
  if (!isDeck && meta) return html.replace(POLICY_META, () => meta + NOTICE);
  return html.replace(PAGE_OPENING, (opening) => opening + meta + NOTICE);
}
