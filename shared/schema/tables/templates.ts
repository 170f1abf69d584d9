/** A file to fill in for each kind of table: every column, and a made-up row or two that import as they are. */
import type { Cell, Table } from '../../core/table.ts';
import { type TableKind, tableOf, tableSpec } from './kinds.ts';

const [date, ex_date] = ['2025-01-31', '2025-02-14'];

const EXAMPLES: Partial<Record<TableKind, readonly Readonly<Record<string, Cell>>[]>> = {
  universe: [
    { security_id: 'AAA', country: 'BR', sector: 'Energy', float_cap: 5200, pe: 8.5, roe: 0.14 },
    { security_id: 'BBB', country: 'KR', sector: 'Financials', float_cap: 3100, pb: 0.7 },
  ],
  fundamentals: [{ security_id: 'AAA', fwd_pe: 7.9, pb: 1.2, roe: 0.14 }],
  current: [
    { security_id: 'AAA', weight: 0.6 },
    { security_id: 'BBB', weight: 0.4 },
  ],
  securities: [{ security_id: 'AAA', currency: 'BRL', shares: 1_000_000, inclusion_factor: 0.45 }],
  prices: [{ date, security_id: 'AAA', price: 31.25 }],
  dividends: [{ ex_date, security_id: 'AAA', amount: 0.4, kind: 'regular' }],
  events: [{ ex_date, security_id: 'AAA', kind: 'split', old_shares: 1, new_shares: 2 }],
  holdings: [
    { date, security_id: 'AAA', weight: 0.6 },
    { date, security_id: 'BBB', weight: 0.4 },
  ],
  ticks: [{ date, time: '10:00:15', security_id: 'AAA', price: 31.25, kind: 'trade' }],
  fx: [
    { date, currency: 'JPY', spot: 150, forward_1m: 149.5 },
    { date, currency: 'EUR', spot: 0.95, forward_1m: 0.9485 },
  ],
  weights: [
    { date, currency: 'JPY', weight: 0.3 },
    { date, currency: 'EUR', weight: 0.7 },
  ],
  rates: [{ date, currency: 'USD', rate: 0.0425 }],
  levels: [{ date, level: 1250.5 }],
  fixings: [{ date, jst_1000: 150.25, ny_1600: 150.75 }],
};

export function templateOf(kind: TableKind): Table {
  const fields = tableSpec(kind).columns.map(
    ({ name }) => [name, (row: Readonly<Record<string, Cell>>) => row[name] ?? null] as const,
  );
  return tableOf(kind, EXAMPLES[kind] ?? [], Object.fromEntries(fields));
}
