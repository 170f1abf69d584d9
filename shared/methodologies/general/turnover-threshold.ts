import { z } from 'zod';
import { count, decimal, exactPercent, percent } from '../../core/format.ts';
import { exceeds } from '../../core/math/compare.ts';
import { Sum } from '../../core/math/sum.ts';
import { column, numberColumn } from '../../core/table.ts';
import { listOfBreaches } from '../../optimize/capping/bounds.ts';
import { breachTable } from '../../optimize/capping/tables.ts';
import { FINAL_WEIGHT, keyedColumn } from '../../review/columns.ts';
import { defineStep, type Skipped, type StepOutcome } from '../../review/step.ts';
import type { ChartSpec, Warning } from '../../review/trace.ts';
import { presented, shareParameter } from '../../schema/parameters/parameter.ts';

interface ThresholdDetail {
  /** The current weights that are kept, and the capped weights of all other securities, each summed. */
  readonly kept: number;
  readonly others: number;
  /** The factors on those two parts. */
  readonly keptScale: number;
  readonly scale: number;
}

const NOT_ADDED = 'Selected, but not added: its weight is within the turnover threshold';
const NOT_DELETED = 'Not selected, but kept: its deletion is within the turnover threshold';

/** Null if nothing would be left. */
function scalesFor(
  current: Float64Array,
  capped: Float64Array,
  isKept: readonly boolean[],
): ThresholdDetail | null {
  const keptSum = new Sum();
  const othersSum = new Sum();
  for (let row = 0; row < isKept.length; row++) {
    if (isKept[row]) keptSum.add(current[row]!);
    else othersSum.add(capped[row]!);
  }
  const [kept, others] = [keptSum.value, othersSum.value];
  if (kept === 0 && others === 0) return null;
  // With nobody left to absorb the difference, the kept weights themselves have to give.
  const canAbsorb = others > 0 && kept <= 1;
  const keptScale = canAbsorb || !exceeds(Math.abs(kept - 1), 0) ? 1 : 1 / kept;
  return { kept, others, scale: canAbsorb ? (1 - kept) / others : 0, keptScale };
}

const chartsFor = (threshold: number): ChartSpec[] => [
  {
    type: 'plane',
    title: 'Proposed changes',
    x: 'current_weight',
    y: 'proposed_change',
    colour: 'kept',
    xMarkers: [],
    yMarkers: [
      { label: `+${exactPercent(threshold)}`, value: threshold },
      { label: `−${exactPercent(threshold)}`, value: -threshold },
    ],
  },
  {
    type: 'weights',
    title: 'Sectors before and after',
    by: 'sector',
    columns: ['current_weight', 'capped_weight', 'weight'],
  },
];

export const turnoverThresholdStep = defineStep({
  type: 'turnover_threshold',
  decides: ['weight', 'proposed_change', 'kept'],
  parameters: z.object({
    threshold: presented(shareParameter('Turnover threshold (±)', 0.001, 0, 0.1), {
      help: 'An addition, deletion or change of weight no larger than this is not made.',
      prominence: 'main',
    }),
  }),

  describe: ({ threshold }) => ({
    title: 'Turnover threshold',
    section: '3.1.2',
    rule: `An addition, deletion or change of at most ${exactPercent(threshold)} is not made: the security keeps its current weight. All others are scaled to fill the rest. A bound that this breaks is reported, not mended.`,
    formulas: ['scale = (1 − Σ weights kept) / Σ capped weights of the others'],
  }),

  run(context, { threshold }): StepOutcome<ThresholdDetail> | Skipped {
    const { universe, currentWeights: current, weights: capped, allowed, selected } = context;
    if (context.kind === 'initial' || !current) {
      return { skipped: 'A first construction has no current weights to keep.' };
    }
    const changes = new Float64Array(universe.size);
    const isKept = new Array<boolean>(universe.size);
    for (let row = 0; row < universe.size; row++) {
      changes[row] = capped[row]! - current[row]!;
      isKept[row] = allowed[row]! && !exceeds(Math.abs(changes[row]!), threshold);
    }
    const detail = scalesFor(current, capped, isKept);
    if (!detail) return { skipped: 'The threshold would leave the index empty.' };
    const { kept, keptScale, scale } = detail;

    const weights = new Float64Array(universe.size);
    const reasons = new Array<string | null>(universe.size).fill(null);
    // Empty for a security that is out before and after.
    const keptCells = new Array<boolean | null>(universe.size).fill(null);
    for (let row = 0; row < universe.size; row++) {
      if (capped[row]! > 0 || current[row]! > 0) keptCells[row] = isKept[row]!;
      weights[row] = isKept[row] ? current[row]! * keptScale : capped[row]! * scale;
      if (isKept[row] && selected[row] !== weights[row]! > 0)
        reasons[row] = selected[row] ? NOT_ADDED : NOT_DELETED;
    }

    const warnings: Warning[] = [];
    if (keptScale !== 1) {
      warnings.push({
        message: `The weights kept by the turnover threshold sum to ${percent(kept, 4)} and no other security can take up the difference, so they are rescaled to 100%.`,
      });
    }
    const breaches = context.breachesOf(weights);
    if (breaches.length > 0) {
      warnings.push({
        message: `After the turnover threshold, ${count(breaches.length, 'bound is', 'bounds are')} broken: ${listOfBreaches(breaches, 12)}.`,
        breaches,
      });
    }

    return {
      weights,
      warnings,
      reasons,
      columns: [
        numberColumn('current_weight', 'Current weight', 'weight', current),
        numberColumn('capped_weight', 'Capped weight', 'weight', capped),
        numberColumn('proposed_change', 'Proposed change', 'weight', changes),
        column('kept', 'Kept as it is', 'boolean', keptCells),
        keyedColumn(FINAL_WEIGHT, weights),
      ],
      tables: breaches.length > 0 ? [{ title: 'Broken bounds', columns: breachTable(breaches) }] : [],
      charts: chartsFor(threshold),
      detail,
    };
  },

  explain(security, { kept, others, scale, keptScale }, { threshold }) {
    const [current, capped, weight] = [
      security.number('current_weight'),
      security.number('capped_weight'),
      security.number('weight'),
    ];
    if (current === 0 && capped === 0)
      return { verdict: 'Out before and out after, so there is nothing to change.' };

    const isKept = security.flag('kept');
    const rescaled = { label: 'Final weight', formula: `current weight × ${decimal(keptScale, 6)}` };
    const final = isKept
      ? keptScale === 1
        ? { label: 'Final weight' }
        : rescaled
      : {
          label: 'Final weight',
          formula: 'capped weight × (1 − weights kept) / capped weights of the others',
          numbers:
            scale > 0
              ? `${percent(capped, 4)} × (1 − ${percent(kept, 4)}) / ${percent(others, 4)}`
              : `${percent(capped, 4)} × 0`,
        };
    return {
      verdict: isKept
        ? `The change is within ±${exactPercent(threshold)}, so it is not made.`
        : `The change is beyond ±${exactPercent(threshold)}, so it is made.`,
      workings: [
        {
          label: 'Proposed change',
          formula: 'capped weight − current weight',
          numbers: `${percent(capped, 4)} − ${percent(current, 4)}`,
          result: percent(security.number('proposed_change'), 4),
        },
        { ...final, result: percent(weight, 4) },
      ],
      moves: weight === capped ? [] : [{ label: 'Turnover threshold', change: weight - capped }],
    };
  },
});
