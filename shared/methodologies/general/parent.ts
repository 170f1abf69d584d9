import { z } from 'zod';
import { formatCell, percent } from '../../core/format.ts';
import { sum } from '../../core/math/sum.ts';
import { keyedColumn, PARENT_WEIGHT } from '../../review/columns.ts';
import { defineStep } from '../../review/step.ts';
import { inputColumn } from '../../review/universe.ts';

export const parentStep = defineStep({
  type: 'parent',
  decides: ['parent_weight'],
  parameters: z.object({}),

  describe: () => ({
    title: 'Parent universe',
    section: '2.1',
    rule: 'Every security of the parent index is a candidate, weighted by its free-float market value.',
    formulas: ['parent weight = float cap / sum of all float caps'],
  }),

  run: ({ universe }) => ({
    columns: [inputColumn(universe, 'float_cap'), keyedColumn(PARENT_WEIGHT, universe.parentWeights)],
    outputs: ['parent_weight'],
    charts: [
      { type: 'weights', title: 'Weight by country', by: 'country', columns: ['parent_weight'] },
      { type: 'weights', title: 'Weight by sector', by: 'sector', columns: ['parent_weight'] },
    ],
    detail: { totalFloatCap: sum(universe.floatCaps) },
  }),

  explain: (security, { totalFloatCap }) => ({
    workings: [
      {
        label: 'Parent weight',
        formula: 'float cap / sum of all float caps',
        numbers: `${formatCell(security.number('float_cap'), 'amount')} / ${formatCell(totalFloatCap, 'amount')}`,
        result: percent(security.number('parent_weight'), 4),
      },
    ],
  }),
});
