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

type Groups = Pick<Holding, 'country' | 'currency' | 'sector'>;

/** By position. A security keeps the country and sector that the review gave it. */
function groupsUnder({ securities }: Review, { market }: Ledger): Groups[] {
  const [ids, countries, sectors] = ['security_id', 'country', 'sector'].map((name) =>
    textsOf(getColumn(securities, name)),
  ) as [string[], string[], string[]];
  const rows = new Map(ids.map((id, row) => [id, row]));
  return market.securities.map(({ id, country, sector, currency }) => {
    const row = rows.get(id);
    return {
      currency: mainUnit(currency).currency,
      country: row === undefined ? (country ?? '') : countries[row]!,
      sector: row === undefined ? (sector ?? 'Unclassified') : sectors[row]!,
    };
  });
}

/** The index's weights by group over time. */
export class Exposures {
  private readonly baskets: Holding[] = [];
  private readonly sectors: Holding[] = [];
  /** What the review in force says of each position, and the keys that it is totalled by. */
  private latest: { review: Review; groups: Groups[]; baskets: string[]; sectors: string[] } | undefined;

  note(ledger: Ledger, review: Review): void {
    if (this.latest?.review !== review) {
      const groups = groupsUnder(review, ledger);
      const baskets = groups.map(({ country, currency }) => country + currency);
      this.latest = { review, groups, baskets, sectors: groups.map(({ sector }) => sector) };
    }
    const { groups, baskets, sectors } = this.latest;
    const weights = heldWeights(ledger);
    const totalledBy = (keys: readonly string[]): Holding[] =>
      [...groupRows(keys, [...weights.keys()]).values()].map((members) => ({
        ...groups[members[0]!]!,
        date: toIso(ledger.quotes.day),
        weight: sum(members.map((position) => weights.get(position)!)),
      }));
    this.baskets.push(...totalledBy(baskets));
    this.sectors.push(...totalledBy(sectors));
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
      const weight = numberColumn(
        key || 'none',
        label,
        'weight',
        allDates.map((date) => sumAt(weights, byDate.get(date) ?? [])),
      );
      return { ...weight, definition: "The index's weight in this group on that day." };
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
