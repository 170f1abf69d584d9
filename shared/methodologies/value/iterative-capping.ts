import { count, decimal, exact, exactPercent, percent } from '../../core/format.ts';
import { sum, sumAt } from '../../core/math/sum.ts';
import { numberColumn, type Table } from '../../core/table.ts';
import type { Working } from '../../core/working.ts';
import { type Dimension, type Group, groupLabel, listOfBreaches } from '../../optimize/capping/bounds.ts';
import { type CappingLog, capWeights } from '../../optimize/capping/iterate.ts';
import { attribute, boundsAfter } from '../../optimize/capping/replay.ts';
import { boundsTable, iterationTable, relaxationTable } from '../../optimize/capping/tables.ts';
import { type CappingDetail, groupBindings } from '../../review/binding.ts';
import { PARENT_WEIGHT } from '../../review/columns.ts';
import { startingBounds, withOwnBounds } from '../../review/own-bounds.ts';
import { spread, weightedRows } from '../../review/reweighting.ts';
import { defineStep, type StepContext, type StepOutcome, type WeightMove } from '../../review/step.ts';
import type { Warning } from '../../review/trace.ts';
import { boundedGroups, cappingSettings } from './bounds.ts';
import { cappingParameters } from './capping-parameters.ts';

function warningsOf({ groups, iterations, relaxations, breaches }: CappingLog): Warning[] {
  const warnings: Warning[] = [];
  if (breaches.length > 0) {
    const room = sum(groups.filter(({ dimension }) => dimension === 'issuer').map(({ max }) => max));
    const hint =
      room < 1 ? ` No weights can meet them: the issuer maximums add up to only ${percent(room)}.` : '';
    warnings.push({
      message: `Capping did not converge. After ${count(iterations.length, 'iteration')} the last weights stand, with ${count(breaches.length, 'bound')} broken: ${listOfBreaches(breaches, 12)}.${hint}`,
      breaches,
    });
  }
  if (relaxations.length > 0) {
    const labels = [...new Set(relaxations.map(({ label }) => label))];
    warnings.push({
      message: `Capping relaxed its bounds ${count(relaxations.length, 'time')}. ${labels.join('. ')}.`,
    });
  }
  return warnings;
}

function columnsOf(
  context: StepContext,
  { rows, log }: CappingDetail,
  capped: Float64Array,
  multiple: number,
): Table {
  const { universe, weights: uncapped } = context;
  const securityMax = new Float64Array(universe.size).fill(NaN);
  const [issuerMax, ratios] = [securityMax.slice(), securityMax.slice()];
  for (const row of rows) {
    securityMax[row] = universe.parentWeights[row]! * multiple;
    ratios[row] = capped[row]! / uncapped[row]!;
  }
  for (const { dimension, members, max } of log.groups)
    if (dimension === 'issuer') for (const member of members) issuerMax[rows[member]!] = max;
  return [
    context.column(PARENT_WEIGHT),
    numberColumn('uncapped_weight', 'Uncapped weight', 'weight', uncapped),
    numberColumn('security_max', 'Security maximum', 'weight', securityMax),
    numberColumn('issuer_max', 'Issuer maximum', 'weight', issuerMax),
    numberColumn('capped_over_uncapped', 'Capped / uncapped', 'ratio', ratios),
    numberColumn('capped_weight', 'Capped weight', 'weight', capped),
  ];
}

/** The bounds as they stood when the iteration stopped. */
function relaxedGroups(log: CappingLog): readonly Group[] {
  if (log.relaxations.length === 0) return log.groups;
  const { min, max } = boundsAfter(log, Infinity);
  return log.groups.map((group, g) => ({ ...group, min: min[g]!, max: max[g]! }));
}

const MOVE_LABELS: Record<Dimension, string> = {
  sector: 'Sector bounds',
  country: 'Country bounds',
  issuer: 'Issuer cap',
  security: 'Security cap',
};

export const cappingStep = defineStep({
  type: 'iterative_capping',
  decides: ['capped_weight', 'uncapped_weight'],
  parameters: cappingParameters,
  takesOwnBounds: true,

  describe: (p) => ({
    title: 'Capping',
    section: 'Appendix V',
    rule: `Issuers stay under ${exactPercent(p.issuer_max)}, securities under ${exact(p.parent_multiple)} times their parent weight, and countries and sectors near the parent. Each iteration moves the worst offender to its bound and scales all others to make up the difference.`,
    formulas: [
      'ratio = weight / maximum, or minimum / weight',
      `stop when the worst ratio, to ${count(p.decimals, 'decimal')}, is at most 1, or after ${count(p.max_iterations, 'iteration')}`,
    ],
  }),

  run(context, parameters): StepOutcome<CappingDetail> {
    const { universe, weights: before } = context;
    const rows = weightedRows(context);
    const { groups, warnings } = withOwnBounds(
      boundedGroups(universe, rows, parameters),
      universe,
      rows,
      parameters.bounds,
    );
    const uncapped = rows.map((row) => before[row]!);
    const { weights: capped, log } = capWeights(uncapped, groups, cappingSettings(parameters));

    const weights = spread(universe.size, rows, capped);
    const compared = ['parent_weight', 'uncapped_weight', 'capped_weight'];
    const detail = { rows, capped: rows.map((row) => weights[row]!), log };

    return {
      weights,
      declares: { bounds: relaxedGroups(log), decimals: log.decimals },
      columns: columnsOf(context, detail, weights, parameters.parent_multiple),
      outputs: ['capped_weight'],
      tables: [
        { title: 'Bounds', columns: boundsTable(log, capped, ['sector', 'country']) },
        { title: 'Iterations', columns: iterationTable(log) },
        ...(log.relaxations.length > 0 ? [{ title: 'Relaxations', columns: relaxationTable(log) }] : []),
      ],
      charts: [
        { type: 'weights', title: 'Sectors before and after', by: 'sector', columns: compared },
        { type: 'weights', title: 'Countries before and after', by: 'country', columns: compared },
      ],
      warnings: [...warningsOf(log), ...warnings],
      detail,
    };
  },

  explain(security, { rows, capped, log }) {
    const position = rows.indexOf(security.row);
    if (position < 0) return { verdict: 'Not selected, so capping passes it by.' };

    const bounds = boundsAfter(log, Infinity);
    const { own, others } = attribute(log, position);
    const workings: Working[] = [];
    const moves: WeightMove[] = [];
    for (const { group, iterations, change } of own) {
      const bounded: Group = log.groups[group]!;
      const [min, max] = [bounds.min[group]!, bounds.max[group]!];
      const allowed = min > 0 ? `${percent(min, 3)} to ${percent(max, 3)}` : `at most ${percent(max, 3)}`;
      const isBroken = log.breaches.some(
        ({ dimension, key }) => dimension === bounded.dimension && key === bounded.key,
      );
      workings.push({
        label: `${groupLabel(bounded)}: ${allowed}${iterations > 0 ? `, adjusted ${count(iterations, 'time')}` : ''}`,
        result: percent(sumAt(capped, bounded.members), 3) + (isBroken ? ', broken' : ''),
      });
      if (iterations > 0) moves.push({ label: MOVE_LABELS[bounded.dimension], change });
    }
    if (others !== 0) moves.push({ label: "Others' bounds", change: others });
    workings.push({
      label: 'Capped weight',
      formula: `uncapped weight × the factors of ${count(log.iterations.length, 'iteration')}`,
      numbers: `${percent(security.number('uncapped_weight'), 4)} × ${decimal(security.number('capped_over_uncapped'), 5)}`,
      result: percent(security.number('capped_weight'), 4),
    });
    return { workings, moves };
  },

  bindings: ({ detail: { capped, log } }) =>
    groupBindings({ groups: log.groups, capped }, boundsAfter(log, Infinity)),
  // The earliest saved runs have no bounds of the analyst's own.
  problem: ({ detail }, { bounds = [] }: { bounds?: string[] }) => ({
    ...detail,
    groups: startingBounds(detail.log.groups, bounds),
    start: detail.log.startWeights,
  }),
});
