import { TWIN_STEM } from '../../deck/assets/pictures/twins.ts';
import { readTagAttributes, TAG_REST } from '../../base/html/tags.ts';
import { getAttribute, type Element } from '../../base/html/tree.ts';
import type { Finding } from './finding.ts';
import type { SlideSource } from './source.ts';
import { decodePath } from '../../base/urls.ts';

interface WrittenImage {
  index: number;
  /** Empty for an image by reference. */
  path: string;
  /** `alt=""`, written out, says that an image only decorates. */
  isDecoration: boolean;
}

const WRITTEN_IMAGE = new RegExp(
  String.raw`!\[ *\] ?(?:\(\s*(?:<([^<>\n]*)>|([^()\n"]*))[^()\n]*\)?(\{[^{}\n]*\})?|\[)|<img\b(${TAG_REST})>`,
  'gi',
);

function writtenWithoutAlt({ text }: SlideSource): WrittenImage[] {
  return [...text.matchAll(WRITTEN_IMAGE)].flatMap(({ 1: bracketed, 2: bare, 3: braces, 4: tag, index }) => {
    const attributes = readTagAttributes(tag ?? braces?.slice(1, -1) ?? '');
    const alt = attributes.get('alt') ?? attributes.get('fig-alt');
    const path = (bracketed ?? bare ?? attributes.get('src') ?? '').trim();
    return alt?.trim() ? [] : { index, path, isDecoration: alt !== undefined };
  });
}

function lacksText(image: Element): boolean {
  const names = ['alt', 'aria-label', 'aria-labelledby'].map((name) => getAttribute(image, name)?.trim());
  const isHidden =
    getAttribute(image, 'aria-hidden') === 'true' || /^(none|presentation)$/.test(getAttribute(image, 'role') ?? '');
  return image.tagName === 'img' && !isHidden && !names.some(Boolean);
}

const fileName = (url: string): string => decodePath(url.replace(/[?#].*/s, '')).replace(/.*[/\\]/s, '');

/** What a file's name keeps when it is published with a hash, or converted. */
const stemOf = (url: string): string =>
  fileName(url)
    .replace(/\..*/s, '')
    .replace(/[^\p{L}\p{N}]/gu, '')
    .toLowerCase()
    .slice(0, 30);

/** The images of a slide that have no text. Markdown writes `alt=""` for `![](a.png)` too, so the source decides. */
export function missingAltText(elements: Element[], source: SlideSource): Omit<Finding, 'file'>[] {
  const images = elements.filter(lacksText);
  const candidates = images.length ? writtenWithoutAlt(source) : [];
  return images.flatMap((image) => {
    const url = getAttribute(image, 'src') ?? getAttribute(image, 'data-src') ?? '';
    const hasLostName = url.startsWith('data:') || stemOf(url) === TWIN_STEM;
    const named = candidates.findIndex(({ path }) => hasLostName || stemOf(path) === stemOf(url));
    const position = named >= 0 ? named : candidates.findIndex(({ path }) => !path);
    const [written] = position >= 0 ? candidates.splice(position, 1) : [];
    // An image that the slide's source does not have is a layout's or a widget's.
    if (written ? written.isDecoration : getAttribute(image, 'alt') !== undefined) return [];
    const name = [written?.path, url].find((path) => path && !path.startsWith('data:'));
    return {
      kind: 'missing-alt',
      line: source.lineAt(written?.index ?? 0),
      message: `${name ? `The image "${fileName(name).replace(/\.[\da-f]{10}(?=\.)/, '')}"` : 'An image'} has no alt text.`,
      hint: 'Say what it shows, as in ![Sales by month](sales.png). If it only decorates, give it alt="".',
    };
  });
}
