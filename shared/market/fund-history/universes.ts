/** A fund's history as dated universes and weights. */
import { type IsoDate, monthStart, toIso } from '../../core/calendar/day.ts';
import { range } from '../../core/math/groups.ts';
import { sum } from '../../core/math/sum.ts';
import { type Cell, findColumn, pickRows, type Table } from '../../core/table.ts';
import { tableOf } from '../../schema/tables/kinds.ts';
import { issuerPairs, suggestIssuers } from '../matching/issuers.ts';
import { type Holding, latestIdentity } from './follow.ts';
import { type Fund, priceCurrencyOf } from './fund.ts';
import { codeColumns } from './market-tables.ts';

export interface DatedUniverse {
  readonly asOf: IsoDate;
  readonly table: Table;
}

/** The first, each month's last, and each on which the members differ. Between them, a backtest moves with the prices. */
function keptSnapshots({ snapshots, holdings }: Fund): number[] {
  const endsMonth = (at: number): boolean =>
    at === snapshots.length - 1 || monthStart(snapshots[at]!.day) !== monthStart(snapshots[at + 1]!.day);
  return range(snapshots.length).filter(
    (at) => at === 0 || endsMonth(at) || holdings.some(({ rows }) => rows[at]! < 0 !== rows[at - 1]! < 0),
  );
}

/** In the fund's currency; 0 if it is not held. */
function valueOf({ snapshots }: Fund, { rows }: Holding, at: number): number {
  const { quantities, prices } = snapshots[at]!;
  return rows[at]! < 0 ? 0 : quantities[rows[at]!]! * prices[rows[at]!]!;
}

/** The securities that seem to share an issuer, by their identifiers in the history. */
export function fundIssuers({ holdings, ids }: Fund): [id: string, issuer: string][] {
  return issuerPairs(
    suggestIssuers(holdings.map((each) => ({ ...latestIdentity(each), id: ids.get(each)! }))),
  );
}

/** Countries and sectors are those of each file's own day. */
export function universesOf(fund: Fund): DatedUniverse[] {
  const { holdings, ids } = fund;
  const issuers = new Map(fundIssuers(fund));
  const currencies = holdings.map((holding) => priceCurrencyOf(fund, holding));
  const codes = codeColumns(fund, holdings);
  return keptSnapshots(fund).map((at) => {
    const { day, table } = fund.snapshots[at]!;
    const members = range(holdings.length).filter((i) => valueOf(fund, holdings[i]!, at) > 0);
    const stated = (name: string, otherwise: Cell = null): ((i: number) => Cell) => {
      const values = findColumn(table, name)?.values;
      return (i) => values?.[holdings[i]!.rows[at]!] ?? otherwise;
    };
    const idOf = (i: number): string => ids.get(holdings[i]!)!;
    const universe = tableOf('universe', members, {
      security_id: idOf,
      country: stated('country'),
      sector: stated('sector', 'Unclassified'),
      float_cap: (i) => valueOf(fund, holdings[i]!, at),
      name: stated('name'),
      issuer_id: (i) => issuers.get(idOf(i)) ?? idOf(i),
      currency: (i) => currencies[i]!,
    });
    return { asOf: toIso(day), table: [...universe, ...pickRows(codes, members)] };
  });
}

/** On the days of the universes, without the holdings that leave at that close. */
export function weightsTable(fund: Fund): Table {
  const weights = keptSnapshots(fund).flatMap((at) => {
    const staying = fund.holdings.filter((each) => valueOf(fund, each, at) > 0 && each.rows[at + 1] !== -1);
    const total = sum(staying.map((holding) => valueOf(fund, holding, at)));
    return staying.map((holding) => ({ at, holding, weight: valueOf(fund, holding, at) / total }));
  });
  return tableOf('holdings', weights, {
    date: ({ at }) => toIso(fund.snapshots[at]!.day),
    security_id: ({ holding }) => fund.ids.get(holding)!,
    weight: ({ weight }) => weight,
  });
}
