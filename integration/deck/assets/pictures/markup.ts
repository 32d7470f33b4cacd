// A second pass over finished HTML or CSS, which puts lighter files in the place of its pictures. All of a page's
// pictures are asked for at once, so that they are encoded side by side.
import { readTagAttributes, type Attributes } from '../../../base/html/tags.ts';
import { HTML_PIECE, SRCSET_ENTRY, useOf, withChanges } from '../rewrite.ts';
import { backgroundSizeIn, CSS_URL, isScaledToFit, mayShrinkImage, mayShrinkInCss } from './shrinking.ts';

export interface Replacement {
  /** With the `#fragment` that the author wrote. */
  url: string;
  /** The source's format, unless it is an animation. */
  still?: string;
  /** The source's width. */
  width: number;
  /** The file for a projector, then any for a phone. None, where the source is published. */
  files: { url: string; width: number }[];
}

/** `shrunk` gives one file, which may have fewer pixels than its source. `sizes` may add one for phones. */
export type Wish = 'same pixels' | 'shrunk' | 'sizes';

export interface Replacer {
  replace: (url: string, wish: Wish) => Promise<Replacement | undefined>;
  /** Whether a slide's background covers it unless the slide says otherwise. */
  backgroundsCover: () => boolean;
  /** Whether the page will have the script that `sizes` needs. */
  isScripted: boolean;
}

const MAY_SHOW_PICTURE = /\.(?:png|jpe?g|jfif|gif|webp|avif)\b|data:image\//i;

async function replaceAtOnce(
  text: string,
  pattern: RegExp,
  replace: (match: RegExpExecArray) => Promise<string | undefined> | undefined,
): Promise<string> {
  const matches = [...text.matchAll(pattern)];
  const replacements = await Promise.all(matches.map(async (match) => (await replace(match)) ?? match[0]));
  let index = 0;
  return text.replace(pattern, () => replacements[index++] as string);
}

function lightenUrls(css: string, wish: Wish, { replace }: Replacer): Promise<string> {
  return replaceAtOnce(css, CSS_URL, async ([, url = '']) => {
    const found = await replace(url, wish);
    return found && `url("${found.url}")`;
  });
}

export function lightenCss(css: string, replacer: Replacer): Promise<string> {
  return replaceAtOnce(css, /[^{}]+/g, ([rule]) =>
    rule.includes('url("') ? lightenUrls(rule, mayShrinkInCss(rule) ? 'shrunk' : 'same pixels', replacer) : undefined,
  );
}

type Change = [name: string, value: string];

async function inImage(name: string, attributes: Attributes, replacer: Replacer): Promise<Change[]> {
  const isOnlySource = name === 'src' ? !attributes.has('data-src') : !attributes.has('src');
  const mayShrink = replacer.isScripted && isOnlySource && mayShrinkImage(attributes);
  const found = await replacer.replace(attributes.get(name) ?? '', mayShrink ? 'sizes' : 'same pixels');
  if (!found) return [];
  const { url, still, width, files } = found;
  const changes: Change[] = [[name, url]];
  if (still && isOnlySource) changes.push(['data-still', still]);
  if (files.every((file) => file.width === width)) return changes;
  const candidates = files.toReversed().map((file) => `${file.url} ${file.width}w`);
  if (!url.startsWith('data:')) changes.push(['srcset', candidates.join(', ')]);
  return [...changes, ['sizes', `${width}px`], ['data-pixels', String(files[0]?.width)]];
}

const forPhones = (found: Replacement | undefined): Change[] =>
  found?.files[1] ? [['data-phone', found.files[1].url]] : [];

async function inBackground(name: string, attributes: Attributes, replacer: Replacer): Promise<Change[]> {
  const size = backgroundSizeIn(attributes.get('style') ?? '') ?? attributes.get('data-background-size');
  const isSlides = attributes.has('data-slide-num') && replacer.isScripted;
  const mayShrink = isSlides && (size ? isScaledToFit(size) : replacer.backgroundsCover());
  const found = await replacer.replace(attributes.get(name) ?? '', mayShrink ? 'sizes' : 'same pixels');
  return found ? [[name, found.url], ...forPhones(found)] : [];
}

async function inStyle(style: string, attributes: Attributes, replacer: Replacer): Promise<Change[]> {
  if (!mayShrinkInCss(style)) return [['style', await lightenUrls(style, 'same pixels', replacer)]];
  // The script sets the whole of `background-image`, so the picture must be all of it.
  const isAlone = !/gradient\(/i.test(style) && !attributes.has('data-background-image');
  const [[written, url = ''] = []] = style.matchAll(CSS_URL);
  const found = await replacer.replace(url, replacer.isScripted && isAlone ? 'sizes' : 'shrunk');
  if (!found || !written) return [];
  return [['style', style.replace(written, () => `url("${found.url}")`)], ...forPhones(found)];
}

async function changesTo(tag: string, name: string, attributes: Attributes, replacer: Replacer): Promise<Change[]> {
  const value = attributes.get(name) ?? '';
  const withSamePixels = async (url: string): Promise<string> =>
    (await replacer.replace(url, 'same pixels'))?.url ?? url;
  if (name === 'style') return inStyle(value, attributes, replacer);
  // An author who names a file's type has chosen its format.
  if (name === 'srcset' && !attributes.has('type')) {
    const entry = async ([, url = '', size]: RegExpExecArray): Promise<string> => (await withSamePixels(url)) + size;
    return [[name, await replaceAtOnce(value, SRCSET_ENTRY, entry)]];
  }
  if (useOf(tag, name, attributes) !== 'picture') return [];
  if (tag === 'img' && name.endsWith('src')) return inImage(name, attributes, replacer);
  if (name === 'data-background-image') return inBackground(name, attributes, replacer);
  return [[name, await withSamePixels(value)]];
}

async function lightenTag(name: string, rest: string, replacer: Replacer): Promise<string> {
  const attributes = readTagAttributes(rest);
  const all = await Promise.all(
    [...attributes.keys()].map((key) => changesTo(name.toLowerCase(), key, attributes, replacer)),
  );
  const changes = all.flat().filter(([key, value]) => value !== attributes.get(key));
  return withChanges(name, rest, attributes, new Map(changes));
}

export function lightenHtml(html: string, replacer: Replacer): Promise<string> {
  return replaceAtOnce(html, HTML_PIECE, ([piece, rawName = '', , , name, rest = '']) => {
    if (rawName.toLowerCase() === 'style') return lightenCss(piece, replacer);
    return name && MAY_SHOW_PICTURE.test(rest) ? lightenTag(name, rest, replacer) : undefined;
  });
}
