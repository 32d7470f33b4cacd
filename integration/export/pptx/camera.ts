// Photographs parts of a page, for what PowerPoint cannot draw itself.
import { decode } from 'fast-png';
import type { CDPSession, Page } from 'playwright-core';
import type { Box, Colour } from './model.ts';

export interface Image {
  bytes: Buffer;
  extension: 'png' | 'jpeg' | 'gif';
}

/** A PNG with more bytes for each pixel than this is a photo, which JPEG stores in a fraction of the room. */
const PHOTO_BYTES = 0.4;
const SIGNATURES = { png: '89504e47', jpeg: 'ffd8ff', gif: '47494638' } as const;

/** The markers of a JPEG's baseline, extended and progressive frames. */
const JPEG_FRAMES = [0xc0, 0xc1, 0xc2];

/** PowerPoint does not turn a photo as its Exif data asks, and not every version shows the four inks of print. */
function isPlainJpeg(bytes: Buffer): boolean {
  for (let at = 2; at + 10 < bytes.length && bytes[at] === 0xff; at += 2 + bytes.readUInt16BE(at + 2)) {
    if (bytes.toString('latin1', at + 4, at + 8) === 'Exif') return false;
    if (JPEG_FRAMES.includes(bytes[at + 1] as number)) return bytes[at + 9] !== 4;
  }
  return false;
}

/** A file as a picture, if it is of a kind that every PowerPoint shows. */
export function asImage(bytes: Buffer): Image | undefined {
  const start = bytes.toString('hex', 0, 4);
  const extension = (['png', 'jpeg', 'gif'] as const).find((kind) => start.startsWith(SIGNATURES[kind]));
  return extension && (extension !== 'jpeg' || isPlainJpeg(bytes)) ? { bytes, extension } : undefined;
}

/** The edge is left out, since a box seldom ends on a whole pixel. */
function isOpaque(png: Buffer): boolean {
  const { data, channels, width, height } = decode(png);
  for (let y = 4; channels === 4 && y < height - 4; y++)
    for (let x = 4; x < width - 4; x++) if (data[(y * width + x) * 4 + 3] !== 255) return false;
  return true;
}

function onlyColour(png: Buffer): Colour | undefined {
  const { data, channels } = decode(png);
  if (data.some((value, index) => value !== data[index % channels])) return undefined;
  const hex = data[3] === 0 && channels === 4 ? 'ffffff' : Buffer.from(data.slice(0, 3)).toString('hex');
  return { hex: hex.toUpperCase(), alpha: 1 };
}

export class Camera {
  readonly #session: CDPSession;
  /** By a small photograph of each. Most slides of a deck share one. */
  readonly #backgrounds = new Map<string, Colour | Image>();

  private constructor(session: CDPSession) {
    this.#session = session;
  }

  /** Playwright's own screenshots have one scale for a whole page, and take several times as long. */
  static async open(page: Page, size: { width: number; height: number }): Promise<Camera> {
    const session = await page.context().newCDPSession(page);
    const [width, height] = [Math.ceil(size.width), Math.ceil(size.height)];
    await session.send('Emulation.setDeviceMetricsOverride', { width, height, deviceScaleFactor: 1, mobile: false });
    await session.send('Emulation.setDefaultBackgroundColorOverride', { color: { r: 0, g: 0, b: 0, a: 0 } });
    return new Camera(session);
  }

  async picture(box: Box, scale: number): Promise<Image> {
    const bytes = await this.#take(box, scale, 'png');
    const isPhoto = bytes.length > Math.max(box.width * box.height * scale ** 2 * PHOTO_BYTES, 100_000);
    if (!isPhoto || !isOpaque(bytes)) return { bytes, extension: 'png' };
    return { bytes: await this.#take(box, scale, 'jpeg'), extension: 'jpeg' };
  }

  async background(box: Box): Promise<Colour | Image> {
    const small = await this.#take(box, 0.5, 'png');
    const key = small.toString('base64');
    const background = this.#backgrounds.get(key) ?? onlyColour(small) ?? (await this.picture(box, 2));
    this.#backgrounds.set(key, background);
    return background;
  }

  async #take({ x, y, width, height }: Box, scale: number, format: 'png' | 'jpeg'): Promise<Buffer> {
    const clip = { x, y, width, height, scale };
    const quality = format === 'jpeg' ? 88 : undefined;
    const { data } = await this.#session.send('Page.captureScreenshot', { format, quality, clip });
    return Buffer.from(data, 'base64');
  }
}
