import { USD } from '../../../shared/core/reference/currencies.ts';

/** A rate is the units of `counter` for 1 of `base`: EURUSD is dollars for a euro. */
export interface Pair {
  readonly base: string;
  readonly counter: string;
}

let names: Intl.DisplayNames | undefined;

/** Of today or of the past. Any three letters will not do, where a header is to be told from a word. */
export function isKnownCurrency(code: string): boolean {
  if (!/^[A-Z]{3}$/.test(code)) return false;
  names ??= new Intl.DisplayNames('en', { type: 'currency', fallback: 'none' });
  return names.of(code) !== undefined;
}

/** From EURUSD, EUR/USD, EURUSD=X or EURUSD Curncy. */
export function parsePair(text: string): Pair | null {
  const [, base = '', counter = ''] =
    /^([A-Z]{3})[\s/_.-]?([A-Z]{3})(?:=X?|\s+CURNCY)?$/.exec(text.toUpperCase()) ?? [];
  return isKnownCurrency(base) && isKnownCurrency(counter) ? { base, counter } : null;
}

/** Dealers name the first of these that a pair has as its base. */
const PRECEDENCE = ['EUR', 'GBP', 'AUD', 'NZD', USD];

export function marketPair(currency: string, against: string): Pair {
  const first = PRECEDENCE.find((each) => each === currency || each === against);
  return first === currency ? { base: currency, counter: against } : { base: against, counter: currency };
}

const FOUR_PLACES = new Set('USD GBP AUD NZD CAD CHF NOK SEK DKK SGD HKD MXN ZAR TRY PLN ILS'.split(' '));

/** What one forward point is worth. For the other currencies it depends on the vendor. */
export const usualPoint = (counter: string): number | undefined =>
  counter === 'JPY' ? 0.01 : FOUR_PLACES.has(counter) ? 0.0001 : undefined;

const UNITS = [/^(10+)\s*(?=[A-Z]{3})/i, /(?<=^[A-Z]{3})\s*\(?(?:per\s*)?(10+)\)?(?![\dA-Z])/i];

/** The currency or pair, and the number of units that its rate is for, from "100 JPY", "JPY(100)" or "JPY100/USD". */
export function withoutUnits(text: string): [rest: string, units: number] {
  const pattern = UNITS.find((each) => each.test(text));
  if (pattern) return [text.replace(pattern, ''), Number(pattern.exec(text)![1])];
  return [text.replace(/^1\s*(?=[A-Z]{3})|(?<=^[A-Z]{3})\s*\(1\)/i, ''), 1];
}

/** A dollar has always bought several of each. */
export const SMALL_UNITS: ReadonlySet<string> = new Set(
  'JPY KRW INR IDR HUF SEK NOK DKK HKD TWD THB PHP CZK CLP COP CNY ISK VND PKR LKR KES KZT'.split(' '),
);
