// The part of drawing on demand that every server bundle has, so it is small and imports no more than names.
import { POLICY_HEADER, type Needs } from '../policy/needs.ts';

/** One request for a page that is rendered on demand. */
interface Served {
  needs: Needs;
  /** The tags that its widgets have written, so that each is written once. */
  tags: Set<string>;
}

type WithPolicy = (html: string, headers: Headers, needs: Needs) => string;

const requests = new WeakMap<object, Served>();
const state: { hasServed: boolean; usesComponents: boolean; withPolicy?: WithPolicy } = {
  hasServed: false,
  usesComponents: false,
};

/** Called when a page that has the components is loaded. Until then no response needs reading. */
export function expectComponents(): void {
  state.usesComponents = true;
}

export function extendPolicyWith(withPolicy: WithPolicy): void {
  state.withPolicy = withPolicy;
}

/** Nothing where the middleware runs but has not seen these `locals`, which are then those of Astro's container. */
export function requestOf(locals: object): Served | undefined {
  return requests.get(locals) ?? (state.hasServed ? undefined : start(locals));
}

function start(locals: object): Served {
  const served = { needs: { parts: [], directives: [] }, tags: new Set<string>() };
  requests.set(locals, served);
  return served;
}

/** A policy is a header, which goes out first, so a page that may add to it cannot be streamed. */
export async function serveOnDemand(locals: object, next: () => Promise<Response>): Promise<Response> {
  state.hasServed = true;
  const { needs } = start(locals);
  const response = await next();
  const isPage = response.body && response.headers.get('content-type')?.startsWith('text/html');
  if (!state.usesComponents || !isPage || !response.headers.has(POLICY_HEADER)) return response;
  const bytes = await response.arrayBuffer();
  if (!state.withPolicy || needs.parts.length === 0) return new Response(bytes, response);
  const headers = new Headers(response.headers);
  headers.delete('content-length');
  const html = state.withPolicy(new TextDecoder().decode(bytes), headers, needs);
  return new Response(html, { status: response.status, statusText: response.statusText, headers });
}
