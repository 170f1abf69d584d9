/** Runs either index of the book: the two differ only in what is struck at each roll. */
import { BusinessDays } from '../core/calendar/business-days.ts';
import { toDay, toIso } from '../core/calendar/day.ts';
import { daysOf, type Series, seriesOf, trim } from '../core/calendar/series.ts';
import { InputError } from '../core/errors.ts';
import { listOf } from '../core/format.ts';
import { groupRows } from '../core/math/groups.ts';
import type { ReportProgress } from '../core/progress.ts';
import { getColumn, type Table, textsOf } from '../core/table.ts';
import { type Quotes, quotesOf, trimQuotes } from '../market/fx-quotes.ts';
import { type Chain, chainMonths } from './chain.ts';
import { strikeDeposits } from './deposits.ts';
import { fillWarnings } from './fills.ts';
import { strikeHedge } from './hedge.ts';
import { type HedgedEquity, hedgeEquity } from './hedged-equity.ts';
import { levelSeries } from './level-series.ts';
import { type Fill, FilledMarket, type FxMarketData } from './market.ts';
import { type Basket, basketsOf, monthEndOnOrAfter, scheduleMonths, type Span } from './schedule.ts';
import { byCurrency, type HedgeSettings, type IndexSettings } from './settings.ts';
import { idleHedgeSettings, scheduleWarnings } from './warnings.ts';

export interface CurrencyInputs {
  readonly weights: Table;
  readonly fx: Table;
  readonly rates: Table;
  /** Levels to show beside their hedged version. */
  readonly equity?: Table | undefined;
}

export interface CurrencySettings {
  readonly index: IndexSettings;
  /** Null for the Global Currency index. */
  readonly hedge: HedgeSettings | null;
  readonly holidays: readonly string[];
}

/** Stored with a saved run. With its market data it is enough to lay open any day. */
export interface CurrencyIndex extends Chain {
  readonly settings: CurrencySettings;
  readonly market: FxMarketData;
  readonly fills: readonly Fill[];
  readonly equity: HedgedEquity | null;
  readonly warnings: readonly string[];
}

function depositRatesOf(rates: Table, home: string): Series {
  const rows = groupRows(textsOf(getColumn(rates, 'currency'))).get(home) ?? [];
  return seriesOf(daysOf(rates), getColumn(rates, 'rate').values, rows);
}

/** Without dates, from the first month end that has weights and quotes behind it to the last quote. */
function spanOf(
  { from, to }: IndexSettings,
  baskets: readonly Basket[],
  quotes: Quotes,
  rates: Series,
  calendar: BusinessDays,
): Span {
  const firstDays = baskets[0]!.holdings.map(({ currency }) => quotes[currency]?.spot.days[0] ?? -Infinity);
  const earliest = Math.max(baskets[0]!.day, rates.days[0] ?? -Infinity, ...firstDays) + 1;
  const start = monthEndOnOrAfter(calendar, from ? toDay(from) : earliest);
  const end = to
    ? toDay(to)
    : Math.max(start, ...Object.values(quotes).map(({ spot }) => spot.days.at(-1) ?? start));
  if (end < start)
    throw new InputError(
      `The index starts at a month's end, ${toIso(start)}, which is after the end asked for, ${toIso(end)}.`,
    );
  return { start, end: calendar.between(start, end).at(-1)! };
}

export function runCurrencyIndex(
  inputs: CurrencyInputs,
  settings: CurrencySettings,
  progress?: ReportProgress,
): CurrencyIndex {
  const { index, hedge } = settings;
  const { home } = index;
  const calendar = new BusinessDays(settings.holidays);
  const baskets = basketsOf(inputs.weights);
  const [quotes, rates] = [quotesOf(inputs.fx, calendar), depositRatesOf(inputs.rates, home)];

  const weighted = new Set(baskets.flatMap(({ holdings }) => holdings.map(({ currency }) => currency)));
  const strays = [...byCurrency([...index.exclude, ...(hedge?.ratios ?? [])]).keys()].filter(
    (currency) => !weighted.has(currency),
  );
  if (strays.length > 0)
    throw new InputError(
      `A hedge ratio or exclusion names ${listOf(strays)}, which the weights do not hold.`,
    );

  const span = spanOf(index, baskets, quotes, rates, calendar);
  const months = scheduleMonths(baskets, span, index, calendar);

  const equityCurrency = hedge?.equity_currency || home;
  const first = calendar.shift(span.start, -1);
  const data = {
    home,
    quotes: trimQuotes(quotes, new Set([...weighted, home, equityCurrency]), first, span.end),
    depositRates: trim(rates, first, span.end),
  };
  const market = new FilledMarket(data);
  const chain = chainMonths(months, {
    span,
    calendar,
    progress,
    baseValue: index.base_value,
    strike: (month) =>
      hedge ? strikeHedge(month, market, home, hedge) : strikeDeposits(month, market, home),
  });
  const equity =
    inputs.equity &&
    hedgeEquity(chain, levelSeries(inputs.equity, calendar), hedge?.cash ?? 0, (day) =>
      market.rate(equityCurrency, home, 'spot', day),
    );

  const { fills } = market;
  return {
    ...chain,
    settings: {
      ...settings,
      index: { ...index, from: index.from || toIso(span.start), to: index.to || toIso(span.end) },
    },
    market: data,
    fills,
    equity: equity ? { unhedged: equity.unhedged, hedged: equity.hedged } : null,
    warnings: [
      ...scheduleWarnings({ baskets, months, span, calendar }, index),
      ...(hedge ? idleHedgeSettings(hedge, home, Boolean(equity)) : []),
      ...fillWarnings(fills),
      ...(equity?.warnings ?? []),
    ],
  };
}
