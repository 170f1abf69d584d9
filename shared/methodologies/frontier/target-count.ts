import { InputError } from '../../core/errors.ts';
import { decimal, figure, securities } from '../../core/format.ts';
import { range, rowsWhere } from '../../core/math/groups.ts';
import { column, numberColumn, numbersOf, tabulate } from '../../core/table.ts';
import { incumbentsOf } from '../../review/incumbents.ts';
import { rankRows } from '../../review/ranking.ts';
import { defineStep } from '../../review/step.ts';
import { SIZE_MULTIPLE } from './columns.ts';
import { countParameters, prioritiesFor } from './tiers.ts';

export const targetCountStep = defineStep({
  type: 'target_count',
  decides: ['selected', 'size_multiple', 'tier'],
  parameters: countParameters,

  conflict: ({ min, max, keep, keep_when_short }) =>
    min > max
      ? `the fewest constituents (${min}) must not be more than the most (${max})`
      : keep_when_short > keep
        ? 'when the index is short, a constituent must not need a larger size than it does otherwise'
        : null,

  describe: ({ min, max, keep, quarterly }) => ({
    title: 'Count and tiers',
    section: '2.3, 3.1.4, 3.2.2',
    rule: `Eligible securities that meet the size minimum are counted, and constituents from ${figure(keep, 3)} times it. From ${min} to ${max}, all are taken; otherwise tiers of priority fill the nearer number, largest first. A quarterly review only adds those above ${figure(quarterly, 3)} times the minimum.`,
    formulas: [],
  }),

  run(context, settings) {
    const { universe, kind } = context;
    const multiple = context.column(SIZE_MULTIPLE);
    const [multiples, incumbents] = [numbersOf(multiple), incumbentsOf(context)];
    const candidates = range(universe.size).map((row) => ({
      isEligible: context.selected[row]!,
      isIncumbent: incumbents[row]! && context.allowed[row]!,
      multiple: multiples[row]!,
    }));
    const { tiers, places, counted } = prioritiesFor(kind, candidates, settings);
    const tierOf = candidates.map((each) => tiers.findIndex(({ admits }) => admits(each)));
    const queue = rankRows(universe, rowsWhere(tierOf.map((at) => at >= 0))).sort(
      (a, b) => tierOf[a]! - tierOf[b]!,
    );
    if (queue.length === 0) throw new InputError('No security can be selected.');

    const order = new Float64Array(universe.size).fill(NaN);
    queue.forEach((row, i) => (order[row] = i + 1));
    const selected = Array.from(order, (place) => place <= places);
    const names = tierOf.map((at) => (at < 0 ? null : `Tier ${at + 1}: ${tiers[at]!.label.toLowerCase()}`));
    const tooSmall =
      counted === null ? 'Eligible, but not added at this kind of review' : 'Eligible, but too small';
    const reasons = names.map((name, row) => {
      if (name === null) return context.selected[row] ? tooSmall : null;
      return selected[row] ? name : `${name}, but all ${places} places were taken`;
    });

    const isShort = counted !== null && queue.length < settings.min;
    return {
      selected,
      reasons,
      warnings: isShort
        ? [
            {
              message: `Only ${securities(queue.length)} can be selected, fewer than the ${settings.min} that the index should have. All are taken.`,
            },
          ]
        : [],
      columns: [
        column('selected', 'Selected', 'boolean', selected),
        column('tier', 'Tier', 'text', names),
        numberColumn('pick_order', 'Place in the queue', 'integer', order),
        multiple,
        column('is_current', 'Constituent', 'boolean', incumbents),
      ],
      outputs: ['selected'],
      tables: [
        {
          title: 'Tiers',
          columns: tabulate(range(tiers.length), [
            ['tier', 'Tier', 'integer', (at) => at + 1],
            ['rule', 'Admits', 'text', (at) => tiers[at]!.label],
            ['securities', 'Securities', 'integer', (at) => queue.filter((row) => tierOf[row] === at).length],
            [
              'selected',
              'Selected',
              'integer',
              (at) => queue.filter((row) => tierOf[row] === at && selected[row]).length,
            ],
          ]),
        },
      ],
      charts: [
        {
          type: 'plane',
          title: 'The queue, by tier',
          x: 'pick_order',
          y: 'size_multiple',
          colour: 'tier',
          isLogarithmic: true,
          xMarkers: counted === null ? [] : [{ label: `${places} places`, value: places }],
          yMarkers: [{ label: 'Minimum', value: 1 }],
        },
      ],
      detail: { counted, places: counted === null ? null : places },
    };
  },

  explain(security, { counted, places }, { min, max }) {
    const tier = security.text('tier');
    return {
      verdict: tier ? `${tier}.` : 'In no tier.',
      workings: [
        ...(counted === null
          ? []
          : [{ label: 'Securities counted', result: `${counted} against ${min} to ${max}` }]),
        ...(tier && places !== null
          ? [
              {
                label: 'Place in the queue',
                result: `${decimal(security.number('pick_order'), 0)} for ${places} places`,
              },
            ]
          : []),
      ],
    };
  },
});
