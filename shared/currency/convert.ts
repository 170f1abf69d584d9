/** MSCI Index Calculation Methodology, section 1.7. */
import { z } from 'zod';
import { BusinessDays } from '../core/calendar/business-days.ts';
import { toDay, toIso } from '../core/calendar/day.ts';
import { lastAtOrBefore } from '../core/calendar/series.ts';
import { InputError } from '../core/errors.ts';
import { exact, figure } from '../core/format.ts';
import { Decimal } from '../core/math/decimal.ts';
import { type Table, tabulate } from '../core/table.ts';
import { quotesOf } from '../market/fx-quotes.ts';
import { group } from '../schema/parameters/group.ts';
import {
  baseValueParameter,
  choiceParameter,
  currencyParameter,
  dateParameter,
  type ParameterValues,
} from '../schema/parameters/parameter.ts';
import type { DerivedLevels } from './derived-levels.ts';
import { describeFill, fillWarnings } from './fills.ts';
import { levelSeries } from './level-series.ts';
import { FilledMarket } from './market.ts';

export const conversionGroup = group(
  'conversion',
  'Conversion',
  z.object({
    from_currency: currencyParameter('Currency of the levels', 'USD'),
    currency: currencyParameter('Convert into', 'EUR'),
    rebase: choiceParameter({
      label: 'Rebase',
      choices: { auto: 'If the currency starts later, or a base value is set', yes: 'Yes', no: 'No' },
      default: 'auto',
    }),
    base_date: dateParameter('Base date', 'The first possible'),
    base_value: baseValueParameter(),
  }),
);

const USUAL_BASE_VALUE = conversionGroup.schema.parse({}).base_value;

/** A base value that is given, with nothing said about rebasing, asks for it, even if it is the usual 100. */
export const withImpliedRebase = (given: ParameterValues): ParameterValues =>
  'conversion.base_value' in given ? { 'conversion.rebase': 'yes', ...given } : given;

export function convertLevels(
  levels: Table,
  fx: Table,
  settings: z.output<typeof conversionGroup.schema>,
  holidays: readonly string[] = [],
): DerivedLevels {
  const { from_currency: source, currency } = settings;
  const calendar = new BusinessDays(holidays);
  const [series, quotes] = [levelSeries(levels, calendar), quotesOf(fx, calendar)];
  const market = new FilledMarket({ home: currency, quotes, depositRates: { days: [], values: [] } });

  const quotedFrom = Math.max(...[source, currency].map((each) => quotes[each]?.spot.days[0] ?? -Infinity));
  const startsLater = quotedFrom > series.days[0]!;
  const hasOwnBase = settings.base_value !== USUAL_BASE_VALUE;
  const isRebased = settings.rebase === 'auto' ? startsLater || hasOwnBase : settings.rebase === 'yes';
  const first = settings.base_date
    ? lastAtOrBefore(series.days, toDay(settings.base_date))
    : Math.max(0, isRebased ? series.days.findIndex((day) => day >= quotedFrom) : 0);
  if (first < 0) throw new InputError(`There is no level on or before the base date, ${settings.base_date}.`);

  const baseDay = series.days[first]!;
  const baseLevel = series.values[first]!;
  const baseRate = market.rate(source, currency, 'spot', baseDay);
  const scale = isRebased ? new Decimal(settings.base_value).div(baseLevel) : new Decimal(1);
  const rows = series.days.slice(first).map((day, i) => {
    const [given, rate] = [series.values[first + i]!, market.rate(source, currency, 'spot', day)];
    return {
      day,
      given,
      rate: rate.toNumber(),
      level: scale.times(given).times(rate).div(baseRate).toNumber(),
    };
  });

  const { fills } = market;
  const filled = new Map(fills.map((fill) => [fill.day, `${fill.currency}: ${describeFill(fill)}`]));
  const skipped = `The levels start on ${toIso(series.days[0]!)}, before the exchange rate does, so the result is rebased to ${exact(settings.base_value)} on ${toIso(baseDay)}.`;
  return {
    table: tabulate(rows, [
      ['date', 'Date', 'date', ({ day }) => toIso(day)],
      ['level', `Level in ${currency}`, 'level', ({ level }) => level],
      ['source_level', `Level in ${source}`, 'level', ({ given }) => given],
      ['rate', `${currency} per ${source}`, 'quote', ({ rate }) => rate],
      ['rate_source', 'Rate used', 'text', ({ day }) => filled.get(day) ?? "The day's spot"],
    ]),
    formula: isRebased
      ? 'base value × level / level at the base × rate / rate at the base'
      : 'level × rate / rate at the base',
    pattern: `${isRebased ? `${exact(settings.base_value)} × {level} / ${figure(baseLevel, 10)}` : '{level}'} × {rate} / ${figure(baseRate.toNumber(), 9)}`,
    baseDate: toIso(baseDay),
    warnings: [
      ...(isRebased && startsLater && !settings.base_date ? [skipped] : []),
      ...(hasOwnBase && !isRebased
        ? [
            `The base value ${exact(settings.base_value)} is not used, since rebasing is switched off (conversion.rebase).`,
          ]
        : []),
      ...fillWarnings(fills, 'The column "Rate used" names'),
    ],
  };
}
