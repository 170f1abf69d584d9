import { z } from 'zod';
import { exact, figure, percent } from '../../core/format.ts';
import { inputRows } from '../../core/input-rows.ts';
import { exceeds } from '../../core/math/compare.ts';
import { groupRows, range } from '../../core/math/groups.ts';
import { sum, sumAt } from '../../core/math/sum.ts';
import { numberColumn, tabulate } from '../../core/table.ts';
import { holds } from '../../optimize/capping/bounds.ts';
import { limitConcentration, type Limits } from '../../optimize/capping/concentration.ts';
import { bindingOf, NEAR } from '../../review/binding.ts';
import { keyedColumn, WEIGHT_BEFORE } from '../../review/columns.ts';
import { type DeclaredBound, totalsByKey, USUAL_DECIMALS } from '../../review/declared-bounds.ts';
import { scaledByGroup } from '../../review/reweighting.ts';
import { defineStep } from '../../review/step.ts';
import type { Universe } from '../../review/universe.ts';
import {
  booleanParameter,
  choiceParameter,
  numberParameter,
  presented,
  shareParameter,
} from '../../schema/parameters/parameter.ts';

const parameters = z.object({
  rule: choiceParameter({
    label: 'Rule',
    choices: { '25/50': '25/50', '10/40': '10/40', '20/35': '20/35', own: 'The limits below' },
    default: '25/50',
    help: 'The limit on one issuer and the limit on the large issuers together, in percent.',
  }),
  max: presented(shareParameter('Own limit: an issuer', 0.25, 0.001), {
    onlyWhen: ['rule', 'own'],
    help: 'The most that one issuer may weigh.',
  }),
  large: presented(shareParameter('Own limit: large is above', 0.05, 0.001), {
    onlyWhen: ['rule', 'own'],
    help: 'An issuer above this weight counts as large.',
  }),
  large_total: presented(shareParameter('Own limit: the large together', 0.5, 0.001), {
    onlyWhen: ['rule', 'own'],
    help: 'The most that the large issuers may weigh together.',
  }),
  buffer: numberParameter({
    label: 'Buffer under the limits',
    unit: 'percent',
    min: 0,
    max: 0.9,
    default: 0.1,
    reading: true,
    help: 'The limits are lowered by this part of themselves, to leave room for prices to move.',
    prominence: 'main',
  }),
  multiple: numberParameter({
    label: 'An issuer rises to at most',
    unit: 'times',
    min: 1,
    max: 1000,
    default: 4,
    reading: true,
    help: 'No issuer is raised to more than this multiple of its weight before the step, unless the limits cannot otherwise be met.',
    prominence: 'advanced',
  }),
  floor: booleanParameter({
    label: 'None falls below the smallest',
    default: true,
    reading: true,
    help: 'Whether no issuer may be cut below the weight of the smallest one before the step.',
    prominence: 'advanced',
  }),
});

/** Under 20/35 two issuers above 20% would pass 35% together, so only the largest can be. */
const RULES = {
  '25/50': { max: 0.25, large: 0.05, largeTotal: 0.5 },
  '10/40': { max: 0.1, large: 0.05, largeTotal: 0.4 },
  '20/35': { max: 0.35, large: 0.2, largeTotal: 0.35 },
};

const legalLimits = ({ rule, max, large, large_total }: z.output<typeof parameters>): Limits =>
  rule === 'own' ? { max, large, largeTotal: large_total } : RULES[rule];

const LARGE_TOGETHER = 'The large issuers together';

function boundsFor({ issuers }: Universe, { max, large, largeTotal }: Limits): DeclaredBound[] {
  const byIssuer = (weights: Float64Array): number[] => [...totalsByKey(issuers, weights).values()];
  return [
    {
      dimension: 'other',
      key: 'The largest issuer',
      max,
      measure: (weights) => byIssuer(weights).reduce((a, b) => Math.max(a, b)),
    },
    {
      dimension: 'other',
      key: LARGE_TOGETHER,
      max: largeTotal,
      measure: (weights) => sum(byIssuer(weights).filter((weight) => !holds(weight / large, USUAL_DECIMALS))),
    },
  ];
}

export const concentrationStep = defineStep({
  type: 'concentration',
  decides: ['limited_weight'],
  parameters,

  conflict: ({ rule, max, large }) =>
    rule === 'own' && large > max
      ? "the weight above which an issuer is large must not be above an issuer's limit"
      : null,

  describe(settings) {
    const { max, large, largeTotal } = legalLimits(settings);
    const name = settings.rule === 'own' ? `${exact(max * 100)}/${exact(largeTotal * 100)}` : settings.rule;
    const less = (limit: number): string => `${figure(limit * (1 - settings.buffer) * 100, 6)}%`;
    return {
      title: 'Issuer limits',
      section: '2.5',
      rule: `The ${name} rule, less a buffer: no issuer is above ${less(max)}, and those above ${less(large)} are at most ${less(largeTotal)} together. Securities keep their shares within an issuer.`,
      formulas: [
        `minimize Σ (issuer weight after − before)², with none above ${exact(settings.multiple)} times its weight before`,
      ],
    };
  },

  run(context, settings) {
    const { universe, weights: before } = context;
    const issuers = [
      ...groupRows(
        universe.issuers,
        range(universe.size).filter((row) => before[row]! > 0),
      ),
    ]
      .map(([issuer, rows]) => ({ issuer, rows, weight: sumAt(before, rows) }))
      .sort((a, b) => b.weight - a.weight);
    const { weights: limited, ...used } = limitConcentration(
      issuers.map(({ weight }) => weight),
      legalLimits(settings),
      { ...settings, hasFloor: settings.floor },
    );

    const { weights, groupBefore, groupAfter } = scaledByGroup(before, issuers, limited);
    const { max, large } = used.limits;
    return {
      weights,
      declares: { bounds: boundsFor(universe, used.limits), decimals: USUAL_DECIMALS },
      warnings: [
        used.buffer < settings.buffer &&
          `With only ${issuers.length} issuers, the buffer under the issuer limits is shrunk to ${percent(used.buffer)}.`,
        used.multiple > settings.multiple &&
          `To meet the issuer limits, an issuer may rise to ${exact(used.multiple)} times its weight.`,
      ].flatMap((message) => (message ? [{ message }] : [])),
      columns: [
        keyedColumn(WEIGHT_BEFORE, before),
        numberColumn('issuer_before', 'Issuer before', 'weight', groupBefore),
        numberColumn('issuer_after', 'Issuer after', 'weight', groupAfter),
        numberColumn('limited_weight', 'Weight after', 'weight', weights),
      ],
      tables: [
        {
          title: 'Issuers',
          columns: tabulate(range(issuers.length), [
            ['issuer_id', 'Issuer', 'text', (i) => issuers[i]!.issuer],
            ['before', 'Before', 'weight', (i) => issuers[i]!.weight],
            ['after', 'After', 'weight', (i) => limited[i]!],
            ['is_large', 'Large', 'boolean', (i) => exceeds(limited[i]!, large)],
          ]),
        },
      ],
      charts: [
        {
          type: 'weights',
          title: 'Largest issuers against the limits',
          by: 'issuer',
          columns: ['weight_before', 'limited_weight'],
          markers: [
            { label: `Large ${percent(large)}`, value: large },
            { label: `Maximum ${percent(max)}`, value: max },
          ],
        },
      ],
      detail: { ...used, largeTotal: sum(limited.filter((weight) => exceeds(weight, large))) },
    };
  },

  explain(security, { limits, largeTotal }) {
    const [before, after] = [security.number('weight_before'), security.number('limited_weight')];
    if (before === 0) return { verdict: 'It has no weight to limit.' };
    const [issuerBefore, issuerAfter] = [security.number('issuer_before'), security.number('issuer_after')];
    return {
      verdict: exceeds(issuerAfter, limits.large)
        ? `A large issuer, which may have ${percent(limits.max)}.`
        : `Its issuer is at or under ${percent(limits.large)}.`,
      workings: [
        {
          label: LARGE_TOGETHER,
          result: `${percent(largeTotal)} against ${percent(limits.largeTotal)}`,
        },
        {
          label: 'Weight after',
          formula: 'weight × issuer after / issuer before',
          numbers: `${percent(before, 4)} × ${percent(issuerAfter, 4)} / ${percent(issuerBefore, 4)}`,
          result: percent(after, 4),
        },
      ],
      moves: after === before ? [] : [{ label: 'Issuer limits', change: after - before }],
    };
  },

  bindings: ({ tables, detail: { limits, largeTotal } }) => [
    ...bindingOf(LARGE_TOGETHER, 'max', largeTotal, limits.largeTotal),
    ...inputRows('issuers', tables[0]?.columns).flatMap((row) => {
      const weight = row.number('after')!;
      const bound = weight > limits.large * (1 + NEAR) ? limits.max : limits.large;
      return bindingOf(`Issuer ${row.text('issuer_id')!} maximum`, 'max', weight, bound);
    }),
  ],
});
