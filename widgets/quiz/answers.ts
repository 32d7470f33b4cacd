/** Matches `-1.5e3`, and captures its whole part, decimals and exponent. */
const DECIMAL = /^[+-]?(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/;
/** Matches the sign in `$ 5` and `5%`. */
const CURRENCY_OR_PERCENT = /^[$€£] ?| ?%$/g;
/** Matches `1,234.5` and `12 345`. */
const GROUPED_THOUSANDS = /^-?[1-9]\d{0,2}([, ]\d{3})+(\.\d*)?$/;

interface Reading {
  value: number;
  /** How far the true value may lie from one rounded like this. */
  rounding: number;
  /** Whether it has enough digits to stand for a longer number. */
  isPrecise: boolean;
}

function normalized(text: string): string {
  return text.normalize('NFKC').replace(/[−–]/g, '-').replace('⁄', '/').replace(/\s+/g, ' ').trim().toLowerCase();
}

function readNumber(text: string): Reading[] {
  const [, top, bottom] = /^(-?\d+)\/(\d+)$/.exec(text) ?? [];
  if (top) return [{ value: Number(top) / Number(bottom), rounding: 0, isPrecise: false }];
  const [, whole = '', decimals = '', exponent = 0] = DECIMAL.exec(text) ?? [];
  if (!whole && !decimals) return [];
  const digits = (whole + decimals).replace(/^0+/, '').length;
  const rounding = 10 ** (Number(exponent) - decimals.length) / 2;
  return [{ value: Number(text), rounding, isPrecise: digits >= (decimals.length >= 2 ? 2 : 3) }];
}

/** A comma may be a decimal mark or divide thousands, so `1,500` has two readings. */
function readingsOf(text: string): Reading[] {
  const bare = text.replace(CURRENCY_OR_PERCENT, '').replace(/ ?\/ ?/, '/');
  const isGrouped = GROUPED_THOUSANDS.test(bare);
  return [...readNumber(bare.replace(',', '.')), ...(isGrouped ? readNumber(bare.replace(/[, ]/g, '')) : [])];
}

function isClose(typed: Reading, answer: Reading, tolerance: number | undefined): boolean {
  // Either may be the other rounded, but a whole-number answer is exact.
  const allowed = [typed, answer].map(({ rounding, isPrecise }) => (isPrecise ? rounding : 0));
  const limit = tolerance ?? (answer.rounding === 0.5 ? 0 : Math.max(...allowed));
  return Math.abs(typed.value - answer.value) <= limit + Math.abs(answer.value) * 1e-14;
}

/** Whether typed text gives an answer. Letter case and spacing do not count, and numbers are compared as numbers. */
export function isRight(typedText: string, answerText: string, tolerance?: number): boolean {
  const [typed, answer] = [normalized(typedText), normalized(answerText)];
  const readings = readingsOf(answer);
  return typed === answer || readingsOf(typed).some((one) => readings.some((other) => isClose(one, other, tolerance)));
}
