import type { Box, Colour, Line, Link } from '../model.ts';

/** What the XML of a shape needs from its slide. */
export interface SlideParts {
  lang: string;
  /** The `<a:hlinkClick>` of a link, or nothing if it leads nowhere. */
  link: (link: Link | undefined, content?: string) => string;
}

/** Characters that XML cannot hold, such as the escape in a terminal's output. */
const NOT_XML = /[^\t\n\r\u0020-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu;
const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** What a browser lets through in an address and RFC 3986 does not: `|`, `{`, a space, a bare `%`, a second `#`. */
const NOT_URI = /[^\w\-.~:/?#@!$&'()*+,;=%]|%(?![\da-f]{2})|#/giu;
/** `https://[::1]:8080`, whose brackets must stay. */
const ORIGIN = /^\w+:\/\/[^/?#]*/;

export function asUri(url: string): string {
  const [origin = ''] = ORIGIN.exec(url) ?? [];
  const rest = url.slice(origin.length);
  const fragment = rest.indexOf('#');
  return origin + rest.replace(NOT_URI, (found, at: number) => (at === fragment ? found : encodeURIComponent(found)));
}

export const withoutControls = (text: string): string => text.replace(NOT_XML, '');

export const escapeXml = (text: string): string =>
  withoutControls(text).replace(/[&<>"]/g, (character) => ENTITIES[character] as string);

export const clamp = (value: number, low: number, high: number): number => Math.min(Math.max(value, low), high);

/** Pixels as English Metric Units. */
export const emu = (pixels: number): number => Math.round(pixels * 9525);
/** Pixels as hundredths of a point. */
export const centipoints = (pixels: number): number => Math.round(pixels * 75);

export const placeXml = ({ x, y, width, height }: Box): string =>
  `<a:off x="${emu(x)}" y="${emu(y)}"/><a:ext cx="${emu(Math.max(width, 0))}" cy="${emu(Math.max(height, 0))}"/>`;

export const colourXml = ({ hex, alpha }: Colour): string =>
  `<a:srgbClr val="${hex}">${alpha < 1 ? `<a:alpha val="${Math.round(alpha * 100_000)}"/>` : ''}</a:srgbClr>`;

export const fillXml = (colour: Colour | undefined): string =>
  colour ? `<a:solidFill>${colourXml(colour)}</a:solidFill>` : '<a:noFill/>';

export const lineXml = (tag: string, line: Line | undefined): string =>
  `<a:${tag} w="${emu(line?.width ?? 0)}">${fillXml(line?.colour)}</a:${tag}>`;
