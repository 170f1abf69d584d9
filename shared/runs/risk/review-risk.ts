/** A review's predicted risk, whatever its methodology. */
import type { Measure } from '../../analytics/measure.ts';
import { type PredictedRisk, predictRisk, securityVolatilities } from '../../analytics/risk/decomposition.ts';
import { type Factor, FACTOR_FAMILIES, type RiskModel } from '../../analytics/risk/model.ts';
import type { RiskSettings } from '../../analytics/risk/parameters.ts';
import { attempt, InputError } from '../../core/errors.ts';
import { range } from '../../core/math/groups.ts';
import { sum, sumAt } from '../../core/math/sum.ts';
import { countryName } from '../../core/reference/countries.ts';
import { numberColumn, pickRows, type Table, tabulate } from '../../core/table.ts';
import type { ReturnHistory } from '../../market/return-history.ts';
import { withValuesOf } from '../../methodologies/configure.ts';
import { type EstimatedRisk, riskAt, riskGroup } from '../../methodologies/general/optimize/risk-model.ts';
import { weightsOf } from '../../review/measure.ts';
import { withIdentity } from '../../review/report.ts';
import type { Methodology, Review } from '../../review/trace.ts';
import { toUniverse, type Universe } from '../../review/universe.ts';
import { resolveGroups } from '../../schema/parameters/group.ts';
import type { ParameterValues } from '../../schema/parameters/parameter.ts';
import type { Report, ReportSheet } from '../../schema/report.ts';

export const PREDICTED_MEASURES = {
  predicted_volatility: {
    label: 'Predicted volatility',
    format: 'percent',
    formula: "√(w'Σw), where w are the weights and Σ is the risk model's yearly covariance",
    of: ({ volatility }) => volatility.total,
  },
  predicted_tracking_error: {
    label: 'Predicted tracking error',
    format: 'percent',
    formula: "√(a'Σa), where a are the weights less the parent's and Σ is the risk model's yearly covariance",
    of: ({ trackingError }) => trackingError.total,
  },
  predicted_beta: {
    label: 'Predicted beta',
    format: 'score',
    formula: "predicted covariance with the parent / the parent's predicted variance",
    of: ({ beta }) => beta,
  },
} as const satisfies Record<string, Measure<PredictedRisk>>;

export type Predicted = Readonly<Record<keyof typeof PREDICTED_MEASURES, number>>;

export const predictedOf = (risk: PredictedRisk): Predicted =>
  Object.fromEntries(
    Object.entries(PREDICTED_MEASURES).map(([name, { of }]) => [name, of(risk)]),
  ) as Predicted;

/** The methodology's own settings, or the defaults, with any overrides such as { 'risk.days': 261 }. */
export const riskSettingsOf = (methodology: Methodology, overrides: ParameterValues = {}): RiskSettings =>
  resolveGroups([withValuesOf(methodology, riskGroup)], overrides)[0]!.values as RiskSettings;

export const universeOf = ({ securities, imported = [] }: Review): Universe =>
  toUniverse([...securities, ...imported]);

export interface ReviewRisk extends EstimatedRisk {
  readonly universe: Universe;
  readonly weights: Float64Array;
  readonly predicted: PredictedRisk;
}

export function riskOf(
  review: Review,
  history: ReturnHistory | undefined,
  overrides?: ParameterValues,
): ReviewRisk {
  if (!history)
    throw new InputError(
      'Risk is predicted from prices, and this review has none. Run it with securities and prices.',
    );
  const [universe, weights] = [universeOf(review), weightsOf(review)];
  const estimated = riskAt(review.date, universe, history, riskSettingsOf(review.methodology, overrides));
  return {
    ...estimated,
    universe,
    weights,
    predicted: predictRisk(estimated.model, weights, universe.parentWeights),
  };
}

/** For a list of figures that goes on without these where the prices allow no model. `riskOf` says why. */
export function predictedOrNull(review: Review, history: ReturnHistory | undefined): Predicted | null {
  const risk = history && attempt(() => riskOf(review, history));
  return !risk || risk instanceof InputError ? null : predictedOf(risk.predicted);
}

export const factorLabel = ({ family, name }: Pick<Factor, 'family' | 'name'>): string =>
  family === 'country' ? countryName(name) : name;

/** Each of these columns adds up to the figure of the whole index. */
function contributions(
  volatility: ArrayLike<number>,
  error: ArrayLike<number>,
  beta: ArrayLike<number>,
): Table {
  return [
    numberColumn('to_tracking_error', 'To tracking error', 'return', error),
    numberColumn('to_volatility', 'To volatility', 'return', volatility),
    numberColumn('to_beta', 'To beta', 'score', beta),
  ].map((each) => ({
    ...each,
    definition: "The row's contribution. The rows add up to the index's predicted figure.",
  }));
}

const largestFirst = (table: Table, sizes: ArrayLike<number>): Table =>
  pickRows(
    table,
    range(sizes.length).sort((a, b) => Math.abs(sizes[b]!) - Math.abs(sizes[a]!)),
  );

function factorSheets({ factors, factorCovariance }: RiskModel, risk: PredictedRisk): ReportSheet[] {
  const { volatility, trackingError, beta, betaByFactor } = risk;
  const families = Object.entries(FACTOR_FAMILIES)
    .map(([id, label]) => ({
      label,
      members: range(factors.length).filter((k) => factors[k]!.family === id),
    }))
    .filter(({ members }) => members.length > 0);
  const byFamily = (values: Float64Array, specific: number): number[] => [
    ...families.map(({ members }) => sumAt(values, members)),
    specific,
  ];
  const sources = [
    ...tabulate([...families.map(({ label }) => label), 'Specific'], [['source', 'Source', 'text', String]]),
    ...contributions(
      byFamily(volatility.byFactor, volatility.specific),
      byFamily(trackingError.byFactor, trackingError.specific),
      byFamily(betaByFactor, beta - sum(betaByFactor)),
    ),
  ];
  const byFactor = [
    ...tabulate(factors, [
      ['factor', 'Factor', 'text', factorLabel],
      ['family', 'Family', 'text', ({ family }) => FACTOR_FAMILIES[family]],
    ]),
    ...contributions(volatility.byFactor, trackingError.byFactor, betaByFactor),
    numberColumn('active_exposure', 'Active exposure', 'score', trackingError.exposures),
    numberColumn('exposure', 'Exposure', 'score', volatility.exposures),
    numberColumn(
      'factor_volatility',
      "Factor's volatility",
      'percent',
      factorCovariance.map((row, k) => Math.sqrt(row[k]!)),
    ),
  ];
  return [
    { id: 'factors', title: 'By factor', columns: largestFirst(byFactor, trackingError.byFactor) },
    { id: 'sources', title: 'By source', columns: sources },
  ];
}

function securitySheet(review: Review, { model, universe, weights, predicted }: ReviewRisk): ReportSheet {
  const { volatility, trackingError, securityBetas } = predicted;
  const identity = withIdentity(review, []);
  const places = identity.filter(({ name }) => name === 'country' || name === 'sector');
  const columns = [
    ...identity.filter((each) => !places.includes(each)),
    ...contributions(
      volatility.bySecurity,
      trackingError.bySecurity,
      securityBetas.map((beta, row) => beta * weights[row]!),
    ),
    numberColumn('weight', 'Weight', 'weight', weights),
    numberColumn('parent_weight', 'Parent weight', 'weight', universe.parentWeights),
    numberColumn('volatility', 'Its volatility', 'percent', securityVolatilities(model)),
    numberColumn('beta', 'Its beta', 'score', securityBetas),
    ...places,
  ];
  return { id: 'securities', title: 'By security', columns: largestFirst(columns, trackingError.bySecurity) };
}

export function riskReport(review: Review, risk: ReviewRisk): Report {
  const { model, predicted, basis, warnings } = risk;
  const figures = [
    ...Object.entries(PREDICTED_MEASURES).map(([name, { label, format, formula, of }]) => ({
      ...numberColumn(name, label, format, [of(predicted)]),
      definition: formula,
    })),
    numberColumn('parent_volatility', "Parent's predicted volatility", 'percent', [
      predicted.parentVolatility,
    ]),
  ];
  return {
    title: `Predicted risk of ${review.methodology.name}`,
    facts: [
      ['Risk model', basis],
      ...figures.map(({ label, values, format }) => [label, values[0]!, format] as const),
    ],
    sheets: [
      { id: 'result', title: 'Predicted risk', notes: [basis, ...warnings], columns: figures },
      ...(model.factors.length > 0 ? factorSheets(model, predicted) : []),
      securitySheet(review, risk),
    ],
  };
}
