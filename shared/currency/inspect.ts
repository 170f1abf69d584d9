/** One currency on one day, laid open by valuing that day again with the functions that made the index. */
import { type Day, dayOfMonth, daysInMonth, toIso } from '../core/calendar/day.ts';
import { InputError } from '../core/errors.ts';
import { Decimal } from '../core/math/decimal.ts';
import type { Working } from '../core/working.ts';
import { type Tenor, TENORS } from '../market/fx-quotes.ts';
import type { CurrencyIndex } from './currency-index.ts';
import { strikeDeposits } from './deposits.ts';
import { describeFill, quoteLabel } from './fills.ts';
import { strikeHedge } from './hedge.ts';
import { FilledMarket, type FxMarket } from './market.ts';
import type { Month } from './schedule.ts';
import { growthOf, type Valuation } from './valuation.ts';
import { depositWorkings, hedgeWorkings, levelWorkings } from './workings.ts';

export const QUOTE_NAMES = [
  'spot',
  'forward_1w',
  'forward_1m',
  'roll_forward',
  'roll_spot',
  'notional_spot',
  'deposit_rate',
] as const;

export type QuoteName = (typeof QUOTE_NAMES)[number];

/** Numbers to use in place of the quotes, in the direction in which the index's formula takes them. */
export type Overtypes = Partial<Record<QuoteName, number>>;

export interface InspectedQuote {
  readonly name: QuoteName;
  readonly label: string;
  readonly day: Day;
  /** As the run has it, whatever has been typed over it. */
  readonly value: number;
  /** How it, or a quote that it is crossed from, was filled. */
  readonly fills: readonly string[];
}

export interface CurvePoint {
  readonly label: string;
  readonly days: number;
  readonly rate: number;
}

export interface Inspection {
  readonly month: Month;
  /** Such as "BRL per USD". */
  readonly direction: string;
  readonly quotes: readonly InspectedQuote[];
  /** The hedge's three tenors and its odd-days point, with the positions of the two that it lies between. */
  readonly curve: {
    tenors: readonly CurvePoint[];
    oddDays: CurvePoint;
    segment: readonly [number, number];
  } | null;
  readonly workings: readonly Working[];
  readonly level: number;
}

type Place = readonly [name: QuoteName, label: string, tenor: Tenor | null, day: Day];

function placesOf({ weightDay, rollDay }: Month, day: Day, isHedge: boolean): Place[] {
  const today = (tenor: Tenor): Place => [tenor, TENORS[tenor], tenor, day];
  const rollForward: Place = ['roll_forward', 'Forward at M−1', 'forward_1m', rollDay];
  return isHedge
    ? [
        today('spot'),
        today('forward_1w'),
        today('forward_1m'),
        rollForward,
        ['notional_spot', 'Spot at M−2', 'spot', weightDay],
        ['deposit_rate', 'Deposit rate', null, day],
      ]
    : [
        today('spot'),
        ['roll_spot', 'Spot at M−1', 'spot', rollDay],
        rollForward,
        ['deposit_rate', 'Deposit rate at M−1', null, rollDay],
      ];
}

function overtyped(
  market: FxMarket,
  currency: string,
  places: readonly Place[],
  overtypes: Overtypes,
): FxMarket {
  for (const [name, value] of Object.entries(overtypes)) {
    if (!places.some((place) => place[0] === name))
      throw new InputError(`This index takes no quote ${name} for ${currency}.`);
    const isSound = name === 'deposit_rate' ? Math.abs(value) <= 5 : value >= 1e-12 && value <= 1e12;
    if (!isSound)
      throw new InputError(
        name === 'deposit_rate'
          ? 'A deposit rate must be a number within ±500%.'
          : 'An exchange rate must be a number above 0.',
      );
  }
  const typed = (tenor: Tenor | null, day: Day): Decimal | undefined => {
    const name = places.find((place) => place[2] === tenor && place[3] === day)?.[0];
    const value = name && overtypes[name];
    return value === undefined ? undefined : new Decimal(value);
  };
  return {
    rate: (base, counter, tenor, day) =>
      ([base, counter].includes(currency) ? typed(tenor, day) : undefined) ??
      market.rate(base, counter, tenor, day),
    depositRate: (day) => typed(null, day) ?? market.depositRate(day),
  };
}

export function monthOf({ months, days }: CurrencyIndex, day: Day): CurrencyIndex['months'][number] {
  const month = days.includes(day) && months.find(({ rollDay, endDay }) => rollDay < day && day <= endDay);
  if (!month) throw new InputError(`${toIso(day)} is not a business day of this index after its start.`);
  return month;
}

/** The effect of an overtyped quote is on this day's level alone; nothing stored changes. */
export function inspect(
  index: CurrencyIndex,
  currency: string,
  day: Day,
  overtypes: Overtypes = {},
): Inspection {
  const {
    hedge,
    index: { home },
  } = index.settings;
  const month = monthOf(index, day);
  const position = month.holdings.findIndex((holding) => holding.currency === currency);
  if (position < 0) throw new InputError(`The index holds no ${currency} on ${toIso(day)}.`);

  const [base, counter] = hedge ? [home, currency] : [currency, home];
  const stored = new FilledMarket(index.market);
  const isQuoted = hedge
    ? strikeHedge(month, stored, home, hedge)(day).legs[position]!.mark !== null
    : currency !== home;
  const places = placesOf(month, day, hedge !== null).filter(([, , tenor]) => isQuoted || tenor === null);
  const market = overtyped(stored, currency, places, overtypes);

  const quotes = places.map(([name, label, tenor, on]): InspectedQuote => {
    const alone = new FilledMarket(index.market);
    const value = (tenor ? alone.rate(base, counter, tenor, on) : alone.depositRate(on)).toNumber();
    const own = alone.fills.filter(({ quote }) => quote === (tenor ?? 'deposit_rate'));
    return {
      name,
      label,
      day: on,
      value,
      fills: own.map((fill) => `${fill.currency} ${quoteLabel(fill).toLowerCase()}: ${describeFill(fill)}.`),
    };
  });
  const finish = (valuation: Valuation, workings: Working[], curve: Inspection['curve']): Inspection => ({
    month,
    quotes,
    curve,
    direction: `${counter} per ${base}`,
    workings: [...workings, ...levelWorkings(valuation, position, currency, new Decimal(month.rollLevel))],
    level: growthOf(valuation).times(month.rollLevel).toNumber(),
  });

  if (!hedge) {
    const valuation = strikeDeposits(month, market, home)(day);
    return finish(valuation, depositWorkings(valuation, position), null);
  }
  const valuation = strikeHedge(month, market, home, hedge)(day);
  const quote = (tenor: Tenor): Decimal => market.rate(base, counter, tenor, day);
  const { mark } = valuation.legs[position]!;
  const tenorDays = { spot: 0, forward_1w: 7, forward_1m: daysInMonth(day) };
  const curve = mark && {
    tenors: (Object.keys(TENORS) as Tenor[]).map((tenor) => ({
      label: TENORS[tenor],
      days: tenorDays[tenor],
      rate: quote(tenor).toNumber(),
    })),
    oddDays: { label: 'Odd-days forward', days: valuation.oddDays, rate: mark.oddDaysForward.toNumber() },
    segment: valuation.segment.near === 'spot' ? ([0, 1] as const) : ([1, 2] as const),
  };
  const cash = {
    share: hedge.cash,
    days: dayOfMonth(day),
    rate: hedge.cash_return && hedge.cash > 0 ? market.depositRate(month.rollDay) : null,
  };
  return finish(valuation, hedgeWorkings(valuation, position, quote, cash), curve);
}
