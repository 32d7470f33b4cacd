// One picture, from its bytes to smaller ones in WebP. Each way of encoding is tried on it and its damage measured,
// because nothing in a file says whether it is a photograph, a plot or a screenshot of both.
import { exifTable, pngChunks } from './formats.ts';
import { damageOf, lookOf, type Damage } from './pixels.ts';
import type { Metadata, Sharp, Size } from './sharp.ts';
import { fullSize, phoneSize } from './sizes.ts';

/** Part of each key in the cache. Raise it with any change to what this folder, or the pdf widget, makes of a picture. */
export const RECIPE = 1;

export interface Version {
  width: number;
  bytes: Buffer;
}

export interface Encoded {
  /** The source's format, such as `png`. */
  format: string;
  /** The width at which a browser shows the source. */
  width: number;
  isAnimated: boolean;
  /** The one for a projector, then any for a phone. None, where the source is best left as it is. */
  versions: Version[];
}

/** A version must be smaller than this share of what it stands in for. */
const WORTH_ENCODING = 0.9;
/** For a source in WebP or AVIF, which someone has most likely made light already. */
const WORTH_ENCODING_AGAIN = 0.6;
const WORTH_A_PHONE_VERSION = 0.7;
const WEBP_MAX_SIDE = 16383;
/** Of all an animation's frames together. */
const MAX_ANIMATION_PIXELS = 250_000_000;
/** Bounds on `flatness`. Between them lie screenshots and figures with a photograph or gradients in them. */
const PHOTOGRAPH = 0.3;
const DRAWING = 0.85;

const LOSSLESS = { lossless: true, effort: 2, quality: 50 };
const FOR_PHOTOGRAPHS = { quality: 80, effort: 2 };
const FOR_FIGURES = { quality: 85, effort: 2, smartSubsample: true };
const PALETTE = { palette: true, dither: 0, effort: 1, compressionLevel: 0 };
const FOR_ANIMATIONS = { ...LOSSLESS, effort: 1 };
const FOR_FILMS = { quality: 75, effort: 1 };

/** WebP's lossy form halves the resolution of colour, so it is the sharp edges that suffer. A palette leaves bands. */
const isGoodLossy = ({ far }: Damage, flatness: number): boolean => far < (1 - flatness) * 0.015;
const isGoodPalette = ({ far, near }: Damage): boolean => far < 0.0002 && near < 0.02;

const EXIF_DETAILS = 0x8769;
const EXIF_WIDTH = 0xa002;

/** Browsers show a picture at the size that its Exif data gives, if that agrees with its resolution. */
function hasOwnScale({ exif, density = 72, width }: Metadata): boolean {
  if (!exif || density === 72) return false;
  const block = exif.subarray('Exif\0\0'.length);
  const details = exifTable(block).find(({ tag }) => tag === EXIF_DETAILS);
  const shown = details && exifTable(block, details.value).find(({ tag }) => tag === EXIF_WIDTH);
  return shown !== undefined && Math.abs((shown.value * density) / 72 - width) < 1;
}

/** Whether browsers read something in the file that sharp does not, or do not agree on it. */
function isBeyondSharp(source: Buffer, metadata: Metadata): boolean {
  const { format, orientation = 1 } = metadata;
  const chunks = new Map(pngChunks(source).map(({ type, data }) => [type, data]));
  const gamma = chunks.has('iCCP') || chunks.has('sRGB') ? undefined : chunks.get('gAMA');
  const hasOddGamma = gamma?.length === 4 && Math.abs(gamma.readUInt32BE() / 100_000 - 1 / 2.2) > 0.01;
  const isAnimatedPng = chunks.has('acTL');
  const isAnimatedAvif = source.toString('latin1', 4, 12) === 'ftypavis';
  const isTurned = orientation > 1 && format !== 'jpeg';
  const hasVideoColours = chunks.has('cICP') && !chunks.has('iCCP');
  return isAnimatedPng || isAnimatedAvif || isTurned || hasOddGamma || hasVideoColours || hasOwnScale(metadata);
}

/** Upright, and in the colours that a browser takes for granted. */
function pixelsAt(sharp: Sharp, source: Buffer, size: Size): Promise<Buffer> {
  const sized = sharp(source, { failOn: 'error' })
    .autoOrient()
    .resize({ ...size, fit: 'fill' });
  return sized.toColourspace('srgb').ensureAlpha().raw().toBuffer();
}

async function encodeStill(sharp: Sharp, source: Buffer, size: Size, format: string): Promise<Buffer> {
  const pixels = await pixelsAt(sharp, source, size);
  const raw = { raw: { ...size, channels: 4 } };
  const webp = (options: object, from = pixels): Promise<Buffer> => sharp(from, raw).webp(options).toBuffer();
  const decode = (bytes: Buffer): Promise<Buffer> => sharp(bytes).ensureAlpha().raw().toBuffer();
  const { flatness, hasFewColours } = lookOf(pixels);
  const isPhotograph = flatness < PHOTOGRAPH && (format === 'jpeg' || !hasFewColours);
  if (isPhotograph) return webp(format === 'jpeg' ? FOR_PHOTOGRAPHS : FOR_FIGURES);
  if (hasFewColours && format !== 'jpeg' && flatness > DRAWING) return webp(LOSSLESS);

  const lossy = async (): Promise<Buffer | undefined> => {
    const bytes = await webp(FOR_FIGURES);
    return isGoodLossy(damageOf(pixels, await decode(bytes)), flatness) ? bytes : undefined;
  };
  const palette = async (): Promise<Buffer | undefined> => {
    const reduced = hasFewColours ? pixels : await decode(await sharp(pixels, raw).png(PALETTE).toBuffer());
    return isGoodPalette(damageOf(pixels, reduced)) ? webp(LOSSLESS, reduced) : undefined;
  };
  const [first, second] = flatness > DRAWING && format !== 'jpeg' ? [palette, lossy] : [lossy, palette];
  return (await first()) ?? (await second()) ?? webp({ ...LOSSLESS, nearLossless: true, quality: 40 });
}

/** Frames, their times and the number of loops stay. A recording of a screen loses nothing. */
async function encodeAnimation(sharp: Sharp, source: Buffer, size: Size): Promise<Buffer> {
  const { flatness } = lookOf(await pixelsAt(sharp, source, size));
  return sharp(source, { animated: true, failOn: 'error' })
    .webp(flatness > DRAWING ? FOR_ANIMATIONS : FOR_FILMS)
    .toBuffer();
}

async function versionsOf(sharp: Sharp, source: Buffer, metadata: Metadata, mayShrink: boolean): Promise<Version[]> {
  const { format, autoOrient: natural, pages = 1 } = metadata;
  const full = mayShrink && pages === 1 ? fullSize(natural) : natural;
  if (Math.max(full.width, full.height) > WEBP_MAX_SIDE || isBeyondSharp(source, metadata)) return [];
  const worth = /^(png|jpeg|gif)$/.test(format) ? WORTH_ENCODING : WORTH_ENCODING_AGAIN;
  const gains = (bytes: Buffer): boolean => bytes.length < source.length * worth;
  if (pages > 1) {
    if (format !== 'gif' || pages * full.width * full.height > MAX_ANIMATION_PIXELS) return [];
    const bytes = await encodeAnimation(sharp, source, full);
    return gains(bytes) ? [{ width: full.width, bytes }] : [];
  }

  const at = async (size: Size): Promise<Version> => ({
    width: size.width,
    bytes: await encodeStill(sharp, source, size, format),
  });
  let large = await at(full);
  // Shrinking gives a drawing of few colours many more, so it may be lighter at its own size.
  const mayBeLighter = full !== natural && format !== 'jpeg' && large.bytes.length > source.length / 2;
  if (mayBeLighter && Math.max(natural.width, natural.height) <= WEBP_MAX_SIDE) {
    const whole = await at(natural);
    if (whole.bytes.length < large.bytes.length) large = whole;
  }
  if (!gains(large.bytes)) return [];
  const forPhones = mayShrink ? phoneSize(natural) : undefined;
  const small = forPhones && (await at(forPhones));
  return small && small.bytes.length < large.bytes.length * WORTH_A_PHONE_VERSION ? [large, small] : [large];
}

/** Rejects if the source cannot be read. */
export async function encode(sharp: Sharp, source: Buffer, mayShrink: boolean): Promise<Encoded> {
  const metadata = await sharp(source).metadata();
  const { format, autoOrient, pages = 1 } = metadata;
  const versions = await versionsOf(sharp, source, metadata, mayShrink);
  return { format, width: autoOrient.width, isAnimated: pages > 1, versions };
}
