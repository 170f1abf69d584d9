import { z } from 'zod';
import { addMonths, type Day, toIso } from '../../core/calendar/day.ts';
import { lastAtOrBefore } from '../../core/calendar/series.ts';
import { InputError } from '../../core/errors.ts';
import { count, decimal, exactPercent, formatCell, listOf, securities } from '../../core/format.ts';
import type { Format } from '../../core/formats.ts';
import { numberColumn } from '../../core/table.ts';
import type { ReturnHistory } from '../../market/return-history.ts';
import { defineStep, type StepContext } from '../../review/step.ts';
import {
  choiceParameter,
  countParameter,
  presented,
  shareParameter,
  textParameter,
} from '../../schema/parameters/parameter.ts';
import { labelFor, nameConflict } from './named-column.ts';
import { annualVolatility, beta, compounded, marketReturns, observationsIn } from './return-statistics.ts';

const TITLE = 'From prices';

/** The returns after the close of `first`, up to that of `last`. */
interface Window {
  readonly first: Day;
  readonly last: Day;
  readonly length: number;
  /** By row of the universe. */
  readonly returns: readonly (Float64Array | undefined)[];
}

interface Statistic {
  readonly format: Format;
  readonly formula: string;
  readonly over: (window: Window, context: StepContext) => (returns: Float64Array) => number;
}

const yearsIn = ({ first, last }: Window): number => (last - first) / 365.25;

const STATISTICS = {
  momentum: { format: 'percent', formula: 'Π (1 + daily return) − 1', over: () => compounded },
  volatility: {
    format: 'percent',
    formula: 'sample deviation of daily returns × √(returns a year)',
    over: (window) => (returns) => annualVolatility(returns, yearsIn(window)),
  },
  beta: {
    format: 'ratio',
    formula: "covariance with the parent's daily returns / their variance",
    over({ returns: all, length }, { universe }) {
      const market = marketReturns(all, universe.parentWeights, length);
      return (returns) => beta(returns, market);
    },
  },
} as const satisfies Record<string, Statistic>;

const parameters = z.object({
  statistic: choiceParameter({
    label: 'Calculate',
    help: 'From daily total returns in USD, up to the review and with nothing later.',
    choices: { momentum: 'Momentum', volatility: 'Volatility', beta: 'Beta to the parent' },
    default: 'momentum',
  }),
  name: presented(textParameter('Name of the column', '', { ifEmpty: "The statistic's" }), {
    help: 'Later steps can screen, score, rank or weight by this name.',
  }),
  months: presented(countParameter('Over the last months', 12, 1, 120), {
    help: 'The period starts this many calendar months before the last price that the review may see.',
  }),
  skip: presented(countParameter('Leaving out the latest months', 0, 0, 119), {
    help: 'Momentum often leaves out one month, since the latest moves tend to reverse.',
  }),
  coverage: presented(shareParameter('Needs a price on this share of days', 0.7, 0.01), {
    help: 'A security with fewer prices in the period, such as a new listing, gets no value. A market that trades from Sunday to Thursday has four days in five.',
  }),
});

type Settings = z.output<typeof parameters>;

const nameOf = ({ name, statistic }: Settings): string => name || statistic;

/** Prices may start this many days inside the period, as they do when it starts on a long weekend. */
const DAYS_OF_GRACE = 5;

function windowOf({ universe }: StepContext, history: ReturnHistory, { months, skip }: Settings): Window {
  const end = history.days.at(-1) ?? history.start;
  const [first, last] = [addMonths(end, -months), addMonths(end, -skip)];
  if (history.start > first + DAYS_OF_GRACE)
    throw new InputError(
      `The step "${TITLE}" needs ${count(months, 'month')} of prices before the review, but they start on ${toIso(history.start)}. Give earlier prices, shorten the period, or review later.`,
    );
  const [from, to] = [lastAtOrBefore(history.days, first) + 1, lastAtOrBefore(history.days, last) + 1];
  const returns = universe.ids.map((id) => history.returns.get(id)?.subarray(from, to));
  return { first, last, length: to - from, returns };
}

export const priceStatisticStep = defineStep({
  type: 'price_statistic',
  parameters,
  needs: ['returns'],
  lookback: ({ months }) => Math.ceil(months * 30.5),

  conflict: (settings) =>
    settings.skip >= settings.months
      ? 'the months left out must be fewer than the months of the period'
      : nameConflict('a column', nameOf(settings)),

  describe: (settings) => ({
    title: TITLE,
    section: '',
    rule: `Each security's ${settings.statistic} is taken from its total returns in USD over the last ${count(settings.months, 'month')}${settings.skip > 0 ? `, without the latest ${count(settings.skip, 'month')}` : ''}. One with a price on less than ${exactPercent(settings.coverage)} of the days has none.`,
    formulas: [`${nameOf(settings)} = ${STATISTICS[settings.statistic].formula}`],
  }),

  run(context, settings) {
    const history = context.history();
    const window = windowOf(context, history, settings);
    const { format, formula, over }: Statistic = STATISTICS[settings.statistic];
    const calculate = over(window, context);
    const needed = Math.max(2, Math.ceil(settings.coverage * window.length));
    const observations = window.returns.map((returns) => (returns ? observationsIn(returns) : 0));
    const values = window.returns.map((returns, row) =>
      observations[row]! >= needed ? calculate(returns!) : NaN,
    );

    const name = nameOf(settings);
    const [first, last] = [toIso(window.first), toIso(window.last)];
    const lacking = context.universe.ids.filter((_, row) => Number.isNaN(values[row]));
    const shortage = `too few prices from ${first} to ${last} for a ${settings.statistic}`;
    if (lacking.length === values.length)
      throw new InputError(
        `Every security has ${shortage}. Do the universe and the prices use the same identifiers?`,
      );
    return {
      columns: [
        {
          ...numberColumn(name, labelFor(name), format, values),
          definition: `${formula}, from ${first} to ${last}.`,
        },
        numberColumn('days priced', 'Days with a price', 'integer', observations),
      ],
      outputs: [name],
      charts: [{ type: 'by-sector', title: `${labelFor(name)} by sector`, column: name }],
      warnings:
        lacking.length > 0
          ? [{ message: `There are ${shortage} of ${securities(lacking.length)}: ${listOf(lacking)}.` }]
          : [],
      detail: { first, last, days: window.length, needed },
    };
  },

  explain(security, { first, last, days, needed }, settings) {
    const { format, formula } = STATISTICS[settings.statistic];
    const value = security.number(nameOf(settings));
    return {
      verdict: `From ${first} to ${last} it has a price on ${decimal(security.number('days priced'), 0)} of ${count(days, 'day')}, and needs ${needed}.`,
      workings: [
        {
          label: labelFor(nameOf(settings)),
          formula,
          result: Number.isNaN(value) ? 'missing' : formatCell(value, format),
        },
      ],
    };
  },
});
