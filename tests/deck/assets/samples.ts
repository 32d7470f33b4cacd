// Pictures of each kind that a course has, made afresh from a seed.
import { crc32 } from 'node:zlib';
import sharp from 'sharp';

/** Soft blotches with a little grain, as a pipeline to give a format to. */
export function photograph(width: number, height: number, seed = 1) {
  const pixels = Buffer.alloc(width * height * 3);
  let state = seed;
  for (let at = 0; at < pixels.length; at++) {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    const [x, y, channel] = [(at / 3) % width, at / 3 / width, at % 3];
    pixels[at] = 128 + 90 * Math.sin(x / (70 + 20 * channel) + seed) * Math.cos(y / 90) + (state >>> 29);
  }
  return sharp(pixels, { raw: { width, height, channels: 3 } });
}

/** Thin lines of strong colours, on a clear ground unless one is given. */
export function plot(width: number, height: number, ground = 'none') {
  const lines = ['#f00', '#00f', '#0a0', '#f0f'].map((colour, line) => {
    const points = Array.from({ length: 60 }, (_, x) => `${x * 10},${200 + 150 * Math.sin(x / (2 + line))}`);
    return `<polyline points="${points.join(' ')}" fill="none" stroke="${colour}" stroke-width="0.8"/>`;
  });
  const size = `width="${width}" height="${height}" viewBox="0 0 600 400" preserveAspectRatio="none"`;
  const shapes = `<rect width="600" height="400" fill="${ground}"/>${lines.join('')}`;
  return sharp(Buffer.from(`<svg xmlns="http://www.w3.org/2000/svg" ${size}>${shapes}</svg>`));
}

export async function animation(options: { loop: number; delay: number[] }) {
  const frames = await Promise.all(['#fff', '#ffd', '#dff'].map((ground) => plot(600, 400, ground).png().toBuffer()));
  return sharp(frames, { join: { animated: true } })
    .gif({ ...options, effort: 1 })
    .toBuffer();
}

export const EXIF_WITH_PLACE = {
  IFD0: { Copyright: 'Statistics staff' },
  IFD3: { GPSLatitudeRef: 'N', GPSLatitude: '51/1 30/1 3230/100', GPSMapDatum: 'HOME-DATUM' },
};
export const XMP_WITH_PLACE = `<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"><rdf:Description xmlns:exif="http://ns.adobe.com/exif/1.0/" exif:GPSLatitude="HOME-LATITUDE"/></rdf:RDF></x:xmpmeta>`;

/** A PNG with one more chunk after its header. */
export function withChunk(png: Buffer, type: string, data: Buffer) {
  const chunk = Buffer.concat([Buffer.alloc(4), Buffer.from(type), data, Buffer.alloc(4)]);
  chunk.writeUInt32BE(data.length);
  chunk.writeUInt32BE(crc32(chunk.subarray(4, -4)), chunk.length - 4);
  return Buffer.concat([png.subarray(0, 33), chunk, png.subarray(33)]);
}

export const pixelsOf = (bytes: Buffer) => sharp(bytes).ensureAlpha().raw().toBuffer();
