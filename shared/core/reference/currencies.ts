import countryToCurrency from 'country-to-currency';

export const USD = 'USD';

export const isCurrencyCode = (text: string): boolean => /^[A-Z]{3}$/.test(text);

/** Pence, South African cents and agorot, in which some exchanges quote. */
const HUNDREDTHS: Readonly<Record<string, string>> = { GBX: 'GBP', ZAC: 'ZAR', ILA: 'ILS' };

/** The currency that has an exchange rate, and how many of the quoted unit make one of it. */
export function mainUnit(quoted: string): { currency: string; divisor: number } {
  const currency = HUNDREDTHS[quoted];
  return currency ? { currency, divisor: 100 } : { currency: quoted, divisor: 1 };
}

/** Today's currency, whatever the country used before. */
export const currencyOf = (country: string): string | undefined =>
  (countryToCurrency as Record<string, string | undefined>)[country];
