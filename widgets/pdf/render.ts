import { createHash } from 'node:crypto';
import { PDFiumLibrary } from '@hyzyla/pdfium';
import type { WidgetContext } from 'astro-lectern/widget';
import { encode } from 'fast-png';

/** Enough for a figure that fills most of a 4K screen's height. */
const LONGEST_SIDE = 2000;
/** Pixels for each point. It keeps a small logo from being drawn at the size of a slide. */
const MAX_SCALE = 6;

let library: Promise<PDFiumLibrary> | undefined;
const pictures = new Map<string, Promise<Uint8Array>>();

async function firstPage(bytes: Uint8Array): Promise<Uint8Array> {
  const pdf = await (await (library ??= PDFiumLibrary.init())).loadDocument(bytes);
  try {
    if (pdf.getPageCount() === 0) throw new Error('It has no pages');
    const page = pdf.getPage(0);
    const { originalWidth, originalHeight } = page.getOriginalSize();
    const scale = Math.min(MAX_SCALE, LONGEST_SIDE / Math.max(originalWidth, originalHeight));
    const { width, height, data } = await page.render({ scale, colorSpace: 'RGBA', transparent: false });
    return encode({ width, height, data });
  } finally {
    pdf.destroy();
  }
}

export async function image(
  bytes: Uint8Array,
  { warn }: WidgetContext,
): Promise<{ extension: string; bytes: Uint8Array }> {
  const key = createHash('sha256').update(bytes).digest('hex');
  try {
    const picture = pictures.get(key) ?? firstPage(bytes);
    pictures.set(key, picture);
    return { extension: 'png', bytes: await picture };
  } catch (error) {
    const reason = error instanceof Error ? error.message : String(error);
    warn(
      `This PDF cannot be shown as a picture, so it is published as it is. ${reason.replace(/\.$/, '')}.`,
      'Save it again with no password, or export it as PNG or SVG.',
    );
    return { extension: 'pdf', bytes };
  }
}
