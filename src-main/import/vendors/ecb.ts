/** The European Central Bank's history of reference rates, in units for 1 euro. Only the order of its columns tells. */
import { isKnownCurrency } from '../fx/pairs.ts';
import type { Grid } from '../grid/grid.ts';
import type { Vendor } from './vendor.ts';

const COLUMNS = (
  'USD JPY BGN CYP CZK DKK EEK GBP HUF LTL LVL MTL PLN ROL RON SEK SIT SKK CHF ISK NOK HRK RUB TRL TRY ' +
  'AUD BRL CAD CNY HKD IDR ILS INR KRW MXN MYR NZD PHP SGD THB ZAR'
).split(' ');

const currenciesIn = ({ headers }: Grid): string[] =>
  headers.map((each) => each.toUpperCase()).filter(isKnownCurrency);

export const ecb: Vendor = {
  name: 'ECB reference rates',

  // Some columns may have been deleted, but enough must be left to tell, or the comma that ends each of its lines.
  kindsOf(grid) {
    if (!grid.headers.some((header) => header.toUpperCase() === 'USD')) return [];
    const places = currenciesIn(grid).map((currency) => COLUMNS.indexOf(currency));
    const isInOrder = places[0] === 0 && places.every((place, i) => i === 0 || place > places[i - 1]!);
    const endsInComma = grid.header.at(-1) === '' && grid.header[0] === 'Date';
    return isInOrder && (places.length > 4 || endsInComma) ? ['fx'] : [];
  },

  read(grid, { mapping }, log) {
    if (!mapping.fx?.base && currenciesIn(grid).length < COLUMNS.length / 2) {
      const cause = "These look like some of the ECB's columns, so they were read as units for 1 EUR.";
      log.warnings.push({ row: grid.headerRow, cause, option: '--fx-base CURRENCY' });
    }
    return { fx: { base: 'EUR' } };
  },
};
