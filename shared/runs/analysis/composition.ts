/** What an index holds on one day, beside its parent. */
import { equalWeightBands } from '../../analytics/characteristics.ts';
import { type Measure, workingOf } from '../../analytics/measure.ts';
import { percent } from '../../core/format.ts';
import { isNumeric } from '../../core/formats.ts';
import { range } from '../../core/math/groups.ts';
import { sumAt } from '../../core/math/sum.ts';
import {
  type Column,
  type Field,
  findColumn,
  getColumn,
  numbersOf,
  type Table,
  tabulate,
} from '../../core/table.ts';
import {
  averageOf,
  type Characteristic,
  CONCENTRATION,
  FUNDAMENTALS,
} from '../../methodologies/general/measures.ts';
import { type Holdings, holdingsOf } from '../../review/measure.ts';
import type { Review } from '../../review/trace.ts';
import type { ReportSheet } from '../../schema/report.ts';
import { columnSpec } from '../../schema/tables/kinds.ts';
import { measureTable } from './measure-tables.ts';

export interface Composition extends Holdings {
  /** At least `security_id`, `name`, `country` and `sector`, by the rows of the weights. */
  readonly securities: Table;
  readonly parentWeights: Float64Array;
}

export const compositionOf = (review: Review): Composition => ({
  ...holdingsOf(review),
  securities: review.securities,
  parentWeights: numbersOf(getColumn(review.result, 'parent_weight')),
});

/** Against a name in lower case with its words joined by underscores, and any slash read as "to". */
const PRICE_RATIO = /^(p|price|ev|enterprise)_to_|^(p|ev)_(?!value$)|(^|_)p_?(to_)?[ebs](_|$)/;

/** Whether a column is a price over something, such as `pe`, `Price/Sales` or `ev_ebitda`, to judge by its name. */
export function isPriceRatio(name: string): boolean {
  const words = name.replace(/([a-z])([A-Z])/g, '$1 $2').replaceAll('/', ' to ');
  return PRICE_RATIO.test(words.toLowerCase().replace(/[^a-z\d]+/g, '_'));
}

/** The imported columns that hold a number. An import may keep a column under two names, and only the first counts. */
function numericColumns(imported: Table): Column[] {
  const numeric = imported.filter(
    ({ format, values }) => isNumeric(format) && values.some((value) => value !== null),
  );
  const isCopyOf = (first: Column, { name, values }: Column): boolean =>
    !columnSpec('universe', name) && first.values.every((value, row) => value === values[row]);
  return numeric.filter((each, place) => !numeric.slice(0, place).some((earlier) => isCopyOf(earlier, each)));
}

/** The fields that say which security a row is. */
export const identityFields = (securities: Table, names: readonly string[]): Field<number>[] =>
  names.map((name) => {
    const { label, format, values } = getColumn(securities, name);
    return [name, label, format, (row) => values[row] ?? null];
  });

/** The average of each numeric column that is not one of the usual ratios, by the column's name. */
export function furtherAverages(further: Table): [string, Characteristic][] {
  return numericColumns(further)
    .filter(({ name }) => !Object.hasOwn({ ...FUNDAMENTALS, ...CONCENTRATION }, name))
    .map(({ name, label, format }): [string, Characteristic] => [
      name,
      averageOf(name, label, format === 'integer' ? 'number' : format, isPriceRatio(name)),
    ]);
}

function characteristicsOf(further: Table): [string, Characteristic][] {
  return [...Object.entries(FUNDAMENTALS), ...furtherAverages(further), ...Object.entries(CONCENTRATION)];
}

/** The usual ratios, the average of each of the `further` columns, and concentration. */
export function characteristicsSheet(
  { weights, parentWeights, imported }: Composition,
  further = imported,
): ReportSheet {
  const rows = characteristicsOf(further);
  const sides = Object.entries({ index: weights, parent: parentWeights }).map(([name, each]) => ({
    name,
    label: name === 'index' ? 'Index' : 'Parent',
    holdings: { weights: each, imported },
  }));
  type Row = (typeof rows)[number];
  return {
    id: 'characteristics',
    title: 'Characteristics',
    notes:
      imported.length === 0
        ? ['This run was saved without its imported columns. Rerun it to get their averages.']
        : [],
    rowFormats: rows.map(([, { format }]) => format),
    columns: tabulate<Row>(rows, [
      ['measure', 'Key', 'text', ([name]) => name],
      ['label', 'Measure', 'text', ([, { label }]) => label],
      ...sides.map(({ name, label, holdings }): Field<Row> => [
        name,
        label,
        'number',
        ([, { of }]) => of(holdings),
      ]),
      ...sides.map(({ name, label, holdings }): Field<Row> => [
        `${name}_coverage`,
        `${label} weight with a value`,
        'percent',
        ([, { coverage }]) => coverage?.(holdings) ?? null,
      ]),
    ]),
    workings: Object.fromEntries(
      sides.map(({ name, holdings }) => [name, rows.map(([, measure]) => [workingOf(measure, holdings)])]),
    ),
  };
}

/** The two sides' weights in some rows, and the difference. */
function weightMeasures<Subject>(
  { weights, parentWeights }: Composition,
  rowsOf: (subject: Subject) => readonly number[],
): Record<'weight' | 'parent_weight' | 'active_weight', Measure<Subject>> {
  const weightIn = (label: string, side: Float64Array): Measure<Subject> => ({
    label,
    format: 'weight',
    formula: "the sum of its securities' weights",
    of: (subject) => sumAt(side, rowsOf(subject)),
  });
  return {
    weight: weightIn('Index weight', weights),
    parent_weight: weightIn('Parent weight', parentWeights),
    active_weight: {
      label: 'Active weight',
      format: 'weight',
      formula: 'index weight − parent weight',
      of: (subject) => sumAt(weights, rowsOf(subject)) - sumAt(parentWeights, rowsOf(subject)),
      numbers: (subject) =>
        [weights, parentWeights].map((side) => percent(sumAt(side, rowsOf(subject)), 4)).join(' − '),
    },
  };
}

const SIZE_BANDS = ['Largest', 'Large', 'Middle', 'Small', 'Smallest'];

export function sizesSheet(composition: Composition): ReportSheet {
  const { weights, parentWeights } = composition;
  const bandOf = equalWeightBands(parentWeights, parentWeights, SIZE_BANDS.length);
  const bands = SIZE_BANDS.map((label, band) => ({
    label,
    rows: range(bandOf.length).filter((row) => bandOf[row] === band),
  }));
  const held = (side: Float64Array, rows: readonly number[]): number =>
    rows.filter((row) => side[row]! > 0).length;
  return {
    id: 'sizes',
    title: 'Size distribution',
    notes: [
      'The parent is ranked by float cap and cut into five bands, each of about a fifth of its weight.',
    ],
    ...measureTable(
      bands,
      [['band', 'Size', 'text', ({ label }) => label]],
      weightMeasures<(typeof bands)[number]>(composition, ({ rows }) => rows),
      [
        ['constituents', 'Constituents', 'integer', ({ rows }) => held(weights, rows)],
        ['parent_securities', 'In the parent', 'integer', ({ rows }) => held(parentWeights, rows)],
      ],
    ),
  };
}

const ACTIVE_WEIGHTS_EACH_WAY = 10;

export function activeWeightsSheet(composition: Composition): ReportSheet {
  const { securities, weights, parentWeights } = composition;
  const active = weights.map((weight, row) => weight - parentWeights[row]!);
  const ranked = range(active.length).sort((a, b) => active[b]! - active[a]!);
  const rows = [
    ...ranked.filter((row) => active[row]! > 0).slice(0, ACTIVE_WEIGHTS_EACH_WAY),
    ...ranked.filter((row) => active[row]! < 0).slice(-ACTIVE_WEIGHTS_EACH_WAY),
  ];
  const { columns, workings } = measureTable(
    rows,
    identityFields(securities, ['security_id', 'name']),
    weightMeasures(composition, (row: number) => [row]),
    identityFields(securities, ['country', 'sector']),
  );
  return {
    id: 'active_weights',
    title: 'Largest active weights',
    columns,
    workings: { active_weight: workings.active_weight! },
  };
}

export const compositionSheets = (composition: Composition): [ReportSheet, ...ReportSheet[]] => [
  characteristicsSheet(composition),
  sizesSheet(composition),
  activeWeightsSheet(composition),
];

/** By row, the name of each security, or else its identifier. */
export function namesIn(table: Table): string[] {
  const names = findColumn(table, 'name')?.values;
  return getColumn(table, 'security_id').values.map((id, row) => String(names?.[row] || id));
}
