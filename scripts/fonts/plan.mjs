// Which characters go into which slice. Ranges are hexadecimal, as in CSS.

/** Without `calt`, which the themes turn off, and the fractions. They are a third of a file. */
export const TEXT_FEATURES = ['kern', 'ccmp', 'locl', 'liga', 'tnum', 'pnum'];

/** All that the themes take from a "latin" file. */
export const LATIN = '0-FF 131 152-153 2BB-2BC 2C6 2DA 2DC 2000-206F 20AC 2122 2212';

/** The letters that the languages of Europe add to Latin-1. The rest of "latin-ext" is mostly phonetics. */
export const EUROPEAN_LETTERS = '100-17F 218-21B';

/** Letters of two files are never kerned, and these seldom stand beside each other. */
export const EUROPEAN_FEATURES = ['locl'];

/** `weights` is the part of the axis that the slices keep. */
export const TEXT_FONTS = [
  { name: 'inter', styles: ['normal', 'italic'], weights: [400, 900] },
  { name: 'jetbrains-mono', styles: ['normal'], weights: [400, 800] },
  { name: 'stix-two-text', styles: ['normal', 'italic'] },
  { name: 'bricolage-grotesque', styles: ['normal'], weights: [400, 800] },
  // Adobe reserves the name "Source", so a font that is cut from this one may not bear it.
  {
    name: 'source-sans-3',
    styles: ['normal', 'italic'],
    latin: `${LATIN} 2191 2193 2215`,
    newName: 'Lectern Sans',
    reservedNames: ['Source Sans 3', 'Source Sans 3 Variable'],
  },
];

/** The fonts of Shower's theme, each a file with its name. ParaType lets no changed font bear these names. */
export const RIBBON = {
  folder: '@shower/ribbon/fonts',
  range: `${LATIN} ${EUROPEAN_LETTERS} 2C6-2DD 370-3FF 2070-25FF`,
  fonts: {
    'pt-sans-regular': 'PT Sans',
    'pt-sans-bold': 'PT Sans',
    'pt-sans-italic': 'PT Sans',
    'pt-sans-bold-italic': 'PT Sans',
    'pt-sans-narrow-bold': 'PT Sans Narrow',
    'pt-mono-regular': 'PT Mono',
  },
};

export const MATH_FONT = '@fontsource/stix-two-math/files/stix-two-math-latin-400-normal.woff2';

/** What most formulas are made of. */
export const COMMON_MATH = [
  // ASCII, signs of Latin-1, accents and the stroke of \not.
  '20-7E A0 A8 AC AF-B1 B4 B7 D7 F7 2C6-2C7 2C9-2CB 2D8-2DA 2DC 302-303 305 332 338 203E 20D7',
  // Greek, and the italics that a browser draws in place of a lone Latin or Greek letter.
  '391-3A9 3B1-3C9 3D1 3D5-3D6 3F0-3F1 3F4-3F5 210E 1D434-1D467 1D6FB-1D71B',
  // Spaces, invisible operators, dots and primes.
  '2002-200D 2016 2026 2032 205F-2064 22EE-22EF 22F1',
  // ℂ ℓ ℕ ℙ ℚ ℝ ℤ 𝔼
  '2102 2113 2115 2119-211A 211D 2124 1D53C',
  // Arrows, operators and relations.
  '2190-2194 21A6 21D0 21D2 21D4 2200 2202-2203 2205 2207-2209 220F 2211-2213 2216-221A 221D-221E 2223 2225 2227-222C',
  '223C 2243 2248 2260-2261 2264-2265 226A-226B 2282 2286 22A4-22A5 22C2-22C3 22C5-22C6 27C2',
  // Floors, ceilings, braces and angles.
  '2308-230B 23DE-23DF 27E8-27E9',
].join(' ');

export const STRETCHY = [
  // Every character for which the font's MATH table has larger forms.
  '28-29 2F 5B-5D 5F 7B-7D 302-303 305 30C 330 332 2016 203E 20D0-20D1 20D6-20D7 20E1 20EC-20EF 2140 2190-2195 21A4',
  '21A6 21A9-21AA 21BC-21BD 21C0-21C1 21D0-21D5 21DA-21DB 220F-2211 221A-221C 2223 2225 222B-2233 22C0-22C3 2308-230B',
  '23B0-23B1 23B4-23B5 23DC-23E1 2772-2773 27E6-27EB 27F0-27F1 290A-290B 294E 2950 295A-295B 295E-295F 2983-2986',
  '2A00-2A1C 2AFC 2AFF',
  // Other arrows, brackets and accents. Safari draws nothing for one that may stretch, unless the first font has it.
  '2CD 2F7 2190-21FF 231C-231F 2322-2323 2329-232A 23D0 27EC-27FF 2900-2999 29D8-29DB 29FC-29FD',
].join(' ');

/** The rest of the font. A character goes into the first slice that names it. */
export const OTHER_MATH = {
  bold: '1D400-1D433 1D7CE-1D7D7',
  'bold-italic': '1D468-1D49B',
  'bold-greek': '1D6A8-1D6E1 1D7CA-1D7CB',
  'bold-italic-greek': '1D71C-1D755',
  'italic-greek': '1D6A4-1D6A5 1D6E2-1D6FA',
  script: '210A-210B 2110 2112 211B 212C 212F-2131 2133-2134 1D49C-1D4CF',
  'double-struck': '210D 213C-2149 1D538-1D56B 1D7D8-1D7E1',
  fraktur: '210C 2111 211C 2128 212D 1D504-1D537',
  sans: '1D5A0-1D5D3 1D7E2-1D7EB',
  monospace: '1D670-1D6A3 1D7F6-1D7FF',
  alphabets: '1D400-1D7FF',
  latin: 'A1-FF 131 237 2010-2027',
  accents: '2B0-36F 20D0-20FF',
  letters: '100-2AF 370-52F 1D00-1EFF FB00-FB04',
  signs: '2028-218F',
  arrows: '2190-21FF 27F0-27FF',
  operators: '2200-22FF',
  shapes: '25A0-26FF 2713 2717 2720',
  technical: '2300-27EF',
  'more-operators': '2900-2BFF',
  rest: '3012-3030 306E A727 A792 E000-E3FF FFFD 1EEF0-1EEF1',
};

/** Temml takes primes from its font of script letters. */
export const PRIMES = { font: 'temml/dist/Temml.woff2', range: '20 2032-2037 2057' };
