/** The risk model of a universe, from the returns that were known at its review. */
import { factorModel, STYLES } from '../../../analytics/risk/factor-model.ts';
import { ledoitWolf } from '../../../analytics/risk/ledoit-wolf.ts';
import { lastDays, type RiskModel } from '../../../analytics/risk/model.ts';
import { riskParameters, type RiskSettings } from '../../../analytics/risk/parameters.ts';
import { toDay, toIso } from '../../../core/calendar/day.ts';
import { count, listOf, percent, securities } from '../../../core/format.ts';
import { sumAt } from '../../../core/math/sum.ts';
import { numbersOf } from '../../../core/table.ts';
import type { ReturnHistory } from '../../../market/return-history.ts';
import type { SharedGroup } from '../../../review/step.ts';
import { inputColumn, type Universe } from '../../../review/universe.ts';

export const riskGroup: SharedGroup<typeof riskParameters> = {
  id: 'risk',
  title: 'Risk model',
  schema: riskParameters,
  values: {},
};

export interface EstimatedRisk {
  readonly model: RiskModel;
  /** What it was estimated from, in a few sentences. */
  readonly basis: string;
  readonly warnings: readonly string[];
}

/** Value is the inverse of these ratios. Quality rises with the first of its columns, and falls with the others. */
const VALUE_RATIOS = ['fwd_pe', 'pe', 'pb', 'ev_cfo', 'p_ce'];
const QUALITY_SIGNS = { roe: 1, debt_to_equity: -1, earnings_variability: -1 };

function estimate(universe: Universe, history: ReturnHistory, settings: RiskSettings): RiskModel {
  const none = new Float64Array(history.days.length).fill(NaN);
  const daily = { ...history, returns: universe.ids.map((id) => history.returns.get(id) ?? none) };
  if (settings.model === 'ledoit-wolf') return ledoitWolf(lastDays(daily, settings.days));
  const numbers = (name: string): Float64Array => numbersOf(inputColumn(universe, name));
  const { floatCaps: sizes, countries, sectors } = universe;
  const value = VALUE_RATIOS.map((name) => numbers(name).map((ratio) => (ratio === 0 ? NaN : 1 / ratio)));
  const quality = Object.entries(QUALITY_SIGNS).map(([name, sign]) =>
    numbers(name).map((each) => sign * each),
  );
  return factorModel({ ...daily, sizes, countries, sectors, value, quality }, settings.days);
}

function basisOf({ periods, factors, shrinkage }: RiskModel, { days }: ReturnHistory): string {
  const until = `up to ${toIso(days.at(-1)!)}`;
  if (shrinkage !== undefined)
    return `Ledoit-Wolf on ${count(periods, 'daily return')} ${until}, with a shrinkage of ${percent(shrinkage, 1)}.`;
  const lacking = STYLES.filter(
    (style) => !factors.some(({ family, name }) => family === 'style' && name === style),
  );
  return [
    `Index Workbench's own factor model, which is not Barra's: ${count(factors.length, 'factor')} from ${count(periods, 'weekly return')} ${until}.`,
    ...(lacking.length > 0
      ? [`The data allows no factor for ${listOf(lacking, 5, 'or').toLowerCase()}.`]
      : []),
  ].join(' ');
}

function warningsOf(model: RiskModel, universe: Universe, available: number, wanted: number): string[] {
  const short = model.shortHistories;
  return [
    available < wanted &&
      `The risk model asks for ${count(wanted, 'daily return')} (risk.days), but the prices give only ${available} up to the review.`,
    short.length > 0 &&
      `The risk of ${securities(short.length)}, ${percent(sumAt(universe.parentWeights, short))} of the parent, is taken mostly from other securities, for lack of prices: ${listOf(short.map((row) => universe.ids[row]!))}.`,
  ].filter((warning) => warning !== false);
}

/** All that a model depends on besides the returns. */
function keyOf(universe: Universe, { model, days }: RiskSettings): readonly ArrayLike<unknown>[] {
  const descriptors = [...VALUE_RATIOS, ...Object.keys(QUALITY_SIGNS)].map(
    (name) => inputColumn(universe, name).values,
  );
  return [
    [model, days],
    universe.ids,
    universe.floatCaps,
    universe.countries,
    universe.sectors,
    ...descriptors,
  ];
}

function isSame(a: ArrayLike<unknown>, b: ArrayLike<unknown>): boolean {
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return a.length === b.length;
}

/** The last model of each history, so that dragging a limit estimates nothing again. */
const latest = new WeakMap<ReturnHistory, { key: readonly ArrayLike<unknown>[]; estimated: EstimatedRisk }>();

/** A backtest's cut-off is some weeks before its review, so only a longer gap is worth a warning. */
const STALE_DAYS = 45;

/** The model, with a warning if the prices end long before the review. */
export function riskAt(
  date: string | undefined,
  universe: Universe,
  history: ReturnHistory,
  settings: RiskSettings,
): EstimatedRisk {
  const estimated = estimateRisk(universe, history, settings);
  const last = history.days.at(-1)!;
  if (!date || toDay(date) - last <= STALE_DAYS) return estimated;
  const stale = `The prices end on ${toIso(last)}, ${count(toDay(date) - last, 'day')} before the review, so the risk model is out of date.`;
  return { ...estimated, warnings: [stale, ...estimated.warnings] };
}

export function estimateRisk(
  universe: Universe,
  history: ReturnHistory,
  settings: RiskSettings,
): EstimatedRisk {
  const key = keyOf(universe, settings);
  const known = latest.get(history);
  if (known?.key.every((part, i) => isSame(part, key[i]!))) return known.estimated;
  const model = estimate(universe, history, settings);
  const estimated = {
    model,
    basis: basisOf(model, history),
    warnings: warningsOf(model, universe, history.days.length, settings.days),
  };
  latest.set(history, { key, estimated });
  return estimated;
}
