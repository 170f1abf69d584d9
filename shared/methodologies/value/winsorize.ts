import { z } from 'zod';
import { decimal, exactPercent, operand } from '../../core/format.ts';
import { clamp } from '../../core/math/compare.ts';
import { type WinsorLimits, winsorLimits } from '../../core/math/statistics.ts';
import { numbersOf, tabulate } from '../../core/table.ts';
import { keyedColumn } from '../../review/columns.ts';
import { defineStep } from '../../review/step.ts';
import { inputColumn } from '../../review/universe.ts';
import { presented, shareParameter } from '../../schema/parameters/parameter.ts';
import { winsorizedOf } from './columns.ts';
import { QUALITY_DESCRIPTORS } from './descriptors.ts';

function pulledIn(
  raw: Float64Array,
  limits: WinsorLimits | null,
): { winsorized: Float64Array; changed: number } {
  const winsorized = raw.slice();
  let changed = 0;
  for (let row = 0; limits && row < raw.length; row++) {
    if (!(raw[row]! < limits.low || raw[row]! > limits.high)) continue;
    winsorized[row] = clamp(raw[row]!, limits.low, limits.high);
    changed++;
  }
  return { winsorized, changed };
}

export const winsorizeStep = defineStep({
  type: 'winsorize',
  decides: QUALITY_DESCRIPTORS.map((each) => winsorizedOf(each).name),
  parameters: z.object({
    lower_tail: presented(shareParameter('Lower tail', 0.05, 0, 0.5), {
      help: 'This share of the securities, those with the lowest values, are raised to the value at that rank.',
    }),
    upper_tail: presented(shareParameter('Upper tail', 0.05, 0, 0.5), {
      help: 'This share of the securities, those with the highest values, are lowered to the value at that rank.',
    }),
  }),

  describe: ({ lower_tail, upper_tail }) => ({
    title: 'Winsorizing',
    section: '2.3.1',
    rule: `The lowest ${exactPercent(lower_tail)} and highest ${exactPercent(upper_tail)} of each quality variable are pulled in to the value at that rank, so that outliers do not set the mean. Missing values are not ranked.`,
    formulas: [
      'k = n × tail, rounded up',
      'winsorized = value held between the k-th smallest and the k-th largest',
    ],
  }),

  run({ universe }, { lower_tail, upper_tail }) {
    const variables = QUALITY_DESCRIPTORS.map(({ key, label }) => {
      const input = inputColumn(universe, key);
      const raw = numbersOf(input);
      const limits = winsorLimits(raw, lower_tail, upper_tail);
      const { winsorized, changed } = pulledIn(raw, limits);
      const output = keyedColumn(winsorizedOf({ key, label }, input.format), winsorized);
      return { key, label, input, output, limits, changed };
    });
    const limitsTable = tabulate(variables, [
      ['variable', 'Variable', 'text', ({ label }) => label],
      ['count', 'Securities', 'integer', ({ limits }) => limits?.count ?? 0],
      ['low_rank', 'Lower rank', 'integer', ({ limits }) => limits?.lowRank ?? null],
      ['low', 'Lower limit', 'ratio', ({ limits }) => limits?.low ?? null],
      ['high_rank', 'Upper rank', 'integer', ({ limits }) => limits?.highRank ?? null],
      ['high', 'Upper limit', 'ratio', ({ limits }) => limits?.high ?? null],
      ['changed', 'Pulled in', 'integer', ({ changed }) => changed],
    ]);
    return {
      columns: variables.flatMap(({ input, output }) => [input, output]),
      tables: [{ title: 'Limits', columns: limitsTable }],
      charts: variables.map(({ label, input, output }) => ({
        type: 'distribution',
        title: `${label}, before and after`,
        before: input.name,
        after: output.name,
      })),
      detail: Object.fromEntries(variables.map(({ key, limits }) => [key, limits])),
    };
  },

  explain: (security, detail) => ({
    workings: QUALITY_DESCRIPTORS.map(({ key, label }) => {
      const raw = security.number(key);
      const limits = detail[key];
      if (Number.isNaN(raw) || !limits) return { label, result: 'missing' };
      return {
        label,
        formula: `${operand(raw)} held between ${operand(limits.low)} and ${operand(limits.high)}`,
        result: decimal(security.number(`${key}_winsorized`), 4),
      };
    }),
  }),
});
