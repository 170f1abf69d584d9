import { z } from 'zod';
import { addMonths, type Day, DAYS_A_YEAR, toIso } from '../../core/calendar/day.ts';
import { lastAtOrBefore } from '../../core/calendar/series.ts';
import { InputError } from '../../core/errors.ts';
import { count, decimal, exactPercent, formatCell, listOf, securities } from '../../core/format.ts';
import type { Format } from '../../core/formats.ts';
import { numberColumn } from '../../core/table.ts';
import { defineStep, type StepContext, type StepOutcome, type StepType } from '../../review/step.ts';
import {
  countParameter,
  presented,
  shareParameter,
  textParameter,
} from '../../schema/parameters/parameter.ts';
import { labelFor, nameConflict } from './named-column.ts';
import { annualVolatility, beta, compounded, marketReturns, observationsIn } from './return-statistics.ts';

/** The returns after the close of `first`, up to that of `last`. */
interface Window {
  readonly first: Day;
  readonly last: Day;
  readonly length: number;
  /** By row of the universe. */
  readonly returns: readonly (Float64Array | undefined)[];
}

interface Statistic {
  /** Also the step's type, and the usual name of its column. */
  readonly name: string;
  readonly format: Format;
  readonly formula: string;
  readonly over: (window: Window, context: StepContext) => (returns: Float64Array) => number;
}

const yearsIn = ({ first, last }: Window): number => (last - first) / DAYS_A_YEAR;

const parameters = z.object({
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

/** Prices may start this many days inside the period, as they do when it starts on a long weekend. */
const DAYS_OF_GRACE = 5;

function windowOf(context: StepContext, title: string, { months, skip }: Settings): Window {
  const history = context.history();
  const end = history.days.at(-1) ?? history.start;
  const [first, last] = [addMonths(end, -months), addMonths(end, -skip)];
  if (history.start > first + DAYS_OF_GRACE)
    throw new InputError(
      `The step "${title}" needs ${count(months, 'month')} of prices before the review, but they start on ${toIso(history.start)}. Give earlier prices, shorten the period, or review later.`,
    );
  const [from, to] = [lastAtOrBefore(history.days, first) + 1, lastAtOrBefore(history.days, last) + 1];
  const returns = context.universe.ids.map((id) => history.returns.get(id)?.subarray(from, to));
  return { first, last, length: to - from, returns };
}

interface Period {
  readonly first: string;
  readonly last: string;
  readonly days: number;
  /** The fewest days with a price that give a security a value. */
  readonly needed: number;
}

const DAYS_PRICED = 'days priced';

function calculate(statistic: Statistic, context: StepContext, settings: Settings): StepOutcome<Period> {
  const window = windowOf(context, labelFor(statistic.name), settings);
  const valueOf = statistic.over(window, context);
  const needed = Math.max(2, Math.ceil(settings.coverage * window.length));
  const observations = window.returns.map((returns) => (returns ? observationsIn(returns) : 0));
  const values = window.returns.map((returns, row) =>
    observations[row]! >= needed ? valueOf(returns!) : NaN,
  );

  const name = settings.name || statistic.name;
  const [first, last] = [toIso(window.first), toIso(window.last)];
  const lacking = context.universe.ids.filter((_, row) => Number.isNaN(values[row]));
  const shortage = `too few prices from ${first} to ${last} for a ${statistic.name}`;
  if (lacking.length === values.length)
    throw new InputError(
      `Every security has ${shortage}. Do the universe and the prices use the same identifiers?`,
    );
  const message = `There are ${shortage} of ${securities(lacking.length)}: ${listOf(lacking)}.`;
  return {
    columns: [
      {
        ...numberColumn(name, labelFor(name), statistic.format, values),
        definition: `${statistic.formula}, from ${first} to ${last}.`,
      },
      numberColumn(DAYS_PRICED, 'Days with a price', 'integer', observations),
    ],
    outputs: [name],
    charts: [{ type: 'by-sector', title: `${labelFor(name)} by sector`, column: name }],
    warnings: lacking.length > 0 ? [{ message }] : [],
    detail: { first, last, days: window.length, needed },
  };
}

function stepFor(statistic: Statistic): StepType<Period> {
  const { name: type, formula, format } = statistic;
  return defineStep({
    type,
    parameters,
    needs: ['returns'],
    lookback: ({ months }) => Math.ceil(months * 30.5),

    conflict: ({ skip, months, name }) =>
      skip >= months
        ? 'the months left out must be fewer than the months of the period'
        : nameConflict('a column', name),

    describe: ({ name, months, skip, coverage }) => ({
      title: labelFor(type),
      section: '',
      rule: `Each security's ${type} is taken from its total returns in USD over the last ${count(months, 'month')}${skip > 0 ? `, without the latest ${count(skip, 'month')}` : ''}. One with a price on less than ${exactPercent(coverage)} of the days has none.`,
      formulas: [`${name || type} = ${formula}`],
    }),

    run: (context, settings) => calculate(statistic, context, settings),

    explain(security, { first, last, days, needed }, { name }) {
      const value = security.number(name || type);
      const result = Number.isNaN(value) ? 'missing' : formatCell(value, format);
      return {
        verdict: `From ${first} to ${last} it has a price on ${decimal(security.number(DAYS_PRICED), 0)} of ${count(days, 'day')}, and needs ${needed}.`,
        workings: [{ label: labelFor(name || type), formula, result }],
      };
    },
  });
}

export const momentumStep = stepFor({
  name: 'momentum',
  format: 'percent',
  formula: 'Π (1 + daily return) − 1',
  over: () => compounded,
});

export const volatilityStep = stepFor({
  name: 'volatility',
  format: 'percent',
  formula: 'sample deviation of daily returns × √(returns a year)',
  over: (window) => (returns) => annualVolatility(returns, yearsIn(window)),
});

export const betaStep = stepFor({
  name: 'beta',
  format: 'ratio',
  formula: "covariance with the parent's daily returns / their variance",
  over({ returns: all, length }, { universe }) {
    const market = marketReturns(all, universe.parentWeights, length);
    return (returns) => beta(returns, market);
  },
});
