import { z } from 'zod';
import { decimal, exactPercent, percent } from '../../core/format.ts';
import { vectorOf } from '../../core/math/vectors.ts';
import { column, numberColumn, numbersOf } from '../../core/table.ts';
import { keyedColumn } from '../../review/columns.ts';
import { byRow, headLength, ranking, rankingBy } from '../../review/ranking.ts';
import { defineStep } from '../../review/step.ts';
import { presented, shareParameter } from '../../schema/parameters/parameter.ts';
import { QC_SCORE, SCORES, VC_SCORE } from './columns.ts';

export const coverageScoresStep = defineStep({
  type: 'coverage_scores',
  decides: ['value_score', 'vc_score', 'qc_score'],
  parameters: z.object({
    value_universe: presented(shareParameter('Size of the Value Universe', 0.3, 0.001), {
      help: 'The share of the parent, from the best value score down, within which quality is ranked.',
    }),
    missing_qc: presented(shareParameter('QC score outside it', 1), {
      help: 'The QC score of a security outside the Value Universe.',
      prominence: 'advanced',
    }),
  }),

  describe: ({ value_universe, missing_qc }) => ({
    title: 'Coverage scores',
    section: '2.5.1, 2.5.2',
    rule: `VC places a security in the parent by value score. QC places it by quality score in the Value Universe, the top ${exactPercent(value_universe)} of the parent by value, and is ${exactPercent(missing_qc)} outside it. Lower is better.`,
    formulas: [
      'VC = cumulative weight in the parent, in order of value score',
      'QC = cumulative weight in the Value Universe, in order of quality score',
    ],
  }),

  run(context, { value_universe, missing_qc }) {
    const { universe } = context;
    const [valueScore, qualityScore] = [context.column(SCORES.value), context.column(SCORES.quality)];
    const byValue = rankingBy(universe, valueScore);
    const valueUniverse = byValue.rows.slice(0, headLength(byValue, value_universe));
    const value = byRow(universe.size, [byValue]);
    const quality = byRow(universe.size, [ranking(universe, valueUniverse, numbersOf(qualityScore))]);
    const isInside = universe.ids.map((_, row) => quality.rank[row]! > 0);
    const qc = vectorOf(universe.size, (row) => (isInside[row] ? quality.cumulative[row]! : missing_qc));
    return {
      columns: [
        valueScore,
        numberColumn('value_rank', 'Value rank', 'integer', value.rank),
        keyedColumn(VC_SCORE, value.cumulative),
        column('in_value_universe', 'In Value Universe', 'boolean', isInside),
        qualityScore,
        numberColumn('quality_rank', 'Quality rank', 'integer', quality.rank),
        keyedColumn(QC_SCORE, qc),
      ],
      outputs: ['vc_score', 'qc_score'],
      charts: [
        {
          type: 'plane',
          title: 'Value against quality',
          x: 'value_score',
          y: 'quality_score',
          colour: 'in_value_universe',
          xMarkers: [],
          yMarkers: [],
        },
      ],
      detail: { parentSize: universe.size, valueUniverseSize: valueUniverse.length },
    };
  },

  explain(security, { parentSize, valueUniverseSize }) {
    const upTo = (rank: string, size: number): string =>
      `weight of ranks 1 to ${decimal(security.number(rank), 0)} of ${decimal(size, 0)}`;
    return {
      workings: [
        {
          label: 'VC score',
          formula: `${upTo('value_rank', parentSize)} by value score`,
          result: percent(security.number('vc_score'), 3),
        },
        {
          label: 'QC score',
          formula: security.flag('in_value_universe')
            ? `${upTo('quality_rank', valueUniverseSize)} in the Value Universe by quality score`
            : 'the score outside the Value Universe',
          result: percent(security.number('qc_score'), 3),
        },
      ],
    };
  },
});
