/**
 * One holdings file as the securities of an index. The fund's quantities would give wrong weights with closes that are
 * adjusted or in pence, so the shares are those that make each holding worth its market value on the file's own date.
 */
import { WEEKDAYS } from '../../core/calendar/business-days.ts';
import { type Day, toDay, toIso } from '../../core/calendar/day.ts';
import { lastAtOrBefore } from '../../core/calendar/series.ts';
import { count, figure, listOf } from '../../core/format.ts';
import { inputRows } from '../../core/input-rows.ts';
import { mainUnit, USD } from '../../core/reference/currencies.ts';
import { findColumn, type Table } from '../../core/table.ts';
import { quotesOf } from '../fx-quotes.ts';
import { PRICE_EXTRAS, type Prices, type PriceSeries } from '../prices.ts';

export const isFundHoldings = (table: Table): boolean =>
  findColumn(table, 'listed_ticker') !== undefined &&
  (findColumn(table, 'market_value') ?? findColumn(table, 'fund_weight')) !== undefined;

/** What a fund is taken to be worth if its file gives only weights. It scales the divisor and nothing else. */
const NOTIONAL = 1e9;

/** A close that is further than this from the fund's own price is not the price that was traded. */
const UNLIKE = Math.log(1.25);

const dateOf = (table: Table, asOf: string | null): string | null =>
  (findColumn(table, 'as_of')?.values[0] as string | undefined) ?? asOf;

/** The file's own date, or the first day of the prices if that is later or the file has none. */
export function weighingDay(table: Table, asOf: string | null, prices: Prices): Day {
  const first = WEEKDAYS.onOrAfter(prices.reduce((day, { days }) => Math.min(day, days[0]!), Infinity));
  const date = dateOf(table, asOf);
  return date === null ? first : Math.max(first, WEEKDAYS.onOrBefore(toDay(date)));
}

function closeOn({ days, price }: PriceSeries, day: Day): number {
  let at = lastAtOrBefore(days, day);
  while (at >= 0 && !(price[at]! > 0)) at--;
  return price[at] ?? NaN;
}

/** From that day on, with the last close up to it as the day's own. */
function startingOn(series: PriceSeries, day: Day): PriceSeries {
  const at = lastAtOrBefore(series.days, day);
  if (at < 0) return series;
  const [days, price] = [series.days.slice(at), series.price.slice(at)];
  [days[0], price[0]] = [day, closeOn(series, day)];
  const extras = PRICE_EXTRAS.flatMap((name) =>
    series[name] ? [[name, series[name].slice(at)] as const] : [],
  );
  return { id: series.id, days, price, ...Object.fromEntries(extras) };
}

export interface FundMarket {
  readonly securities: Table;
  readonly prices: Prices;
  readonly fx?: Table | undefined;
}

/** Units of a price's currency for 1 USD; NaN if there is no rate, which the calculation then refuses. */
function rateReader(fx: Table | undefined, day: Day): (currency: string) => number {
  const quotes = quotesOf(fx, WEEKDAYS, true);
  return (quoted) => {
    const { currency, divisor } = mainUnit(quoted);
    const spot = quotes[currency]?.spot;
    return divisor * (currency === USD ? 1 : (spot?.values[lastAtOrBefore(spot.days, day)] ?? NaN));
  };
}

function describeStart(date: string | null, day: Day, isTrimmed: boolean, hasEarlier: boolean): string[] {
  if (date === null)
    return [`The holdings have no date, so their weights are taken to hold on ${toIso(day)}.`];
  if (day > toDay(date))
    return [
      `The prices begin after the holdings' date, ${date}, so the weights are taken to hold on ${toIso(day)}.`,
    ];
  if (!hasEarlier) return [];
  return isTrimmed
    ? [`The levels start on the holdings' date, ${toIso(day)}. Earlier prices are not used.`]
    : [
        `The weights hold on ${toIso(day)}. Before that day the same shares are held, which the fund did not do.`,
      ];
}

/** With `startsOnItsDate`, earlier prices are dropped, provided that there are later ones. */
export function weighByMarketValue(
  { securities, prices, fx }: FundMarket,
  asOf: string | null,
  startsOnItsDate: boolean,
): Pick<FundMarket, 'securities' | 'prices'> & { warnings: string[] } {
  const rows = inputRows('securities', securities);
  const seriesOf = new Map(prices.map((series) => [series.id, series]));
  const held = rows.flatMap((row) => seriesOf.get(row.text('security_id')!) ?? []);
  if (held.length === 0) return { securities, prices, warnings: [] };
  const day = weighingDay(securities, asOf, held);
  const rateOf = rateReader(fx, day);

  const unlike: string[] = [];
  const shares = rows.map((row) => {
    const [id, quantity, stated] = [
      row.text('security_id')!,
      row.number('shares')!,
      row.number('market_value'),
    ];
    const series = seriesOf.get(id);
    const fundRate = rateOf(row.text('fund_currency') ?? USD);
    const value = stated === null ? row.number('fund_weight')! * NOTIONAL : stated / (fundRate || 1);
    const close = series ? closeOn(series, day) : NaN;
    const needed = (value * rateOf(row.text('currency')!)) / close;
    if (stated !== null && fundRate > 0 && Math.abs(Math.log(needed / quantity)) > UNLIKE)
      unlike.push(`${id} (${figure(close, 5)} against ${figure((close * needed) / quantity, 5)})`);
    return Number.isFinite(needed) ? needed : quantity;
  });

  const isTrimmed = startsOnItsDate && held.some(({ days }) => days.at(-1)! > day);
  const hasEarlier = startsOnItsDate && held.some(({ days }) => days[0]! < day);
  return {
    securities: securities.map((each) => (each.name === 'shares' ? { ...each, values: shares } : each)),
    prices: isTrimmed ? prices.map((series) => startingOn(series, day)) : prices,
    warnings: [
      ...describeStart(dateOf(securities, asOf), day, isTrimmed, hasEarlier),
      ...(unlike.length > 0
        ? [
            `On ${toIso(day)}, ${count(unlike.length, 'close is', 'closes are')} far from the fund's own price: ${listOf(unlike)}. Closes that are adjusted for a later split, or in another unit, do no harm, since the weights come from the market values. Otherwise check the match.`,
          ]
        : []),
    ],
  };
}
