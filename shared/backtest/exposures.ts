import { toIso } from '../core/calendar/day.ts';
import { groupRows } from '../core/math/groups.ts';
import { sum, sumAt } from '../core/math/sum.ts';
import { countryName } from '../core/reference/countries.ts';
import { mainUnit } from '../core/reference/currencies.ts';
import {
  column,
  getColumn,
  numberColumn,
  numbersOf,
  pickRows,
  type Table,
  tabulate,
  textsOf,
} from '../core/table.ts';
import type { Composition } from '../currency/currency-weights.ts';
import type { Ledger } from '../levels/ledger/ledger.ts';
import type { Review } from '../review/trace.ts';
import { heldWeights } from './rebalancer.ts';
import type { Backtest } from './result.ts';

interface Holding {
  readonly date: string;
  readonly country: string;
  readonly currency: string;
  readonly sector: string;
  readonly weight: number;
}

/** The index's weights by group over time. A security keeps the country and sector that its last review gave it. */
export class Exposures {
  private readonly baskets: Holding[] = [];
  private readonly sectors: Holding[] = [];

  note(ledger: Ledger, { securities }: Review): void {
    const [ids, countries, sectors] = ['security_id', 'country', 'sector'].map((name) =>
      textsOf(getColumn(securities, name)),
    ) as [string[], string[], string[]];
    const rows = new Map(ids.map((id, row) => [id, row]));
    const holdings = [...heldWeights(ledger)].map(([position, weight]): Holding => {
      const { id, country, sector, currency } = ledger.market.securities[position]!;
      const row = rows.get(id) ?? -1;
      return {
        weight,
        date: toIso(ledger.quotes.day),
        currency: mainUnit(currency).currency,
        country: countries[row] ?? country ?? '',
        sector: sectors[row] ?? sector ?? 'Unclassified',
      };
    });
    const totalled = (keyOf: (holding: Holding) => string): Holding[] =>
      [...groupRows(holdings.map(keyOf)).values()].map((members) => ({
        ...holdings[members[0]!]!,
        weight: sum(members.map((i) => holdings[i]!.weight)),
      }));
    this.baskets.push(...totalled(({ country, currency }) => country + currency));
    this.sectors.push(...totalled(({ sector }) => sector));
  }

  toTables(): Pick<Backtest, 'baskets' | 'sectors'> {
    const table = (
      holdings: readonly Holding[],
      ...keys: ['country' | 'currency' | 'sector', string][]
    ): Table =>
      tabulate(holdings, [
        ['date', 'Date', 'date', ({ date }) => date],
        ...keys.map(
          ([name, label]) => [name, label, 'text', (holding: Holding) => holding[name] || null] as const,
        ),
        ['weight', 'Weight', 'weight', ({ weight }) => weight],
      ]);
    return {
      baskets: table(this.baskets, ['country', 'Country'], ['currency', 'Currency']),
      sectors: table(this.sectors, ['sector', 'Sector']),
    };
  }
}

export const EXPOSURES = { country: 'Countries', sector: 'Sectors', currency: 'Currencies' } as const;

/** A row for each date and a column for each group, the largest first. */
export function exposureTable({ baskets, sectors }: Backtest, by: keyof typeof EXPOSURES): Table {
  const source = by === 'sector' ? sectors : baskets;
  const [dates, weights] = [textsOf(getColumn(source, 'date')), numbersOf(getColumn(source, 'weight'))];
  const allDates = [...new Set(dates)];
  const groups = [...groupRows(textsOf(getColumn(source, by)))].sort(
    ([, a], [, b]) => sumAt(weights, b) - sumAt(weights, a),
  );
  return [
    column('date', 'Date', 'date', allDates),
    ...groups.map(([key, rows]) => {
      const byDate = groupRows(dates, rows);
      const label = key === '' ? 'Not given' : by === 'country' ? countryName(key) : key;
      return numberColumn(
        key || 'none',
        label,
        'weight',
        allDates.map((date) => sumAt(weights, byDate.get(date) ?? [])),
      );
    }),
  ];
}

/** For the currency weights of the hedge and currency indexes. */
export function monthlyCompositions({ baskets }: Backtest): Composition[] {
  return [...groupRows(textsOf(getColumn(baskets, 'date')))].map(([date, rows]) => {
    const month = pickRows(baskets, rows);
    const named = { ...getColumn(month, 'currency'), name: 'security_id' };
    return { date, securities: [named, ...month], sizes: getColumn(month, 'weight') };
  });
}
