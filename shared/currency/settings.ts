import { z } from 'zod';
import { type Day, isIsoDate, toDay } from '../core/calendar/day.ts';
import { group } from '../schema/parameters/group.ts';
import {
  baseValueParameter,
  booleanParameter,
  currencyParameter,
  dateParameter,
  entriesParameter,
  presented,
  shareParameter,
} from '../schema/parameters/parameter.ts';
import { parseShare } from '../schema/parameters/text.ts';

export const indexGroup = group(
  'index',
  'Index',
  z.object({
    home: presented(currencyParameter('Home currency', 'USD'), {
      help: 'The currency in which the investor counts.',
    }),
    from: dateParameter('From', 'The first month end possible'),
    to: dateParameter('To', 'The last quote'),
    base_value: baseValueParameter(),
    exclude: entriesParameter({
      help: 'The currency leaves the index at the first roll on or after the date, and the others share its weight.',
      label: 'Exclude a currency from a date',
      example: 'TRY=2024-03-01',
      accepts: (entry) => /^[A-Z]{3}=/.test(entry) && isIsoDate(entry.slice(4)),
    }),
  }),
  ({ from, to }) =>
    from && to && to < from ? `the end (${to}) must not be before the start (${from})` : null,
);

export const hedgeGroup = group(
  'hedge',
  'Hedge',
  z.object({
    ratio: presented(shareParameter('Hedge ratio', 1, 0, 2), {
      help: 'The part of each currency that is sold forward.',
    }),
    ratios: entriesParameter({
      label: 'Other ratios, by currency',
      example: 'BRL=50%',
      accepts: (entry) => /^[A-Z]{3}=(\d+\.?\d*|\.\d+)%?$/.test(entry) && parseShare(entry.slice(4)) <= 2,
    }),
    cash: presented(shareParameter('Cash', 0), {
      help: 'The part of the index that is held as cash in the home currency, and so needs no hedge.',
    }),
    cash_return: booleanParameter({ label: 'Cash earns the deposit rate', default: true }),
    equity_currency: currencyParameter('Currency of the equity levels', '', 'Home'),
  }),
);

export type IndexSettings = z.output<typeof indexGroup.schema>;
export type HedgeSettings = z.output<typeof hedgeGroup.schema>;

/** Entries of the form CUR=value. */
export const byCurrency = (entries: readonly string[]): Map<string, string> =>
  new Map(entries.map((entry) => [entry.slice(0, 3), entry.slice(4)]));

/** The day from which each excluded currency is left out. */
export const exclusionDays = (entries: readonly string[]): Map<string, Day> =>
  new Map([...byCurrency(entries)].map(([currency, date]) => [currency, toDay(date)]));
