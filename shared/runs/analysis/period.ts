/** The variant and the days of a backtest that an analysis is about. */
import { z } from 'zod';
import { COMPARED } from '../../backtest/parent.ts';
import type { Backtest } from '../../backtest/result.ts';
import { toDay } from '../../core/calendar/day.ts';
import { daysOf, lastAtOrBefore } from '../../core/calendar/series.ts';
import { InputError } from '../../core/errors.ts';
import { type Column, findColumn, getColumn, type Table, textsOf } from '../../core/table.ts';
import { dateSchema } from '../../schema/fields.ts';
import type { Fact } from '../../schema/report.ts';

export type ComparedVariant = (typeof COMPARED)[number];

export const optionalDate = dateSchema.or(z.literal('')).default('');

export const periodQuery = z.strictObject({
  /** By default the one that the backtest leads with. */
  variant: z.enum(COMPARED).optional(),
  /** From this day's close; empty for the first. */
  from: optionalDate,
  to: optionalDate,
});

export type PeriodQuery = z.output<typeof periodQuery>;

export interface Period {
  readonly variant: ComparedVariant;
  /** Rows of the backtest's levels. The period starts at the first one's close. */
  readonly first: number;
  readonly last: number;
  readonly from: string;
  readonly to: string;
}

/** The price levels if no dividend was paid; else the net levels, or the gross where a withholding rate is missing. */
export function leadingVariant(levels: Table, parent: Table = []): ComparedVariant {
  const lastOf = (variant: ComparedVariant): unknown => getColumn(levels, variant).values.at(-1);
  if (lastOf('gross_usd') === lastOf('price_usd')) return 'price_usd';
  return lastOf('net_usd') === null || findColumn(parent, 'parent_net_usd')?.values.at(-1) === null
    ? 'gross_usd'
    : 'net_usd';
}

export function periodOf({ history: { levels }, parent }: Backtest, query: PeriodQuery): Period {
  const { variant = leadingVariant(levels, parent), from, to } = query;
  const [days, dates] = [daysOf(levels), textsOf(getColumn(levels, 'date'))];
  const first = from ? Math.max(0, lastAtOrBefore(days, toDay(from))) : 0;
  const last = to ? lastAtOrBefore(days, toDay(to)) : days.length - 1;
  if (last <= first)
    throw new InputError(
      `The period has no day in it. The backtest runs from ${dates[0]!} to ${dates.at(-1)!}.`,
    );
  if (
    [getColumn(levels, variant), getColumn(parent, `parent_${variant}`)].some(
      ({ values }) => values[last] === null,
    )
  )
    throw new InputError('The net levels are missing in this period, for want of a withholding rate.');
  return { variant, first, last, from: dates[first]!, to: dates[last]! };
}

export const periodFacts = ({ from, to }: Period, indexReturn: number, parentReturn: number): Fact[] => [
  ['From the close of', from, 'date'],
  ['To', to, 'date'],
  ['Index return', indexReturn, 'percent'],
  ['Parent return', parentReturn, 'percent'],
  ['Active return', indexReturn - parentReturn, 'percent'],
];

export const returnOver = ({ values }: Column, { first, last }: Period): number =>
  Number(values[last]) / Number(values[first]) - 1;
