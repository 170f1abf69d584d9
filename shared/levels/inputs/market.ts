/** The inputs of an index, checked and laid out by position and by day. Nothing here changes once it is made. */
import { BusinessDays } from '../../core/calendar/business-days.ts';
import type { Day } from '../../core/calendar/day.ts';
import { lastAtOrBefore } from '../../core/calendar/series.ts';
import { InputError } from '../../core/errors.ts';
import { listOf, securities as securityCount } from '../../core/format.ts';
import { inputRows } from '../../core/input-rows.ts';
import { groupBy } from '../../core/math/groups.ts';
import type { Position } from '../../core/position.ts';
import type { Table } from '../../core/table.ts';
import type { CorporateEvent } from '../../market/events.ts';
import { quotesOf } from '../../market/fx-quotes.ts';
import type { PriceBlock } from '../../market/price-feed.ts';
import type { Prices } from '../../market/prices.ts';
import { readEvent } from '../../market/read-events.ts';
import { type Security, SecurityList } from '../../market/security-list.ts';
import type { Dividend } from '../dividends/dividend.ts';
import { readDividends } from '../dividends/read-dividends.ts';
import { TaxTable } from '../dividends/tax.ts';
import type { LevelSettings } from '../settings.ts';
import { type CurrencyRates, currencyRates } from './rates.ts';

export interface MarketInputs {
  readonly securities: Table;
  readonly prices: Prices;
  readonly fx?: Table | undefined;
  readonly dividends?: Table | undefined;
  readonly events?: Table | undefined;
  readonly holdings?: Table | undefined;
}

/** Weights by position. */
export type Target = ReadonlyMap<Position, number>;

export interface EquityMarketData {
  readonly settings: LevelSettings;
  readonly calendar: BusinessDays;
  /** The index's business days, and then one more, on which the last day's next-day weights fall. */
  readonly days: readonly Day[];
  readonly securities: readonly Security[];
  readonly positionOf: (id: string) => Position | undefined;
  readonly ratesFor: (currency: string) => CurrencyRates;
  readonly taxes: TaxTable;
  /** Where the prices by day are kept, for a caller that will run through these same days many times. */
  readonly priceBlocks?: PriceBlock[];
  /** Those after the base date, in order of ex-date and then as they were given. */
  readonly events: readonly CorporateEvent[];
  /** The same events, by position. */
  readonly eventsOf: (position: Position) => readonly CorporateEvent[];
  /** Those after the base date, in order of the business day on which they go ex. */
  readonly dividends: readonly Dividend[];
  /** By the index of a day, the weights from that close; null for an index weighted by market value. */
  readonly holdings: ReadonlyMap<number, Target> | null;
  readonly warnings: readonly string[];
}

/** The index of the first of the days that is not before this one. */
export const dayIndexFrom = (days: readonly Day[], day: Day): number => lastAtOrBefore(days, day - 1) + 1;

function readHoldings(table: Table, securityList: SecurityList, days: readonly Day[]): Map<number, Target> {
  const byDay = new Map<Day, Map<number, number>>();
  for (const row of inputRows('holdings', table)) {
    const day = row.day('date')!;
    byDay.set(
      day,
      (byDay.get(day) ?? new Map<number, number>()).set(
        securityList.positionNamedIn(row),
        row.number('weight')!,
      ),
    );
  }
  // Weights dated before the base date hold from its close, and those of a weekend from Friday's.
  const inOrder = [...byDay].sort(([a], [b]) => a - b);
  return new Map(inOrder.map(([day, target]) => [Math.max(0, lastAtOrBefore(days, day)), target]));
}

/** From the first price to the last, and then one business day more. */
function indexDays(securities: readonly Security[], calendar: BusinessDays): Day[] {
  const priced = securities.map(({ series }) => series.days).filter(({ length }) => length > 0);
  if (priced.length === 0)
    throw new InputError(
      'No security has any price. Do the securities and the prices use the same identifiers?',
    );
  const first = calendar.onOrAfter(priced.reduce((earliest, each) => Math.min(earliest, each[0]!), Infinity));
  const last = calendar.onOrBefore(
    priced.reduce((latest, each) => Math.max(latest, each.at(-1)!), -Infinity),
  );
  return calendar.between(first, calendar.shift(Math.max(first, last), 1));
}

function strayWarnings({ strays }: SecurityList): string[] {
  if (strays.length === 0) return [];
  return [
    `The prices of ${securityCount(strays.length)} are not used, since the table of securities lacks them: ${listOf(strays)}.`,
  ];
}

/** A special dividend among the events is tested and taxed like one among the dividends, if its amount is known. */
const isDividend = ({ kind, cash, givenPaf }: CorporateEvent): boolean =>
  kind === 'special_dividend' && (cash > 0 || givenPaf === null);

export function prepareMarket(inputs: MarketInputs, settings: LevelSettings): EquityMarketData {
  const calendar = new BusinessDays(settings.holidays);
  const securityList = new SecurityList(inputs.securities, inputs.prices);
  const days = indexDays(securityList.securities, calendar);
  const isAfterBaseDate = ({ exDay }: { exDay: Day }): boolean => exDay > days[0]!;

  const taxes = new TaxTable(settings.dividends);
  const allEvents = inputRows('events', inputs.events)
    .map((row) => readEvent(row, securityList))
    .sort((a, b) => a.exDay - b.exDay);
  const dividends = readDividends(inputRows('dividends', inputs.dividends), allEvents.filter(isDividend), {
    securityList,
    taxes,
    calendar,
    events: groupBy(allEvents, ({ position }) => position),
    settings: settings.dividends,
  });
  const events = allEvents.filter((event) => isAfterBaseDate(event) && !isDividend(event));
  const eventsByPosition = groupBy(events, ({ position }) => position);

  const quotes = quotesOf(inputs.fx, calendar, true);
  const rates = new Map<string, CurrencyRates>();
  return {
    settings,
    calendar,
    days,
    taxes,
    securities: securityList.securities,
    positionOf: (id) => securityList.positionOf(id),
    ratesFor: (currency) =>
      rates.get(currency) ?? rates.set(currency, currencyRates(currency, quotes, days)).get(currency)!,
    events,
    eventsOf: (position) => eventsByPosition.get(position) ?? [],
    dividends: dividends.filter(isAfterBaseDate),
    holdings: inputs.holdings ? readHoldings(inputs.holdings, securityList, days) : null,
    warnings: strayWarnings(securityList),
  };
}
