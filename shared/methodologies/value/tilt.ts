import { z } from 'zod';
import { exact, exactPercent, percent } from '../../core/format.ts';
import { exceeds } from '../../core/math/compare.ts';
import { rowsWhere } from '../../core/math/groups.ts';
import { sumAt } from '../../core/math/sum.ts';
import { column, numberColumn, numbersOf } from '../../core/table.ts';
import { PARENT_WEIGHT } from '../../review/columns.ts';
import { byRow, headLength, ranking } from '../../review/ranking.ts';
import { defineStep } from '../../review/step.ts';
import { numberParameter, presented, shareParameter } from '../../schema/parameters/parameter.ts';
import { QC_SCORE, VC_SCORE } from './columns.ts';

const tiltParameter = (label: string, value: number): ReturnType<typeof numberParameter> =>
  numberParameter({ label, unit: 'times', min: 0.01, max: 10, default: value });

const STANDINGS = { both: 'Good on both', neither: 'Good on neither', one: 'Good on one' } as const;

export const tiltStep = defineStep({
  type: 'tilt',
  decides: ['uncapped_weight', 'tilt'],
  parameters: z.object({
    vc_threshold: presented(shareParameter('VC threshold', 0.15), {
      help: 'A security is good on value if its VC score is at most this.',
    }),
    qc_threshold: presented(shareParameter('QC threshold', 0.5), {
      help: 'A security is good on quality if its QC score is at most this.',
    }),
    top_share: presented(shareParameter('Share that counts as large', 0.5), {
      help: 'The largest securities that make up this share of the selection take the tilts for large ones.',
    }),
    top_both: presented(tiltParameter('Large, good on both', 1.25), {
      help: 'The factor on the parent weight of a large security that is good on both value and quality.',
    }),
    top_one: presented(tiltParameter('Large, good on one', 1), {
      help: 'The factor on the parent weight of a large security that is good on value or quality, but not both.',
    }),
    top_neither: presented(tiltParameter('Large, good on neither', 0.75), {
      help: 'The factor on the parent weight of a large security that is good on neither value nor quality.',
    }),
    rest_both: presented(tiltParameter('Small, good on both', 1.5), {
      help: 'The factor on the parent weight of a small security that is good on both value and quality.',
    }),
    rest_one: presented(tiltParameter('Small, good on one', 1), {
      help: 'The factor on the parent weight of a small security that is good on value or quality, but not both.',
    }),
    rest_neither: presented(tiltParameter('Small, good on neither', 0.5), {
      help: 'The factor on the parent weight of a small security that is good on neither value nor quality.',
    }),
  }),

  describe: ({ vc_threshold, qc_threshold, top_share }) => ({
    title: 'Tilt',
    section: '2.5.3, 2.5.4',
    rule: `A selected security is good on value if its VC is at most ${exactPercent(vc_threshold)}, and on quality if its QC is at most ${exactPercent(qc_threshold)}. Its tilt depends on that and on whether it is among the largest ${exactPercent(top_share)} of the selection.`,
    formulas: ['uncapped weight = parent weight × tilt / Σ (parent weight × tilt) over the selection'],
  }),

  run(context, settings) {
    const { universe } = context;
    const { size, parentWeights } = universe;
    const [vcScore, qcScore] = [context.column(VC_SCORE), context.column(QC_SCORE)];
    const [vc, qc] = [numbersOf(vcScore), numbersOf(qcScore)];
    const bySize = ranking(universe, rowsWhere(context.selected));
    const topLength = headLength(bySize, settings.top_share);
    const top = { both: settings.top_both, one: settings.top_one, neither: settings.top_neither };
    const rest = { both: settings.rest_both, one: settings.rest_one, neither: settings.rest_neither };

    const tilts = new Float64Array(size).fill(NaN);
    const tilted = tilts.slice();
    const isLarge = new Array<boolean | null>(size).fill(null);
    const standings = new Array<string | null>(size).fill(null);
    bySize.rows.forEach((row, place) => {
      const onValue = !exceeds(vc[row]!, settings.vc_threshold);
      const onQuality = !exceeds(qc[row]!, settings.qc_threshold);
      const standing = onValue !== onQuality ? 'one' : onValue ? 'both' : 'neither';
      isLarge[row] = place < topLength;
      standings[row] = STANDINGS[standing];
      tilts[row] = (place < topLength ? top : rest)[standing];
      tilted[row] = tilts[row] * parentWeights[row]!;
    });
    const tiltedTotal = sumAt(tilted, bySize.rows);
    const weights = new Float64Array(size);
    for (const row of bySize.rows) weights[row] = tilted[row]! / tiltedTotal;

    return {
      weights,
      columns: [
        context.column(PARENT_WEIGHT),
        vcScore,
        qcScore,
        column('standing', 'Value and quality', 'text', standings),
        numberColumn('size_coverage', 'Cumulative size', 'percent', byRow(size, [bySize]).cumulative),
        column('is_large', 'Large', 'boolean', isLarge),
        numberColumn('tilt', 'Tilt', 'multiple', tilts),
        numberColumn('tilted_weight', 'Parent weight × tilt', 'weight', tilted),
        numberColumn('uncapped_weight', 'Uncapped weight', 'weight', weights),
      ],
      outputs: ['tilt', 'uncapped_weight'],
      charts: [
        {
          type: 'plane',
          title: 'VC against QC, by tilt',
          x: 'vc_score',
          y: 'qc_score',
          colour: 'tilt',
          xMarkers: [{ label: `VC ${exactPercent(settings.vc_threshold)}`, value: settings.vc_threshold }],
          yMarkers: [{ label: `QC ${exactPercent(settings.qc_threshold)}`, value: settings.qc_threshold }],
        },
      ],
      detail: { selectedTotal: sumAt(parentWeights, bySize.rows), tiltedTotal },
    };
  },

  explain(security, { selectedTotal, tiltedTotal }, { vc_threshold, qc_threshold, top_share }) {
    const [parent, tilt, weight] = [
      security.number('parent_weight'),
      security.number('tilt'),
      security.number('uncapped_weight'),
    ];
    if (Number.isNaN(tilt)) {
      return {
        verdict: 'Not selected, so it has no tilt and no weight.',
        isFromParent: true,
        moves: [{ label: 'Not selected', change: -parent }],
      };
    }
    const against = (score: string, threshold: number): string =>
      `${percent(security.number(score))} against ${exactPercent(threshold)}`;
    const untilted = parent / selectedTotal;
    return {
      verdict: `${security.text('standing')}, and ${security.flag('is_large') ? 'among' : 'not among'} the largest ${exactPercent(top_share)} of the selection: a tilt of ${exact(tilt)}.`,
      workings: [
        { label: 'VC score', result: against('vc_score', vc_threshold) },
        { label: 'QC score', result: against('qc_score', qc_threshold) },
        { label: 'Cumulative size in the selection', result: against('size_coverage', top_share) },
        {
          label: 'Uncapped weight',
          formula: 'parent weight × tilt / their sum over the selection',
          numbers: `${percent(parent, 4)} × ${exact(tilt)} / ${percent(tiltedTotal, 4)}`,
          result: percent(weight, 4),
        },
      ],
      isFromParent: true,
      moves: [
        { label: 'Selection', change: untilted - parent },
        { label: 'Tilt', change: weight - untilted },
      ],
    };
  },
});
