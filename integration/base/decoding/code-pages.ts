import { createRequire } from 'node:module';

interface CodePage {
  /** Its label for `TextDecoder`. */
  encoding: string;
  name: string;
  /** What chardet calls it. */
  detected: RegExp;
  /** How many bytes of a sample read as something that nobody writes. */
  oddness: (text: string, bytes: Buffer) => number;
}

const SAMPLE_LENGTH = 20_000;

const count = (text: string, pattern: RegExp): number => text.match(pattern)?.length ?? 0;

/** Undefined bytes, signs within words, and capitals after small letters. */
function misprints(text: string): number {
  const inWords = /(?<=\p{L})[^\p{ASCII}\p{L}\p{M}\s’‘´–—…·×\xAD]+(?=\p{L})|(?<!\p{L})[³¹¾¼](?=\p{Ll}{2})/gu;
  const capitals =
    /(?<=\p{Ll})(?!\p{ASCII})\p{Lu}|(?<=\p{Ll})(?<!\p{ASCII})\p{Lu}|(?<=\p{Lu}{2})(?![\p{ASCII}ß])\p{Ll}/gu;
  return 2 * count(text, /[\x80-\x9F\uFFFD¤¦¨¯¸ˇ˘˛˙˝ˆ˜ƒ\u2500-\u25A0]/g) + count(text, inWords) + count(text, capitals);
}

/** Text in a Latin code page keeps to the accents of one language, and has few in a row. Names are a small exception. */
function latin(...alphabets: string[]): CodePage['oddness'] {
  return (text) => {
    const letters = text.toLowerCase().match(/(?![\p{ASCII}µºª])\p{L}/gu) ?? [];
    const foreign = alphabets.map((alphabet) => letters.filter((letter) => !alphabet.includes(letter)).length);
    const runs = text.match(
      /[^\p{ASCII}\s«»“”„…]{4,}|(?<![a-z\P{ASCII}])(?:(?!\p{ASCII})\p{L}){2,3}(?![a-z\P{ASCII}])/giu,
    );
    return misprints(text) + (runs?.join('').length ?? 0) + Math.min(...foreign) / 2;
  };
}

/** Words in another alphabet do not touch Latin letters, and few of them are in capitals or use its `rare` letters. */
function otherAlphabet(rare: RegExp): CodePage['oddness'] {
  return (text) => {
    const mixed = count(text, /(?<=[A-Za-z])(?![\p{ASCII}µ])\p{L}|(?![\p{ASCII}µ])\p{L}(?=[A-Za-z])/gu);
    const capitals = count(text, /(?<=\p{L})(?!\p{ASCII})\p{Lu}/gu);
    const lone = count(text, /(?<!\p{L})(?![\p{ASCII}µ])\p{L}(?!\p{L})/gu);
    return misprints(text) + 2 * mixed + count(text, rare) + (capitals + lone) / 8;
  };
}

/** East Asian encodings put everyday characters in one range of byte pairs, and few of them stand within Latin words. */
function doubleByte(pair: RegExp, everyday: RegExp): CodePage['oddness'] {
  return (text, bytes) => {
    const rare = (bytes.toString('latin1').match(pair) ?? []).filter((found) => !everyday.test(found));
    const inWords = count(text, /(?<=[A-Za-z])\P{ASCII}(?!\P{ASCII})|(?<!\P{ASCII})\P{ASCII}(?=[A-Za-z])/gu);
    return 4 * count(text, /[\uFFFD\x80-\x9F]/g) + rare.length + 2 * inWords;
  };
}

const PAIR = /[\x81-\xFE][^]/g;
const WESTERN = latin(
  ...'àâæçéèêëîïôœùûü äöüßé áéíñóúü àáâãçéêíóôõúü àèéìòù àçèéíïòóúü æøåé äöåéšž áéëïöüè áæðéíóöúýþ äõöüšž'.split(' '),
);
const CENTRAL = latin(...'ąćęłńóśźż áčďéěíňóřšťúůýž áäčďéíĺľňóôšťúýž áéíóöőúüű čćđšž ăâîşţ'.split(' '));
const CYRILLIC = otherAlphabet(/(?<!\p{L})[ьъы]|[ђѓќѕџ]|[бвгджзклмнпрстфхцчшщ]{5}/giu);

// Where readings are equally good, the earlier wins.
const TABLE: [encoding: string, name: string, detected: RegExp, oddness: CodePage['oddness']][] = [
  ['windows-1252', 'Windows-1252 (Western)', /1252|8859-1$/, WESTERN],
  ['windows-1250', 'Windows-1250 (Central European)', /1250|8859-2/, CENTRAL],
  ['windows-1254', 'Windows-1254 (Turkish)', /1254|8859-9/, latin('âçğıi̇îöşûü')],
  ['iso-8859-2', 'ISO-8859-2 (Central European)', /8859-2/, CENTRAL],
  ['windows-1257', 'Windows-1257 (Baltic)', /1257/, latin('ąčęėįšųūž', 'āčēģīķļņšūž')],
  ['macintosh', 'Mac Roman', /^$/, (text, bytes) => WESTERN(text, bytes) + 0.5],
  ['windows-1251', 'Windows-1251 (Cyrillic)', /1251/, CYRILLIC],
  ['koi8-r', 'KOI8-R (Cyrillic)', /KOI8/, CYRILLIC],
  ['windows-1253', 'Windows-1253 (Greek)', /1253|8859-7/, otherAlphabet(/ς\p{L}|[ΐΰϊϋ]/gu)],
  ['windows-1255', 'Windows-1255 (Hebrew)', /1255|8859-8/, otherAlphabet(/[ךםןףץ]\p{L}|\p{M}/gu)],
  ['windows-1256', 'Windows-1256 (Arabic)', /1256/, otherAlphabet(/ة\p{L}|[\p{M}à-ü]/gu)],
  ['euc-kr', 'EUC-KR (Korean)', /EUC-KR/, doubleByte(PAIR, /[\xA1-\xA3\xB0-\xC8][\xA1-\xFE]/)],
  ['gb18030', 'GBK (Simplified Chinese)', /GB18030/, doubleByte(PAIR, /[\xA1-\xA3\xB0-\xD7][\xA1-\xFE]/)],
  ['big5', 'Big5 (Traditional Chinese)', /Big5/, doubleByte(PAIR, /^[\xA1-\xC6]/)],
  [
    'shift_jis',
    'Shift JIS (Japanese)',
    /Shift_JIS/,
    doubleByte(/[\x81-\x9F\xE0-\xFC][^]|[\xA0-\xDF]/g, /^[\x81-\x83\x88-\x98]/),
  ],
  ['euc-jp', 'EUC-JP (Japanese)', /EUC-JP/, doubleByte(PAIR, /[\xA1\xA3-\xA5\xB0-\xCF][\xA1-\xFE]/)],
];
const CODE_PAGES = TABLE.map(([encoding, name, detected, oddness]): CodePage => ({
  encoding,
  name,
  detected,
  oddness,
}));

/** The first stretches of a file that are not ASCII, with a few words around each. */
function sampleOf(bytes: Buffer): Buffer {
  const pieces: Buffer[] = [];
  for (let index = 0, taken = 0, last = 0; index < bytes.length && taken < SAMPLE_LENGTH; index++) {
    if ((bytes[index] ?? 0) < 0x80) continue;
    const start = Math.max(last, index - 60);
    // No encoding has a byte below 0x30 inside a character, so a piece may end at one.
    const far = index + SAMPLE_LENGTH;
    for (index += 60; index < far && (bytes[index] ?? 0) >= 0x30;) index++;
    pieces.push(bytes.subarray(start, (last = index)), Buffer.from(' '));
    taken += index - start;
  }
  return Buffer.concat(pieces);
}

/**
 * The likeliest encoding of bytes that are not Unicode. chardet alone is misled by a few words among much Markdown,
 * so it only chooses among the readings that look like writing. Only plainly Western text is sure.
 */
export function guessCodePage(bytes: Buffer): { encoding: string; name: string; isSure: boolean } {
  const sample = sampleOf(bytes);
  const chardet = createRequire(import.meta.url)('chardet') as typeof import('chardet');
  const matches = chardet.analyse(sample);
  const readings = CODE_PAGES.map((page) => {
    const text = new TextDecoder(page.encoding).decode(sample);
    const confidence = matches.find(({ name }) => page.detected.test(name))?.confidence ?? 0;
    return { ...page, text, confidence, odd: page.oddness(text, sample) };
  });
  const least = Math.min(...readings.map(({ odd }) => odd));
  const plausible = readings.filter(({ odd }) => odd <= least * 1.2 + 0.25);
  const best = plausible.reduce((a, b) => (b.confidence > a.confidence && b.text !== a.text ? b : a));
  const isRivalled = plausible.some(
    ({ text, confidence }) => text !== best.text && confidence * 1.2 >= best.confidence,
  );
  const isSure = best.encoding === 'windows-1252' && !isRivalled && misprints(best.text) === 0;
  return { encoding: best.encoding, name: best.name, isSure };
}
