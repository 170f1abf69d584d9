import { z } from 'zod';
import { decimal, exactPercent, formatCell, percent } from '../../core/format.ts';
import { reaches } from '../../core/math/compare.ts';
import { range } from '../../core/math/groups.ts';
import { column, numberColumn } from '../../core/table.ts';
import { keyedColumn } from '../../review/columns.ts';
import { byRow, ranking } from '../../review/ranking.ts';
import { defineStep } from '../../review/step.ts';
import { inputColumn } from '../../review/universe.ts';
import { presented, shareParameter } from '../../schema/parameters/parameter.ts';
import { SIZE_MULTIPLE } from './columns.ts';

export const sizeMinimumStep = defineStep({
  type: 'size_minimum',
  decides: ['size_multiple', 'meets_minimum'],
  parameters: z.object({
    coverage: presented(shareParameter('Coverage of the parent', 0.9, 0.001), {
      help: 'The size minimum is the float cap of the security at which the parent, largest first, reaches this coverage.',
      prominence: 'main',
    }),
  }),

  describe: ({ coverage }) => ({
    title: 'Size minimum',
    section: '2.2',
    rule: `The whole parent, screened or not, is ranked by float cap. The minimum is the float cap of the security at which coverage reaches ${exactPercent(coverage)}.`,
    formulas: ['size multiple = float cap / the minimum'],
  }),

  run({ universe }, { coverage }) {
    const bySize = ranking(universe, range(universe.size));
    const row = bySize.rows.at(bySize.cumulative.findIndex((covered) => reaches(covered, coverage)))!;
    const minimum = universe.floatCaps[row]!;
    const { rank, cumulative } = byRow(universe.size, [bySize]);
    return {
      columns: [
        inputColumn(universe, 'float_cap'),
        numberColumn('size_rank', 'Rank by size', 'integer', rank),
        numberColumn('size_coverage', 'Cumulative coverage', 'percent', cumulative),
        keyedColumn(
          SIZE_MULTIPLE,
          universe.floatCaps.map((cap) => cap / minimum),
        ),
        column(
          'meets_minimum',
          'Meets the minimum',
          'boolean',
          Array.from(universe.floatCaps, (cap) => reaches(cap / minimum, 1)),
        ),
      ],
      outputs: ['size_multiple'],
      charts: [
        {
          type: 'plane',
          title: 'Size curve',
          x: 'size_coverage',
          y: 'float_cap',
          colour: 'meets_minimum',
          isLogarithmic: true,
          xMarkers: [{ label: exactPercent(coverage), value: coverage }],
          yMarkers: [{ label: `Minimum ${formatCell(minimum, 'amount')}`, value: minimum }],
        },
      ],
      detail: { minimum, setBy: universe.ids[row]!, covered: cumulative[row]! },
    };
  },

  explain: (security, { minimum, setBy, covered }) => ({
    workings: [
      {
        label: `The minimum, set by ${setBy} at ${percent(covered)} coverage`,
        result: formatCell(minimum, 'amount'),
      },
      {
        label: 'Size multiple',
        formula: 'float cap / the minimum',
        numbers: `${formatCell(security.number('float_cap'), 'amount')} / ${formatCell(minimum, 'amount')}`,
        result: decimal(security.number('size_multiple'), 3),
      },
    ],
  }),
});
