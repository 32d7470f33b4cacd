// Turns each `@font-face` that names a whole built-in font into rules for its slices. No two rules of one style share a
// character, because `document.fonts.load` would fetch both files.
import { fontCatalog, type MathFont, type TextFont } from './catalog.ts';
import type { FontNeeds } from './needs.ts';
import { readRange, writeRange } from './ranges.ts';

/** A rule's descriptors, with `src` as the bare path. */
type Face = Record<string, string | undefined>;

const FONT_FACE = /@font-face\s*\{([^{}]*)\}/g;
const DESCRIPTOR = /([a-z-]+)\s*:\s*([^;]+)/g;
/** `url('a.woff2')`, and nothing else. */
const ONE_URL = /^url\(["']?([^"'()]+)["']?\)$/;

function textFaces(whole: Face, font: TextFont, needs: FontNeeds): Face[] {
  const reserved = needs.reservedNames ? (font.reservedNames ?? []) : [];
  const underOwnNames = reserved.map((name) => ({ ...whole, 'font-family': `'${name}'` }));
  if (needs.features) return [whole, ...underOwnNames];

  const [lightest, heaviest] = (whole['font-weight'] ?? '').split(/\s+/);
  const usual = { ...whole, ...(font.lightest && { 'font-weight': `${font.lightest} ${heaviest}` }) };
  const light =
    font.lightest && needs.lightWeights ? [{ ...whole, 'font-weight': `${lightest} ${font.lightest - 1}` }] : [];
  if (!font.range) return [{ ...usual, src: font.file }, ...light, ...underOwnNames];

  const declared = new Set(readRange(whole['unicode-range'] ?? '0-FFFF'));
  const sliced = new Set(readRange(font.range));
  return [
    { ...usual, 'unicode-range': writeRange(declared.difference(sliced)) },
    { ...usual, src: font.file, 'unicode-range': writeRange(declared.intersection(sliced)) },
    ...light,
    ...underOwnNames,
  ];
}

function mathFaces(whole: Face, font: MathFont, needs: FontNeeds): Face[] {
  const inFirst = new Set(needs.rareOperators ? readRange(font.rareOperators) : []);
  // Several slices have the stroke of `\not`, and each that is declared with it would be fetched for it.
  if (!needs.rareNegations) inFirst.add(0x338);
  const others = (needs.rareMath ? font.others : []).map(({ file, range }) => ({
    ...whole,
    src: file,
    'unicode-range': writeRange(new Set(readRange(range)).difference(inFirst)),
  }));
  // A browser tries later rules first. Otherwise it would put ñ together from an n and a formula's tilde.
  return [{ ...whole, src: (needs.rareOperators ? font.large : font.common).file }, ...others];
}

function writeFace(face: Face): string {
  const descriptors = Object.entries({ ...face, src: `url("${face.src}")` }).map(([name, value]) => `${name}:${value}`);
  return `@font-face{${descriptors.join(';').replaceAll(', ', ',')}}`;
}

/** In the result, a slice is named by its file's name alone. */
export function withSlices(css: string, needs: FontNeeds): string {
  const { text, math } = fontCatalog();
  return css.replace(FONT_FACE, (rule, body: string) => {
    const written: Face = Object.fromEntries(
      [...body.matchAll(DESCRIPTOR)].map(([, name, value]) => [name, value?.trim()]),
    );
    const src = ONE_URL.exec(written.src ?? '')?.[1];
    if (!src) return rule;
    const whole = { ...written, src };
    const [textFont, mathFont] = [text[src], math[src]];
    const faces = textFont ? textFaces(whole, textFont, needs) : mathFont ? mathFaces(whole, mathFont, needs) : [whole];
    // A browser would take an empty range for all characters.
    const used = faces.filter((face: Face) => face['unicode-range'] !== '');
    return used.map(writeFace).join('\n');
  });
}
