// The slices that scripts/cut-fonts.mjs cuts from the built-in fonts when the package is built.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PACKAGE_FOLDER } from '../../../base/project.ts';

export const SLICE_FOLDER = join(PACKAGE_FOLDER, 'layouts', 'common', 'fonts');
export const CATALOG_FILE = join(SLICE_FOLDER, 'catalog.json');
export const LICENCE_FILE = join(SLICE_FOLDER, 'font-licences.txt');

export interface Slice {
  /** Its name in `SLICE_FOLDER`. */
  file: string;
  /** The characters that it is for. Without this, it has all that the whole file has. */
  range?: string;
}

export interface TextFont extends Slice {
  /** It lacks the weights below this one. */
  lightest?: number;
  /** The family's own names, which its licence keeps for the whole files. */
  reservedNames?: string[];
}

/**
 * A browser stretches only the glyphs of a formula's first font. So that one, `common` or `large`, has all that
 * stretches, and `others` have the letters and signs that do not.
 */
export interface MathFont {
  common: Required<Slice>;
  large: Slice;
  /** What stretches in `large` alone. */
  rareOperators: string;
  others: Required<Slice>[];
}

/** Fonts are listed under the path by which a stylesheet names the whole file. */
export interface Catalog {
  text: Record<string, TextFont>;
  math: Record<string, MathFont>;
}

let catalog: Catalog | undefined;

/** Empty in a checkout where the fonts have not been cut, which then serves them whole. */
export function fontCatalog(): Catalog {
  return (catalog ??= existsSync(CATALOG_FILE)
    ? (JSON.parse(readFileSync(CATALOG_FILE, 'utf8')) as Catalog)
    : { text: {}, math: {} });
}
