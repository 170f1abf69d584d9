import { z } from 'zod';
import { isIsoDate } from '../core/calendar/day.ts';
import { group } from '../schema/parameters/group.ts';
import {
  baseValueParameter,
  booleanParameter,
  choiceParameter,
  currencyParameter,
  entriesParameter,
  numberParameter,
  shareParameter,
} from '../schema/parameters/parameter.ts';
import { parseShare } from '../schema/parameters/text.ts';

export const levelsGroup = group(
  'levels',
  'Levels',
  z.object({
    base_value: baseValueParameter(),
    currency: currencyParameter('Also convert into', '', 'No other currency'),
    restart: choiceParameter({
      label: 'An emptied index restarts at',
      choices: { last: 'Its last level', base: 'The base value' },
      default: 'last',
      reading: true,
    }),
    follow: choiceParameter({
      label: 'Between holdings, shares follow',
      choices: {
        events: 'Events',
        all: 'Events, shares and factors',
        none: 'Nothing: a factor offsets them',
      },
      default: 'events',
      reading: true,
    }),
  }),
);

/** Such as DE=25%, GB/REIT=0.2 or IN=20%@2020-04-01. */
export const TAX_ENTRY = /^([A-Z]{2}(?:\/[A-Z_]+)?)=([\d.]+%?)(?:@(.+))?$/;

export const dividendsGroup = group(
  'dividends',
  'Dividends',
  z.object({
    special_threshold: shareParameter('A special dividend takes a factor from', 0.05),
    use_confirmed_price: booleanParameter({
      label: 'Test it on the price when confirmed, where given',
      default: true,
      reading: true,
    }),
    correction_months: numberParameter({
      label: 'Months in which to correct',
      unit: 'count',
      min: 0,
      max: 1200,
      default: 12,
    }),
    russian_threshold: numberParameter({
      label: 'Russian dividend that waits, USD',
      unit: 'number',
      min: 0,
      max: 1e15,
      default: 1e9,
    }),
    tax_basis: choiceParameter({
      label: 'Withholding tax for',
      choices: { foreign: 'Foreign investors', domestic: 'Domestic investors' },
      default: 'foreign',
    }),
    tax_rates: entriesParameter({
      label: 'Other tax rates',
      example: 'IN=20%@2020-04-01',
      reading: true,
      accepts: (entry) => {
        const [, , rate = '', date] = TAX_ENTRY.exec(entry) ?? [];
        return rate !== '' && parseShare(rate) <= 1 && (date === undefined || isIsoDate(date));
      },
    }),
  }),
);

export const checksGroup = group(
  'checks',
  'Data check',
  z.object({
    stale_days: numberParameter({
      label: 'A price is stale after, days',
      unit: 'count',
      min: 1,
      max: 10_000,
      default: 5,
    }),
    jump: shareParameter('A jump is a move beyond', 0.25, 0.001, 100),
  }),
);

export interface LevelSettings {
  readonly levels: z.output<typeof levelsGroup.schema>;
  readonly dividends: z.output<typeof dividendsGroup.schema>;
  readonly checks: z.output<typeof checksGroup.schema>;
  readonly holidays: readonly string[];
}
