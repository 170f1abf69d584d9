/** The tables of a day's report, laid out as the book's examples are. */
import type { Decimal } from '../../core/math/decimal.ts';
import { type Table, tabulate } from '../../core/table.ts';
import type { Security } from '../../market/security-list.ts';
import { type MarketValues, type Variant, VARIANT_NAMES, VARIANTS } from '../calculation/chain.ts';
import type { DivisorDay } from '../calculation/divisor.ts';
import type { Income } from '../ledger/valuation.ts';
import type { UnitLine } from './index-unit.ts';

/** A figure that cannot be had is an empty cell. Adding 0 turns −0 into 0. */
export const known = (value: number): number | null => (Number.isFinite(value) ? value + 0 : null);

export interface ChainRow extends MarketValues {
  readonly security: Security;
  readonly shares: number;
  readonly held: number;
  readonly paf: number;
  readonly income: Income | undefined;
  readonly price: number;
  readonly previous: number;
  readonly rate: number;
  readonly previousRate: number;
  readonly iciRatio: number;
}

/** The level in each variant that the day grew from. */
type PreviousLevels = Readonly<Record<Variant, number>>;

/** Sections 1.1.2, 1.2.4 and 1.3. */
export function chainTable(
  rows: readonly ChainRow[],
  initial: number,
  before: PreviousLevels,
  nextDayWeight: (security: Security) => number,
): Table {
  const contributions = VARIANT_NAMES.map((variant) => {
    const label = VARIANTS[variant].replace(/^./, (first) => first.toLowerCase()).replace(',', '');
    const points = (row: ChainRow): number | null =>
      known((before[variant] * (row[variant] - row.initial)) / initial);
    return [`contribution_${variant}`, `Contribution, ${label}, points`, 'ratio', points] as const;
  });
  const perIndexShare =
    (kind: keyof Income) =>
    ({ income, held }: ChainRow): number | null =>
      income ? known(income[kind] / held) : null;
  return tabulate(rows, [
    ['security_id', 'Security', 'text', ({ security }) => security.id],
    ['shares', 'Shares t−1', 'integer', ({ shares }) => shares],
    ['price', 'Price t', 'quote', ({ price }) => price],
    ['previous_price', 'Price t−1', 'quote', ({ previous }) => previous],
    ['inclusion_factor', 'Inclusion factor', 'ratio', ({ held, shares }) => known(held / shares)],
    ['paf', 'PAF', 'ratio', ({ paf }) => paf],
    ['rate', 'Rate t', 'quote', ({ rate }) => rate],
    ['previous_rate', 'Rate t−1', 'quote', ({ previousRate }) => previousRate],
    ['adjusted_usd', 'Adjusted value, USD', 'integer', (row) => row.price_usd],
    ['initial_usd', 'Initial value, USD', 'integer', (row) => row.initial],
    ['adjusted_local', 'Adjusted value for local', 'integer', (row) => row.price_local],
    ['initial_weight', 'Initial weight', 'weight', (row) => known(row.initial / initial)],
    ['price_return', 'Price return, USD', 'percent', (row) => known(row.price_usd / row.initial - 1)],
    ...contributions,
    ['gross_dividend', 'Gross dividend per index share', 'number', perIndexShare('gross')],
    ['net_dividend', 'Net dividend per index share', 'number', perIndexShare('net')],
    ['next_day_weight', 'Next-day weight', 'weight', ({ security }) => known(nextDayWeight(security))],
    ['index_shares', 'Index shares', 'amount', ({ held }) => held],
    ['ici_ratio', 'ICI t / ICI t−1', 'number', ({ iciRatio }) => iciRatio],
    ['currency', 'Unit', 'text', ({ security }) => security.currency],
  ]);
}

/** Appendix X: the index unit during the day, and after its close. */
export function unitTable(
  lines: readonly UnitLine[],
  divisor: number,
  nextDivisor: number,
  closingShares: (security: Security) => number,
): Table {
  const rows = lines.map((line) => ({ ...line, closing: line.interim ? 0 : closingShares(line.security) }));
  return tabulate(rows, [
    ['security_id', 'Security', 'text', ({ security }) => security.id],
    ['interim', 'Interim constituent', 'text', ({ interim }) => interim],
    ['intraday_shares', 'Intraday index shares', 'amount', ({ intradayShares }) => intradayShares],
    ['intraday_unit_shares', 'Intraday unit shares', 'amount', (row) => known(row.intradayShares / divisor)],
    ['pre_open_price', 'Pre-open price', 'quote', ({ preOpen }) => known(preOpen)],
    ['price', 'Price', 'quote', ({ price }) => price],
    ['rate', 'Rate', 'quote', ({ rate }) => rate],
    [
      'points',
      'Value in the unit',
      'points',
      (row) => known((row.intradayShares * row.price) / row.rate / divisor),
    ],
    ['closing_shares', 'End-of-day index shares', 'amount', ({ closing }) => closing],
    [
      'closing_unit_shares',
      'End-of-day unit shares',
      'amount',
      ({ closing }) => known(closing / nextDivisor),
    ],
    [
      'unit_shares_change',
      'Change in unit shares',
      'amount',
      (row) => known(row.closing / nextDivisor - row.intradayShares / divisor),
    ],
  ]);
}

/** Appendix X: what the price index's unit is paid, and what each total return index's own unit reinvests. */
export function pointsTable(points: DivisorDay['points'] | undefined, before: PreviousLevels): Table {
  const rows = (['gross', 'net'] as const).map((kind) => ({
    kind,
    ...(points?.[kind] ?? { preliminary: NaN, final: NaN }),
    units: before[`${kind}_usd`] / before.price_usd,
  }));
  return tabulate(rows, [
    ['dividends', 'Dividends', 'text', ({ kind }) => (kind === 'gross' ? 'Gross' : 'Net')],
    ['preliminary', 'Preliminary, price index', 'ratio', ({ preliminary }) => known(preliminary)],
    ['final', 'Final, price index', 'ratio', ({ final }) => known(final)],
    ['own_preliminary', 'Preliminary, own variant', 'ratio', (row) => known(row.preliminary * row.units)],
    ['own_final', 'Final, own variant', 'ratio', (row) => known(row.final * row.units)],
  ]);
}

/** Each stored level beside the one worked out again in decimal. */
export function auditTable(
  growth: Readonly<Record<Variant, Decimal>> | null,
  before: PreviousLevels,
  stored: Readonly<Record<Variant, number>>,
): Table {
  const rows = VARIANT_NAMES.map((variant) => {
    const level = growth?.[variant].times(before[variant]);
    return { variant, exact: level?.isFinite() ? level : null };
  });
  return tabulate(rows, [
    ['variant', 'Variant', 'text', ({ variant }) => VARIANTS[variant]],
    ['previous_level', 'Level t−1', 'level', ({ variant }) => known(before[variant])],
    ['level', 'Level, as stored', 'text', ({ variant }) => String(known(stored[variant]) ?? '')],
    ['decimal_level', 'Level, in decimal', 'text', ({ exact }) => exact?.toString() ?? null],
    [
      'difference',
      'Difference',
      'text',
      ({ variant, exact }) => exact?.minus(stored[variant]).toExponential(1) ?? null,
    ],
  ]);
}
