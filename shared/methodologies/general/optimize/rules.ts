/** The step's parameters as limits on the weights, from the most important to the least. */
import { exact, exactPercent } from '../../../core/format.ts';
import type { Format } from '../../../core/formats.ts';
import { groupRows, range, rowsWhere } from '../../../core/math/groups.ts';
import { dot } from '../../../core/math/matrices.ts';
import { sum, sumAt } from '../../../core/math/sum.ts';
import type { Dimension } from '../../../optimize/capping/bounds.ts';
import type { Limit } from '../../../optimize/portfolio/problem.ts';
import { withOwnBounds } from '../../../review/own-bounds.ts';
import { numericInput, rowsBy } from '../../../review/reweighting.ts';
import type { StepContext } from '../../../review/step.ts';
import { keysOf } from '../../../review/universe.ts';
import { exposureValues, parseExposureLimit } from './exposures.ts';
import { NO_MULTIPLE, type OptimizeSettings } from './parameters.ts';

/** With 'other', the key says in words what is limited. */
export type NamedLimit = Limit & {
  readonly dimension: Dimension | 'other';
  readonly key: string;
  readonly format: Format;
};

export interface NamedRule {
  /** As it reads in a sentence: "the sector band of 2%". */
  readonly name: string;
  readonly limits: readonly NamedLimit[];
  readonly warnings?: readonly string[];
}

type Range = (parentWeight: number) => { readonly min: number; readonly max: number };

const atMost =
  (max: number): Range =>
  () => ({ min: -Infinity, max });

const around =
  (band: number): Range =>
  (parent) => ({
    min: parent > band ? parent - band : -Infinity,
    max: parent + band,
  });

/** A limit for each group. A group with nothing selected keeps only a minimum, which it then cannot meet. */
function groupLimits(
  { universe, selected }: StepContext,
  dimension: NamedLimit['dimension'],
  groups: ReadonlyMap<string, readonly number[]>,
  rangeFor: Range,
): NamedLimit[] {
  return [...groups].flatMap(([key, rows]): NamedLimit[] => {
    const members = rows.filter((row) => selected[row]);
    const { min, max } = rangeFor(sumAt(universe.parentWeights, rows));
    return members.length > 0 || min > 0
      ? [{ kind: 'linear', dimension, key, format: 'weight', members, min, max }]
      : [];
  });
}

/** The limits on groups that apply, in words and without the data. */
function groupRules(settings: OptimizeSettings): { name: string; by: Dimension | 'other'; range: Range }[] {
  const { security_multiple: multiple, group_by: column } = settings;
  const rule = (
    label: string,
    by: Dimension | 'other',
    value: number,
    range: (value: number) => Range,
  ): ReturnType<typeof groupRules> =>
    value < 1 ? [{ name: `the ${label} of ${exactPercent(value)}`, by, range: range(value) }] : [];
  return [
    ...rule('security maximum', 'security', settings.security_max, atMost),
    ...rule('issuer maximum', 'issuer', settings.issuer_max, atMost),
    ...(multiple < NO_MULTIPLE
      ? [
          {
            name: `the maximum of ${exact(multiple)} times the parent weight`,
            by: 'security' as const,
            range: (parent: number) => ({ min: -Infinity, max: parent * multiple }),
          },
        ]
      : []),
    ...rule(`${column} maximum`, 'other', settings.group_max, atMost),
    ...rule('country band', 'country', settings.country_band, around),
    ...rule('sector band', 'sector', settings.sector_band, around),
    ...rule(`${column} band`, 'other', settings.group_band, around),
  ];
}

const trackingErrorName = (max: number): string => `the tracking error maximum of ${exactPercent(max)}`;
const turnoverName = (max: number): string => `the turnover maximum of ${exactPercent(max)}`;

/** Every limit that is set, in words. */
export const ruleNames = (settings: OptimizeSettings): string[] => [
  ...groupRules(settings).map(({ name }) => name),
  ...settings.bounds,
  ...settings.exposures,
  ...(settings.tracking_error_max < 1 ? [trackingErrorName(settings.tracking_error_max)] : []),
  ...(settings.turnover_max < 1 ? [turnoverName(settings.turnover_max)] : []),
];

function ownBoundRule({ universe, selected }: StepContext, entry: string): NamedRule {
  const rows = rowsWhere(selected);
  const { groups, warnings } = withOwnBounds([], universe, rows, [entry]);
  return {
    name: `the bound ${entry}`,
    warnings: warnings.map(({ message }) => message),
    limits: groups.map(({ dimension, key, members, min, max }) => ({
      kind: 'linear',
      dimension,
      key,
      format: 'weight',
      members: members.map((position) => rows[position]!),
      min: min > 0 ? min : -Infinity,
      max: max < 1 ? max : Infinity,
    })),
  };
}

function exposureRule(context: StepContext, entry: string): NamedRule {
  const { universe, selected } = context;
  const { column: name, side, multiple, offset } = parseExposureLimit(entry)!;
  const { column } = numericInput(context, name, 'Optimize');
  const { values, warnings } = exposureValues(column, universe);
  const members = rowsWhere(selected);
  const limit: NamedLimit = {
    kind: 'linear',
    dimension: 'other',
    key: `Exposure to ${column.label}`,
    format: column.format === 'integer' ? 'number' : column.format,
    members,
    coefficients: members.map((row) => values[row]!),
    min: -Infinity,
    max: Infinity,
    [side]: multiple * dot(values, universe.parentWeights) + offset,
  };
  return { name: `the limit ${entry}`, limits: [limit], warnings };
}

function trackingErrorRule(max: number): NamedRule {
  const limit = {
    kind: 'tracking_error',
    dimension: 'other',
    key: 'Tracking error',
    format: 'percent',
    max,
  } as const;
  return { name: trackingErrorName(max), limits: [limit] };
}

function turnoverRule({ current }: StepContext, max: number): NamedRule {
  const name = turnoverName(max);
  if (!current)
    return { name, limits: [], warnings: [`There are no current weights, so ${name} does not apply.`] };
  const departed = sum(current.departed.map(({ weight }) => weight));
  return {
    name,
    limits: [
      {
        kind: 'turnover',
        dimension: 'other',
        key: 'Turnover',
        format: 'percent',
        current: current.weights,
        departed,
        max,
      },
    ],
  };
}

export function rulesOf(context: StepContext, settings: OptimizeSettings): NamedRule[] {
  const { universe } = context;
  const { group_by: column, tracking_error_max: trackingError, turnover_max: turnover } = settings;
  const groupsBy = (by: Dimension | 'other'): ReadonlyMap<string, number[]> =>
    by === 'other'
      ? new Map(
          [...rowsBy(context, column, range(universe.size))].map(([key, rows]) => [
            `${column} ${key || 'not given'}`,
            rows,
          ]),
        )
      : groupRows(keysOf(universe, by));
  return [
    ...settings.bounds.map((entry) => ownBoundRule(context, entry)),
    ...groupRules(settings).map(({ name, by, range }) => ({
      name,
      limits: groupLimits(context, by, groupsBy(by), range),
    })),
    ...settings.exposures.map((entry) => exposureRule(context, entry)),
    ...(trackingError < 1 ? [trackingErrorRule(trackingError)] : []),
    ...(turnover < 1 ? [turnoverRule(context, turnover)] : []),
  ];
}
