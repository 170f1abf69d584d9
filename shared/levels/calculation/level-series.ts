import { type Day, toIso } from '../../core/calendar/day.ts';
import { InputError } from '../../core/errors.ts';
import { column, numberColumn, type Table, tabulate } from '../../core/table.ts';
import type { Ledger } from '../ledger/ledger.ts';
import { byVariant, indexValues, type MarketValues, type Variant, VARIANT_NAMES, VARIANTS } from './chain.ts';
import type { CurrencyValues } from './currency-values.ts';
import { divisorDay } from './divisor.ts';
import { sundayGrowth } from './sunday.ts';

const EXTRAS = {
  divisor: ['Divisor', 'amount'],
  divisor_level: ['Price, USD, by divisor', 'points'],
  gross_points: ['Gross dividend points', 'points'],
  net_points: ['Net dividend points', 'points'],
  market_value: ['Closing market value, USD', 'integer'],
} as const;

interface Sunday {
  readonly day: Day;
  /** The index of the business day before it. */
  readonly friday: number;
  readonly growth: number;
}

/** The levels by both methods, as they grow day by day from the close at which a ledger stands. */
export class LevelSeries {
  readonly warnings: string[] = [];
  largestGap = 0;
  private readonly ledger: Ledger;
  private readonly start: number;
  private readonly levels: Record<Variant, Float64Array>;
  private readonly extras: Record<keyof typeof EXTRAS, Float64Array>;
  private readonly sundays: Sunday[] = [];
  private wasEmpty = false;

  constructor(ledger: Ledger) {
    const { market, quotes, portfolio } = ledger;
    const { base_value } = market.settings.levels;
    const from = (first: number): Float64Array =>
      new Float64Array(market.days.length - 1).fill(NaN).fill(first, quotes.t, quotes.t + 1);
    this.ledger = ledger;
    this.start = quotes.t;
    this.levels = byVariant(() => from(base_value));
    this.extras = {
      divisor: from(portfolio.value / base_value || NaN),
      divisor_level: from(base_value),
      gross_points: from(0),
      net_points: from(0),
      market_value: from(portfolio.value),
    };
  }

  /** The open day's; NaN for an empty index. */
  get divisor(): number {
    return this.extras.divisor[this.ledger.quotes.t]!;
  }

  addDay(byCurrency: readonly CurrencyValues[]): void {
    const { market, quotes } = this.ledger;
    const values = indexValues(this.ledger, byCurrency);
    const isEmpty = values.initial === 0;
    const { base_value, restart } = market.settings.levels;
    const rebasedAt = this.wasEmpty && !isEmpty && restart === 'base' ? base_value : null;
    if (isEmpty !== this.wasEmpty) {
      const change = isEmpty ? 'is empty, and its level stands still,' : 'has constituents again';
      this.warnings.push(`The index ${change} from ${toIso(quotes.day)}.`);
    }
    this.wasEmpty = isEmpty;
    this.chainLink(values, rebasedAt);
    this.divide(byCurrency, rebasedAt);
    this.extras.market_value[quotes.t] = this.closingValue(values);
  }

  /** If the weekend before the open day has a Sunday with prices. */
  addSunday(): void {
    const { sunday, t } = this.ledger.quotes;
    if (sunday === undefined) return;
    const growth = sundayGrowth(this.ledger);
    if (growth !== null) this.sundays.push({ day: sunday, friday: t - 1, growth });
  }

  get taxWarnings(): string[] {
    const first = this.levels.net_usd.findIndex((level, t) => t > this.start && Number.isNaN(level));
    if (first < 0) return [];
    return [
      `The net levels are missing from ${toIso(this.ledger.market.days[first]!)}, for want of a withholding rate.`,
    ];
  }

  levelTable(): Table {
    const { start, levels, extras } = this;
    return [
      column('date', 'Date', 'date', this.ledger.market.days.slice(start, -1).map(toIso)),
      ...VARIANT_NAMES.map((variant) =>
        numberColumn(variant, VARIANTS[variant], 'level', levels[variant].subarray(start)),
      ),
      ...Object.entries(EXTRAS).map(([name, [label, format]]) =>
        numberColumn(name, label, format, extras[name as keyof typeof EXTRAS].subarray(start)),
      ),
    ];
  }

  sundayTable(): Table {
    const levelOf =
      (variant: Variant) =>
      ({ friday, growth }: Sunday): number | null =>
        this.levels[variant][friday]! * growth || null;
    return tabulate(this.sundays, [
      ['date', 'Date', 'date', ({ day }) => toIso(day)],
      ...VARIANT_NAMES.map((variant) => [variant, VARIANTS[variant], 'level', levelOf(variant)] as const),
    ]);
  }

  /** Sections 1.1 and 2.1. */
  private chainLink(values: MarketValues, rebasedAt: number | null): void {
    const { t, day } = this.ledger.quotes;
    const { levels } = this;
    for (const variant of VARIANT_NAMES) {
      const growth = values.initial === 0 ? 1 : values[variant] / values.initial;
      levels[variant][t] = (rebasedAt ?? levels[variant][t - 1]!) * growth;
    }
    const [price, gross, net] = [levels.price_usd[t]!, levels.gross_usd[t]!, levels.net_usd[t]!];
    if (!(price > 0 && gross > 0 && gross < Infinity) || net <= 0) {
      throw new InputError(
        `On ${toIso(day)} the index loses all its value or overflows, so it has no level. Check that day's prices, dividends and events.`,
      );
    }
  }

  /** Appendix X. */
  private divide(byCurrency: readonly CurrencyValues[], rebasedAt: number | null): void {
    const { t } = this.ledger.quotes;
    const { extras } = this;
    const yesterday = extras.divisor_level[t - 1]!;
    const today = divisorDay(this.ledger, byCurrency, rebasedAt ?? yesterday);
    extras.divisor[t] = today?.divisor ?? NaN;
    extras.divisor_level[t] = today?.level ?? yesterday;
    extras.gross_points[t] = today?.points.gross.final ?? 0;
    extras.net_points[t] = today?.points.net.final ?? 0;
    this.largestGap = Math.max(
      this.largestGap,
      Math.abs(extras.divisor_level[t] / this.levels.price_usd[t]! - 1),
    );
  }

  /** Section 1.4: the shares as they trade today, without the interim constituents. */
  private closingValue({ price_usd }: MarketValues): number {
    const { adjustments, portfolio } = this.ledger;
    let value = price_usd;
    for (const [position, { paf, intradayShares }] of adjustments)
      value += portfolio.valueOf(position) * (intradayShares - paf);
    return value;
  }
}
