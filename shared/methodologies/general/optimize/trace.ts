/** What the step records of its optimum: the limits with their costs, and each security's margin. */
import { predictRisk } from '../../../analytics/risk/decomposition.ts';
import type { RiskModel } from '../../../analytics/risk/model.ts';
import { formatCell } from '../../../core/format.ts';
import { type Format, isFraction } from '../../../core/formats.ts';
import { column, numberColumn, type Table, tabulate, type TitledTable } from '../../../core/table.ts';
import { constraintLabel, groupLabel } from '../../../optimize/capping/bounds.ts';
import type { LimitState, Reasoning } from '../../../optimize/portfolio/costs.ts';
import { isOnOneSecurity } from '../../../optimize/portfolio/problem.ts';
import type { OptimizeSettings } from './parameters.ts';
import type { NamedLimit } from './rules.ts';

type ObjectiveKind = OptimizeSettings['objective'];

export const FIGURES: Readonly<Record<ObjectiveKind, { readonly noun: string; readonly format: Format }>> = {
  min_variance: { noun: 'volatility', format: 'return' },
  min_tracking_error: { noun: 'tracking error', format: 'return' },
  max_score: { noun: 'score', format: 'number' },
};

export const CHARGES = {
  groups: 'Charge of its groups',
  exposures: 'Charge of the exposures',
  tracking_error: 'Charge of the tracking error',
  turnover: 'Charge of the turnover',
} as const;

type StatedLimit = LimitState & { readonly limit: NamedLimit };

const boundOf = ({ limit, side }: StatedLimit): number =>
  side === 'min' && 'min' in limit ? limit.min : limit.max;

/** Shares are shown as percentages, unless an exposure stands among them. */
const sharedFormat = (stated: readonly StatedLimit[]): Format =>
  stated.every(({ limit }) => isFraction(limit.format)) ? 'weight' : 'number';

/** A limit on a share is loosened by one percentage point, and one on a score or a ratio by 0.01. */
const USUAL_STEP = 0.01;

/** The limits that are reached, dearest first. */
export function bindingTable(stated: readonly StatedLimit[], kind: ObjectiveKind): TitledTable {
  const { noun, format } = FIGURES[kind];
  const binding = stated.filter(({ side }) => side).sort((a, b) => b.cost - a.cost);
  const [names, bounds, costs] = tabulate(binding, [
    ['limit', 'Limit', 'text', ({ limit, side }) => constraintLabel(limit, side!)],
    ['bound', 'Set at', sharedFormat(binding), boundOf],
    ['cost', `Cost in ${noun}`, format, ({ cost }) => cost * USUAL_STEP],
  ]);
  const definition = `How much the ${noun} would improve, at the margin, for each percentage point (0.01) by which the limit were loosened.`;
  return { id: 'binding', title: 'Limits that bind', columns: [names!, bounds!, { ...costs!, definition }] };
}

/** Limits on one security are among the securities' columns, and issuers are many, so only those that bind are listed. */
export function limitsTable(stated: readonly StatedLimit[]): TitledTable {
  const finite = (bound: number): number | null => (Number.isFinite(bound) ? bound : null);
  const shown = stated.filter(
    ({ limit, side }) => limit.dimension !== 'security' && (side ?? limit.dimension !== 'issuer'),
  );
  const format = sharedFormat(shown);
  return {
    id: 'limits',
    title: 'Limits',
    columns: tabulate(shown, [
      ['limit', 'Limit on', 'text', ({ limit }) => groupLabel(limit)],
      ['min', 'Minimum', format, ({ limit }) => ('min' in limit ? finite(limit.min) : null)],
      ['value', 'Index', format, ({ value }) => value],
      ['max', 'Maximum', format, ({ limit }) => finite(limit.max)],
      ['binds', 'Binds', 'boolean', ({ side }) => side !== null],
    ]),
  };
}

export function riskTable(
  model: RiskModel,
  weights: Float64Array,
  parent: Float64Array,
  basis: string,
): TitledTable {
  const { volatility, parentVolatility, trackingError, beta } = predictRisk(model, weights, parent);
  return {
    id: 'risk',
    title: 'Predicted risk',
    columns: [
      numberColumn('volatility', 'Volatility', 'percent', [volatility.total]),
      numberColumn('parent_volatility', "Parent's volatility", 'percent', [parentVolatility]),
      numberColumn('tracking_error', 'Tracking error', 'percent', [trackingError.total]),
      numberColumn('beta', 'Beta', 'score', [beta]),
      column('model', 'Model', 'text', [basis]),
    ],
  };
}

/** By security, the limit of its own that holds it, if one does. */
export function ownLimits(stated: readonly StatedLimit[], size: number): (string | null)[] {
  const held = new Array<string | null>(size).fill(null);
  for (const each of stated) {
    if (each.side && isOnOneSecurity(each.limit))
      held[each.limit.members[0]] ??=
        `${each.side === 'max' ? 'maximum' : 'minimum'} of ${formatCell(boundOf(each), 'weight')}`;
  }
  return held;
}

/** Empty for a security that is not selected. For a score the sign is turned back, so that higher is better. */
export function marginColumns(
  { marginal, charges, excess, hurdle }: Reasoning,
  kind: ObjectiveKind,
  selected: readonly boolean[],
  held: readonly (string | null)[],
): Table {
  const { noun, format } = FIGURES[kind];
  const sign = kind === 'max_score' ? -1 : 1;
  const ofSelected = (
    name: string,
    label: string,
    values: Float64Array,
    definition: string,
  ): Table[number] => ({
    ...numberColumn(
      name,
      label,
      format,
      values.map((value, row) => (selected[row] ? sign * value : NaN)),
    ),
    definition,
  });
  return [
    ofSelected(
      'marginal',
      `Marginal ${noun}`,
      marginal,
      `How the index's ${noun} changes with the security's weight.`,
    ),
    ...Object.entries(CHARGES).flatMap(([name, label]) => {
      const values = charges[name as keyof typeof CHARGES];
      const definition = 'What the limits of this kind that bind add to the marginal figure.';
      return values.some(Boolean) ? [ofSelected(`${name}_charge`, label, values, definition)] : [];
    }),
    ofSelected(
      'net_marginal',
      'With the charges',
      excess.map((value) => value + (hurdle ?? NaN)),
      'The marginal figure plus the charges. It is the same for every security that is between its own limits.',
    ),
    column('held_by', 'Held at its', 'text', held),
  ];
}
