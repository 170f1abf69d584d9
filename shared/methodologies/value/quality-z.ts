import { z } from 'zod';
import { range } from '../../core/math/groups.ts';
import { zScores } from '../../core/math/statistics.ts';
import { numbersOf } from '../../core/table.ts';
import { keyedColumn } from '../../review/columns.ts';
import { defineStep } from '../../review/step.ts';
import { momentsIn, momentsTable, zScoreGroup, zWorking } from '../../review/zscore.ts';
import { winsorizedOf, zScoreOf } from './columns.ts';
import { QUALITY_DESCRIPTORS } from './descriptors.ts';

export const qualityZStep = defineStep({
  type: 'quality_z',
  decides: QUALITY_DESCRIPTORS.map((each) => zScoreOf(each).name),
  parameters: z.object({}),
  sharedGroups: [zScoreGroup],

  describe: () => ({
    title: 'Quality z-scores',
    section: '2.3.2',
    rule: 'Each winsorized variable is standardized across the parent. More debt and more variable earnings are worse, so their signs are reversed.',
    formulas: ['return on equity: z = (x − μ) / σ', 'debt to equity, earnings variability: z = −(x − μ) / σ'],
  }),

  run(context) {
    const everyone = range(context.universe.size);
    const variables = QUALITY_DESCRIPTORS.map(({ key, label, sign }) => {
      const input = context.column(winsorizedOf({ key, label }));
      const values = numbersOf(input);
      const moments = momentsIn(context, values, everyone);
      const scores = zScores(values, everyone, moments, sign);
      return { key, label, moments, input, output: keyedColumn(zScoreOf({ key, label }), scores) };
    });
    const statistics = variables.map(({ label, moments }) => [label, moments] as const);
    return {
      columns: variables.flatMap(({ input, output }) => [input, output]),
      tables: [{ title: 'Statistics', columns: momentsTable('Variable', statistics) }],
      charts: variables.map(({ output }) => ({
        type: 'by-sector',
        title: `${output.label} by sector`,
        column: output.name,
      })),
      detail: Object.fromEntries(variables.map(({ key, moments }) => [key, moments])),
    };
  },

  explain: (security, detail) => ({
    workings: QUALITY_DESCRIPTORS.map(({ key, label, sign }) => {
      const value = security.number(`${key}_winsorized`);
      const moments = detail[key];
      if (Number.isNaN(value) || !moments) return { label: `${label} z`, result: 'missing' };
      return zWorking(`${label} z`, value, moments, security.number(`${key}_z`), sign);
    }),
  }),
});
