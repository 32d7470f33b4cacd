// Measures pictures that are given as red, green, blue and alpha, a byte each.

export interface Look {
  /** The share of pixels that equal the one to their left: near 1 for a plot, near 0 for a photograph. */
  flatness: number;
  /** Whether a palette holds all its colours. */
  hasFewColours: boolean;
}

export function lookOf(rgba: Buffer): Look {
  const colours = new Set<number>();
  let flat = 0;
  let left = rgba.readInt32LE(0);
  colours.add(left);
  const view = new DataView(rgba.buffer, rgba.byteOffset, rgba.length);
  for (let at = 0; at < rgba.length; at += 4) {
    const pixel = view.getInt32(at, true);
    if (pixel === left) flat++;
    else if (colours.size <= 256) colours.add(pixel);
    left = pixel;
  }
  return { flatness: flat / (rgba.length / 4), hasFewColours: colours.size <= 256 };
}

export interface Damage {
  /** The share of pixels that are far off, as those of a thin red line are when it turns brown. */
  far: number;
  /** The share of pixels that are a little off. Across a smooth area, that shows as bands. */
  near: number;
}

/** In steps of 255, in the channel that is most off. */
const FAR = 48;
const NEAR = 5;

export function damageOf(before: Buffer, after: Buffer): Damage {
  let [far, near] = [0, 0];
  const offAt = (at: number): number => Math.abs((before[at] as number) - (after[at] as number));
  for (let at = 0; at < before.length; at += 4) {
    // The colour of a clear pixel is not seen.
    const inColour = (Math.max(offAt(at), offAt(at + 1), offAt(at + 2)) * (before[at + 3] as number)) / 255;
    const off = Math.max(inColour, offAt(at + 3));
    if (off > NEAR) near++;
    if (off > FAR) far++;
  }
  const count = before.length / 4;
  return { far: far / count, near: near / count };
}
