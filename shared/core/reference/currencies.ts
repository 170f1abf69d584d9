import countryToCurrency from 'country-to-currency';

export const USD = 'USD';

export const isCurrencyCode = (text: string): boolean => /^[A-Z]{3}$/.test(text);

interface Unit {
  readonly currency: string;
  readonly divisor: number;
}

/** Pence, South African cents, agorot and Kuwaiti fils, in which some exchanges quote. */
const SUBUNITS: Readonly<Record<string, Unit>> = {
  GBX: { currency: 'GBP', divisor: 100 },
  ZAC: { currency: 'ZAR', divisor: 100 },
  ILA: { currency: 'ILS', divisor: 100 },
  KWF: { currency: 'KWD', divisor: 1000 },
};

/** The currency that has an exchange rate, and how many of the quoted unit make one of it. */
export const mainUnit = (quoted: string): Unit => SUBUNITS[quoted] ?? { currency: quoted, divisor: 1 };

/** Today's currency, whatever the country used before. */
export const currencyOf = (country: string): string | undefined =>
  (countryToCurrency as Record<string, string | undefined>)[country];
