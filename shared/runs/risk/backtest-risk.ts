/** What the risk model predicted at each review of a backtest, against what then happened. */
import { beta, returnsOf, trackingError, volatility, WEEKDAYS_A_YEAR } from '../../analytics/returns.ts';
import { predictRisk } from '../../analytics/risk/decomposition.ts';
import { RISK_MODELS, type RiskSettings } from '../../analytics/risk/parameters.ts';
import type { BacktestInputs } from '../../backtest/plan.ts';
import type { Backtest } from '../../backtest/result.ts';
import { InputError } from '../../core/errors.ts';
import { count } from '../../core/format.ts';
import { sum } from '../../core/math/sum.ts';
import { type Field, type Table, tabulate } from '../../core/table.ts';
import type { ParameterValues } from '../../schema/parameters/parameter.ts';
import type { Report } from '../../schema/report.ts';
import { attributionSheets } from './factor-attribution.ts';
import { type Period, periodsOf } from './periods.ts';
import { type Predicted, PREDICTED_MEASURES, predictedOf, riskSettingsOf } from './review-risk.ts';

interface Outcome {
  readonly period: Period;
  readonly predicted: Predicted | null;
  /** Why there is no prediction, or what limits it. */
  readonly note: string | null;
  readonly returns: Float64Array;
  readonly parentReturns: Float64Array;
}

type Realised = (returns: Float64Array, parent: Float64Array) => number | null;

/** `power` is how predictions are averaged over time: variances add up, and so do betas. */
const FIGURES: Readonly<Record<string, { noun: string; realised: Realised; power: number }>> = {
  volatility: { noun: 'volatility', power: 2, realised: (returns) => volatility(returns, WEEKDAYS_A_YEAR) },
  tracking_error: {
    noun: 'tracking error',
    power: 2,
    realised: (returns, parent) => trackingError(returns, parent, WEEKDAYS_A_YEAR),
  },
  beta: { noun: 'beta', power: 1, realised: beta },
};

function outcomeOf(period: Period, settings: RiskSettings): Outcome {
  const estimated = period.estimate(settings);
  const realised = {
    period,
    returns: returnsOf(period.levels),
    parentReturns: returnsOf(period.parentLevels),
  };
  if (estimated instanceof InputError) return { ...realised, predicted: null, note: estimated.message };
  const risk = predictRisk(estimated.model, period.weights, period.universe.parentWeights);
  return { ...realised, predicted: predictedOf(risk), note: estimated.warnings.join(' ') || null };
}

/** A predicted and a realised column for each figure, with a row for each stretch of periods. */
function figuresOver(stretches: readonly (readonly Outcome[])[]): Table {
  const joined = (parts: readonly Float64Array[]): Float64Array =>
    Float64Array.from(parts.flatMap((part) => [...part]));
  const fields = Object.entries(FIGURES).flatMap(
    ([name, { noun, realised, power }]): Field<readonly Outcome[]>[] => {
      const key = `predicted_${name}` as keyof Predicted;
      const { label, format } = PREDICTED_MEASURES[key];
      const mean = (outcomes: readonly Outcome[]): number | null => {
        if (outcomes.some(({ predicted }) => !predicted)) return null;
        const terms = outcomes.map(({ predicted, returns }) => predicted![key] ** power * returns.length);
        return (sum(terms) / sum(outcomes.map(({ returns }) => returns.length))) ** (1 / power);
      };
      return [
        [key, label, format, mean],
        [
          `realised_${name}`,
          `Realised ${noun}`,
          format,
          (outcomes) =>
            realised(
              joined(outcomes.map(({ returns }) => returns)),
              joined(outcomes.map(({ parentReturns }) => parentReturns)),
            ),
        ],
      ];
    },
  );
  return tabulate(stretches, fields);
}

export function backtestRiskReport(
  inputs: BacktestInputs,
  backtest: Backtest,
  overrides?: ParameterValues,
): Report {
  const settings = riskSettingsOf(backtest.methodology, overrides);
  const periods = periodsOf(inputs, backtest);
  const outcomes = periods.map((period) => outcomeOf(period, settings));
  const modelled = outcomes.filter(({ predicted }) => predicted);
  if (modelled.length === 0)
    throw new InputError(
      `No review of this backtest has a prediction to compare. ${outcomes.at(-1)?.note ?? 'It ends on the day of its only review.'}`,
    );

  const lacking = outcomes.length - modelled.length;
  const basis = `${RISK_MODELS[settings.model]}, which is Index Workbench's own and not Barra's, estimated at each cut-off from up to ${count(settings.days, 'daily return')}. Realised figures are of daily gross returns in USD until the next review.`;
  const figures = figuresOver([modelled]);
  const warning = `${count(lacking, 'review has', 'reviews have')} too little history for a prediction. The overall figures leave those periods out.`;
  return {
    title: `Risk of ${backtest.methodology.name}, predicted and realised`,
    facts: [
      ['Risk model', basis],
      ...figures.map(({ label, values, format }) => [label, values[0]!, format] as const),
    ],
    sheets: [
      {
        id: 'result',
        title: 'Predicted and realised',
        notes: [basis, ...(lacking > 0 ? [warning] : [])],
        columns: figures,
      },
      {
        id: 'reviews',
        title: 'By review',
        columns: [
          ...tabulate(periods, [['date', 'From', 'date', ({ from }) => from]]),
          ...figuresOver(outcomes.map((outcome) => [outcome])),
          ...tabulate(outcomes, [
            ['to', 'To', 'date', ({ period }) => period.to],
            ['note', 'Note', 'text', ({ note }) => note],
          ]),
        ],
      },
      ...attributionSheets(periods, settings.days),
    ],
  };
}
