/** The codes that name one security everywhere: ISIN, SEDOL and CUSIP. Each ends in a check digit. */

export const CODE_KINDS = ['isin', 'sedol', 'cusip'] as const;

export type CodeKind = (typeof CODE_KINDS)[number];

/** Empty where unknown. A CUSIP is kept without its check digit, which some vendors leave off. */
export type Codes = Readonly<Record<CodeKind, string>>;

const valueOf = (character: string): number => parseInt(character, 36);

const digitSum = (value: number): number => Math.floor(value / 10) + (value % 10);

function isIsin(text: string): boolean {
  if (!/^[A-Z]{2}[A-Z\d]{9}\d$/.test(text)) return false;
  const digits = text.replace(/[A-Z]/g, (letter) => String(valueOf(letter)));
  let total = 0;
  for (let i = 0; i < digits.length; i++)
    total += digitSum(Number(digits[i]) * ((digits.length - i) % 2 === 0 ? 2 : 1));
  return total % 10 === 0;
}

const SEDOL_WEIGHTS = [1, 3, 1, 7, 3, 9, 1];

const isSedol = (text: string): boolean =>
  /^[B-DF-HJ-NP-TV-Z\d]{6}\d$/.test(text) &&
  SEDOL_WEIGHTS.reduce((total, weight, i) => total + weight * valueOf(text[i]!), 0) % 10 === 0;

function isCusip(text: string): boolean {
  if (!/^[A-Z\d]\d\d[A-Z\d]{5}\d$/.test(text)) return false;
  let total = Number(text[8]);
  for (let i = 0; i < 8; i++) total += digitSum(valueOf(text[i]!) * (1 + (i % 2)));
  return total % 10 === 0;
}

/** Excel takes a code of digits for a number, and drops its leading zeros. */
const padded = (text: string, length: number): string =>
  /^\d+$/.test(text) ? text.padStart(length, '0') : text;

/** Eight digits are a CUSIP that has lost either a zero or its check digit, and the check digit tells which. */
function readCusip(text: string): string {
  if (text.length < 5 || /^0+$/.test(text)) return '';
  const whole = padded(text, 9);
  if (isCusip(whole)) return whole.slice(0, 8);
  const short = padded(text, 8);
  return /^[A-Z\d]\d\d[A-Z\d]{5}$/.test(short) ? short : '';
}

function readSedol(text: string): string {
  const whole = padded(text, 7);
  return text.length >= 5 && !/^0+$/.test(text) && isSedol(whole) ? whole : '';
}

/**
 * The codes in their own columns, or else in one of the `others`, which may hold anything. An American or Canadian
 * ISIN contains the CUSIP, and a British one the SEDOL. A code with a wrong check digit is no evidence.
 */
export function readCodes(given: Codes, others: readonly string[]): Codes {
  const isin = [given.isin, ...others].find(isIsin) ?? '';
  const inIsin = (prefix: RegExp, from: number): string => (prefix.test(isin) ? isin.slice(from, 11) : '');
  return {
    isin,
    sedol: readSedol(given.sedol || (others.find(isSedol) ?? inIsin(/^GB00/, 4))),
    cusip: readCusip(given.cusip || (others.find(isCusip) ?? inIsin(/^(US|CA)/, 2))),
  };
}

/** What the securities of one issuer share: the first six characters of their CUSIPs, or a part of their ISINs. */
export function issuerCode({ isin, cusip }: Codes): string {
  if (cusip) return cusip.slice(0, 6);
  if (isin.startsWith('BR')) return isin.slice(0, 6);
  if (isin.startsWith('INE')) return isin.slice(0, 7);
  return isin.startsWith('KR7') ? isin.slice(0, 8) : '';
}
