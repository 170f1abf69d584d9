import { formatCell, listOf } from '../../core/format.ts';
import { rowsWhere } from '../../core/math/groups.ts';
import { sumAt } from '../../core/math/sum.ts';
import { getColumn, textsOf } from '../../core/table.ts';
import type { Group } from '../../optimize/capping/bounds.ts';
import { reasoningOf, valueOf } from '../../optimize/portfolio/costs.ts';
import type { Objective, PortfolioProblem } from '../../optimize/portfolio/problem.ts';
import { type DeclaredBound, USUAL_DECIMALS } from '../../review/declared-bounds.ts';
import { numericInput, reweighted } from '../../review/reweighting.ts';
import { defineStep, type StepContext } from '../../review/step.ts';
import { explainOptimized } from './optimize/explain.ts';
import { exposureValues } from './optimize/exposures.ts';
import { solve } from './optimize/impossible.ts';
import { optimizeParameters, type OptimizeSettings } from './optimize/parameters.ts';
import { riskAt, riskGroup } from './optimize/risk-model.ts';
import { type NamedLimit, ruleNames, rulesOf } from './optimize/rules.ts';
import { bindingTable, limitsTable, marginColumns, ownLimits, riskTable } from './optimize/trace.ts';

const AIMS = {
  min_variance: ['the least predicted variance', "minimize w'Σw"],
  min_tracking_error: ['the least predicted tracking error', "minimize (w − parent)'Σ(w − parent)"],
  max_score: ['the highest mean', 'maximize the sum of w × score'],
} as const;

function objectiveFor(
  context: StepContext,
  { objective: kind, score }: OptimizeSettings,
): { objective: Objective; warnings: string[] } {
  if (kind !== 'max_score') return { objective: { kind }, warnings: [] };
  const { values, warnings } = exposureValues(
    numericInput(context, score, 'Optimize').column,
    context.universe,
  );
  return { objective: { kind, scores: values }, warnings };
}

function declared(problem: PortfolioProblem, limit: NamedLimit): DeclaredBound {
  const { dimension, key, max, format } = limit;
  const min = 'min' in limit ? limit.min : -Infinity;
  if (dimension !== 'other') return { dimension, key, min: Math.max(0, min), max: Math.min(1, max) };
  return {
    dimension,
    key,
    format,
    ...(min > -Infinity && { min }),
    ...(max < Infinity && { max }),
    measure: (weights) => valueOf(problem, limit, weights),
  };
}

/** The limits on sectors, countries, issuers and securities, by position among the rows, for the check of the bounds. */
function groupsOf(
  { universe }: StepContext,
  rows: readonly number[],
  limits: readonly NamedLimit[],
): Group[] {
  const positions = new Map(rows.map((row, position) => [row, position]));
  return limits.flatMap((limit) => {
    const { dimension, key } = limit;
    if (limit.kind !== 'linear' || dimension === 'other') return [];
    const [min, max] = [Math.max(0, limit.min), Math.min(1, limit.max)];
    const members = limit.members.map((row) => positions.get(row)!);
    return [
      { dimension, key, members, min, max, parentWeight: sumAt(universe.parentWeights, limit.members) },
    ];
  });
}

export const optimizeStep = defineStep({
  type: 'optimize',
  decides: ['weight_after'],
  parameters: optimizeParameters,
  sharedGroups: [riskGroup],
  needs: ['returns'],
  takesOwnBounds: true,
  // The factor model needs 26 weekly returns.
  lookback: ({ objective, tracking_error_max }) =>
    objective === 'max_score' && tracking_error_max === 1 ? 0 : 28 * 7,

  conflict: ({ group_by, group_max, group_band }) =>
    group_by === '' && Math.min(group_max, group_band) < 1
      ? 'a group maximum or band needs the column to group by (group_by)'
      : null,

  describe(settings) {
    const { objective, score } = settings;
    const [aim, formula] = AIMS[objective];
    const limits = listOf(ruleNames(settings), 12);
    return {
      title: 'Optimize',
      section: '',
      rule: `The selection is weighted for ${aim}${objective === 'max_score' ? ` ${score}` : ''}${limits && `, under ${limits}`}. No weight is negative.`,
      formulas: [
        `${formula}, where the weights w add up to 1${objective === 'max_score' ? '' : " and Σ is the risk model's covariance"}`,
      ],
    };
  },

  run(context, settings) {
    const { universe, selected } = context;
    const parent = universe.parentWeights;
    const isAboutRisk = settings.objective !== 'max_score' || settings.tracking_error_max < 1;
    const risk = isAboutRisk
      ? riskAt(context.date, universe, context.history(), context.settings(riskGroup))
      : null;
    const { objective, warnings } = objectiveFor(context, settings);
    const rules = rulesOf(context, settings);
    const setting = { parent, eligible: selected, covariance: risk?.model ?? null };
    const { optimum, limits, loosenings } = solve(setting, objective, rules, settings.when_impossible);

    const { weights } = optimum;
    const problem = { ...setting, limits };
    const reasoning = reasoningOf(problem, objective, optimum);
    const stated = reasoning.limits.map((state, j) => ({ ...state, limit: limits[j]! }));
    const moved = reweighted(parent, weights);
    const held = ownLimits(stated, universe.size);
    const messages = [
      ...loosenings.map((cause) => `${cause} The step has done so.`),
      ...(risk?.warnings ?? []),
      ...warnings,
      ...rules.flatMap((rule) => rule.warnings ?? []),
    ];
    const rows = rowsWhere(selected);
    return {
      ...moved,
      columns: [...moved.columns, ...marginColumns(reasoning, objective.kind, selected, held)],
      reasons: selected.map((isIn, row) =>
        isIn && weights[row] === 0 ? 'The optimum gives it no weight' : null,
      ),
      tables: [
        bindingTable(stated, objective.kind),
        limitsTable(stated),
        ...(risk ? [riskTable(risk.model, weights, parent, risk.basis)] : []),
      ],
      warnings: [...new Set(messages)].map((message) => ({ message })),
      declares: { bounds: limits.map((limit) => declared(problem, limit)), decimals: USUAL_DECIMALS },
      detail: {
        hurdle: reasoning.hurdle && (objective.kind === 'max_score' ? -reasoning.hurdle : reasoning.hurdle),
        loosenings,
        rows,
        groups: groupsOf(
          context,
          rows,
          rules.flatMap((rule) => rule.limits),
        ),
      },
    };
  },

  bindings({ tables }) {
    const { columns } = tables.find(({ id }) => id === 'binding')!;
    const { values, format } = getColumn(columns, 'bound');
    return textsOf(getColumn(columns, 'limit')).map((constraint, row) => ({
      constraint,
      state: `At ${formatCell(values[row]!, format)}`,
    }));
  },

  problem({ columns, detail: { rows, groups } }) {
    const weightsAt = (name: string): number[] =>
      rows.map((row) => Number(getColumn(columns, name).values[row]));
    return { rows, groups, start: weightsAt('weight_before'), capped: weightsAt('weight_after') };
  },

  explain: (security, { hurdle }, { objective }) => explainOptimized(security, hurdle, objective),
});
