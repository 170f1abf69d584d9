import { toIso, weekdayOf } from '../../core/calendar/day.ts';
import { InputError } from '../../core/errors.ts';
import type { ReportProgress } from '../../core/progress.ts';
import { column, numberColumn, type Table, tabulate } from '../../core/table.ts';
import { eachDay, type Ledger } from '../ledger/ledger.ts';
import { byVariant, indexValuer, type Variant, VARIANT_NAMES, VARIANTS } from './chain.ts';
import { DataCheck } from './data-check.ts';
import { divisorDay } from './divisor.ts';
import { EventLog } from './event-log.ts';
import { sundayGrowth } from './sunday.ts';

/** Stored with a saved run. A day's detail is calculated again when it is asked for. */
export interface History {
  /** A row per business day: the six variants, then the divisor method's own figures. */
  readonly levels: Table;
  readonly sundays: Table;
  readonly dividends: Table;
  readonly events: Table;
  readonly checks: Table;
  readonly taxes: Table;
  /** The largest relative difference between the two methods on any day. */
  readonly largestGap: number;
  readonly warnings: readonly string[];
}

const EXTRAS = {
  divisor: ['Divisor', 'amount'],
  divisor_level: ['Price, USD, by divisor', 'points'],
  gross_points: ['Gross dividend points', 'points'],
  net_points: ['Net dividend points', 'points'],
  market_value: ['Closing market value, USD', 'integer'],
} as const;

/** Runs a ledger from the close at which it stands to its end, by both methods. */
export function runHistory(ledger: Ledger, progress?: ReportProgress, afterClose?: () => void): History {
  const { market, quotes, portfolio } = ledger;
  const { base_value, restart } = market.settings.levels;
  const [start, length] = [quotes.t, market.days.length - 1];
  const series = (first: number): Float64Array =>
    new Float64Array(length).fill(NaN).fill(first, start, start + 1);
  const levels = byVariant(() => series(base_value));
  const baseValue = portfolio.value;
  const extras = {
    divisor: series(baseValue / base_value || NaN),
    divisor_level: series(base_value),
    gross_points: series(0),
    net_points: series(0),
    market_value: series(baseValue),
  };

  const [values, journal, check] = [indexValuer(ledger), new EventLog(ledger), new DataCheck(ledger)];
  const sundays: { day: number; t: number; growth: number }[] = [];
  const warnings = [...market.warnings];
  const noteSunday = (): void => {
    const growth = quotes.hasSundayPrices ? sundayGrowth(ledger) : null;
    if (growth !== null)
      sundays.push({ day: quotes.day - weekdayOf(quotes.day) - 1, t: quotes.t - 1, growth });
  };
  let wasEmpty = false;
  let largestGap = 0;

  for (const t of eachDay(ledger, Infinity, afterClose)) {
    if (t % 64 === 0)
      progress?.({ label: `Calculating ${toIso(quotes.day).slice(0, 7)}`, fraction: t / length });
    const today = values();
    const isEmpty = today.initial === 0;
    if (isEmpty !== wasEmpty)
      warnings.push(
        `The index ${isEmpty ? 'is empty, and its level stands still,' : 'has constituents again'} from ${toIso(quotes.day)}.`,
      );
    const from = (yesterday: number): number =>
      wasEmpty && !isEmpty && restart === 'base' ? base_value : yesterday;
    for (const variant of VARIANT_NAMES)
      levels[variant][t] = from(levels[variant][t - 1]!) * (isEmpty ? 1 : today[variant] / today.initial);
    if (
      !(levels.price_usd[t]! > 0 && levels.gross_usd[t]! > 0 && levels.gross_usd[t]! < Infinity) ||
      levels.net_usd[t]! <= 0
    ) {
      throw new InputError(
        `On ${toIso(quotes.day)} the index loses all its value or overflows, so it has no level. Check that day's prices, dividends and events.`,
      );
    }

    const byDivisor = divisorDay(ledger, from(extras.divisor_level[t - 1]!));
    extras.divisor[t] = byDivisor?.divisor ?? NaN;
    extras.divisor_level[t] = byDivisor?.level ?? extras.divisor_level[t - 1]!;
    extras.gross_points[t] = byDivisor?.points.gross.final ?? 0;
    extras.net_points[t] = byDivisor?.points.net.final ?? 0;
    // Section 1.4: the shares as they trade today, without the interim constituents.
    extras.market_value[t] = [...ledger.adjustments].reduce(
      (value, [position, { paf, intradayShares }]) =>
        value + portfolio.valueOf(position) * (intradayShares - paf),
      today.price_usd,
    );
    largestGap = Math.max(largestGap, Math.abs(extras.divisor_level[t] / levels.price_usd[t]! - 1));

    wasEmpty = isEmpty;
    noteSunday();
    journal.note(byDivisor?.divisor ?? null);
    check.look();
  }
  // The prices may end on a Sunday, whose level needs Monday's constituents.
  ledger.open();
  noteSunday();

  const untaxed = levels.net_usd.findIndex((level, t) => t > start && Number.isNaN(level));
  if (untaxed >= 0)
    warnings.push(
      `The net levels are missing from ${toIso(market.days[untaxed]!)}, for want of a withholding rate.`,
    );
  const onSunday = (variant: Variant, { t, growth }: (typeof sundays)[number]): number | null =>
    levels[variant][t]! * growth || null;
  return {
    levels: [
      column('date', 'Date', 'date', market.days.slice(start, length).map(toIso)),
      ...VARIANT_NAMES.map((variant) =>
        numberColumn(variant, VARIANTS[variant], 'level', levels[variant].subarray(start)),
      ),
      ...Object.entries(EXTRAS).map(([name, [label, format]]) =>
        numberColumn(name, label, format, extras[name as keyof typeof EXTRAS].subarray(start)),
      ),
    ],
    sundays: tabulate(sundays, [
      ['date', 'Date', 'date', ({ day }) => toIso(day)],
      ...VARIANT_NAMES.map(
        (variant) =>
          [
            variant,
            VARIANTS[variant],
            'level',
            (sunday: (typeof sundays)[number]) => onSunday(variant, sunday),
          ] as const,
      ),
    ]),
    dividends: journal.dividendTable(),
    events: journal.eventTable(),
    checks: check.toTable(),
    taxes: market.taxes.toTable(),
    largestGap,
    warnings: [...warnings, ...journal.warnings, ...check.warnings],
  };
}
