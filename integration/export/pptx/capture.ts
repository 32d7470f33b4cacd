// Reads the slides of a deck that is open in its print view.
import { extname } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { JSHandle, Page } from 'playwright-core';
import { Bundler } from '../../deck/assets/bundler.ts';
import { asImage, Camera, type Image } from './camera.ts';
import type { Box, Colour, Picture, Slide } from './model.ts';
import type * as InPage from './page/main.ts';
import { clamp } from './xml/units.ts';

export interface CapturedSlide extends Slide {
  background: Colour | Image;
  /** By the ids of its pictures. */
  images: Map<number, Image>;
}

export interface CapturedDeck {
  width: number;
  height: number;
  lang: string;
  slides: CapturedSlide[];
}

const bundler = new Bundler();
const READER = fileURLToPath(new URL(`page/main${extname(import.meta.url)}`, import.meta.url));

async function loadReader(page: Page): Promise<JSHandle<typeof InPage>> {
  const { scripts } = await bundler.bundle(READER, true);
  const url = `data:text/javascript;base64,${Buffer.from(scripts[0]?.[1] ?? '').toString('base64')}`;
  return page.evaluateHandle(`import(${JSON.stringify(url)})`);
}

/** The file that the page has loaded. A page may not read one from another host, which is then photographed. */
async function originalOf(page: Page, { source }: Picture): Promise<Image | undefined> {
  if (!source) return undefined;
  const dataUrl = await page.evaluate(async (url) => {
    const blob = await fetch(url).then(
      (response) => response.blob(),
      () => undefined,
    );
    const reader = new FileReader();
    if (!blob) return '';
    await new Promise((resolve) => Object.assign(reader, { onloadend: resolve }).readAsDataURL(blob));
    return String(reader.result);
  }, source);
  return asImage(Buffer.from(dataUrl.slice(dataUrl.indexOf(',') + 1), 'base64'));
}

/** The browser photographs whole pixels. */
function onPixels({ x, y, width, height }: Box): Box {
  const [left, top] = [Math.round(x), Math.round(y)];
  return { x: left, y: top, width: Math.round(x + width) - left, height: Math.round(y + height) - top };
}

/** A photo with more pixels than this to one of the slide's, or more bytes than this, is stored smaller. */
const MOST = { density: 2, bytes: 1_000_000 };

/** A formula is small and may be enlarged. A chart is sharp on a 4K projector at less. A photo has only its own pixels. */
function sharpnessOf({ width, height, density }: Picture): number {
  const isSmall = width * height < 100_000;
  if (density === undefined) return isSmall ? 4 : 3;
  return clamp(density, 1, isSmall ? 4 : MOST.density);
}

/** A GIF is kept at any size, since it may move. */
const isOversized = ({ bytes, extension }: Image, { density = 0 }: Picture): boolean =>
  extension !== 'gif' && bytes.length > MOST.bytes && density > MOST.density;

export async function captureDeck(page: Page): Promise<CapturedDeck> {
  const reader = await loadReader(page);
  const { count, width, height } = await reader.evaluate((inPage) => inPage.prepare());
  const lang = await page.evaluate(() => document.documentElement.lang);
  const slides: CapturedSlide[] = [];
  if (count === 0) return { width, height, lang, slides };
  const camera = await Camera.open(page, { width, height });
  for (let index = 0; index < count; index++) {
    // As text, since Playwright is slow to pass many small objects.
    const json = await reader.evaluate((inPage, at) => JSON.stringify(inPage.readSlide(at)), index);
    const slide = JSON.parse(json) as Slide;
    const { frame } = slide;
    const images = new Map<number, Image>();
    const photograph = async (picture: Picture): Promise<Image> => {
      const box = onPixels(picture);
      Object.assign(picture, box);
      await reader.evaluate((inPage, id) => inPage.showPicture(id), picture.id);
      return camera.picture({ ...box, x: frame.x + box.x, y: frame.y + box.y }, sharpnessOf(picture));
    };
    for (const picture of slide.shapes.filter((shape) => shape.kind === 'picture')) {
      const original = await originalOf(page, picture);
      images.set(picture.id, original && !isOversized(original, picture) ? original : await photograph(picture));
    }
    await reader.evaluate((inPage, at) => inPage.showRest(at), index);
    slides.push({ ...slide, images, background: await camera.background({ ...frame, width, height }) });
  }
  return { width, height, lang, slides };
}
