import { toIso } from '../../core/calendar/day.ts';
import { InputError } from '../../core/errors.ts';
import { getColumn, numberColumn, numbersOf, rowCount, type Table } from '../../core/table.ts';
import type { EquityMarketData } from './market.ts';

/** Section 1.7: the USD variants converted, and rebased on the currency's first day if that is after the base date. */
export function inOtherCurrency(levels: Table, { settings, ratesFor, days }: EquityMarketData): Table {
  const { currency, base_value } = settings.levels;
  if (!currency || currency === 'USD') return [];
  const start = days.length - 1 - rowCount(levels);
  const [perUsd, ici] = [ratesFor(currency).perUsd.slice(start), ratesFor(currency).ici.slice(start)];
  const first = perUsd.findIndex((rate) => rate > 0);
  if (first < 0 || first >= rowCount(levels))
    throw new InputError(`The FX quotes have no ${currency} rate on or before ${toIso(days.at(-2)!)}.`);
  return ['price', 'gross', 'net'].map((kind) => {
    const usd = getColumn(levels, `${kind}_usd`);
    const values = numbersOf(usd);
    const converted = values.map(
      (level, t) =>
        base_value * (level / values[first]!) * ((perUsd[t]! * ici[t]!) / (perUsd[first]! * ici[first]!)),
    );
    return numberColumn(
      `${kind}_${currency.toLowerCase()}`,
      usd.label.replace('USD', currency),
      'level',
      converted,
    );
  });
}
