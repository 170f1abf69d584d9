/** The blocks of an overview that say what an index holds. */
import { groupRows, range } from '../../core/math/groups.ts';
import { sumAt } from '../../core/math/sum.ts';
import { countryName, isCountryCode } from '../../core/reference/countries.ts';
import {
  column,
  type Field,
  findColumn,
  getColumn,
  pickRows,
  rowCount,
  tabulate,
  textsOf,
} from '../../core/table.ts';
import type { OverviewBlock } from '../../schema/report.ts';
import {
  activeWeightsSheet,
  characteristicsSheet,
  type Composition,
  identityFields,
  namesIn,
  sizesSheet,
} from './composition.ts';
import { hasValues, relabelled } from './overview.ts';

const MOST_ROWS = 10;
const MOST_BARS = 12;

/** An index of levels has no parent. */
type Held = Pick<Composition, 'securities' | 'weights'> & Partial<Pick<Composition, 'parentWeights'>>;

function weightFields<Subject>(
  { weights, parentWeights }: Held,
  rowsOf: (subject: Subject) => readonly number[],
): Field<Subject>[] {
  const field = (name: string, label: string, side: Float64Array): Field<Subject> => [
    name,
    label,
    'percent',
    (subject) => sumAt(side, rowsOf(subject)),
  ];
  const own = field('weight', 'Index', weights);
  return parentWeights ? [own, field('parent_weight', 'Parent', parentWeights)] : [own];
}

/** The index's largest groups beside the parent's weight in them, and the rest as one. */
export function groupWeightsBlock(held: Held, by: 'sector' | 'country'): OverviewBlock {
  const { securities, weights } = held;
  const groups = [...groupRows(textsOf(getColumn(securities, by)))]
    .map(([key, rows]) => ({ label: by === 'country' && isCountryCode(key) ? countryName(key) : key, rows }))
    .sort((a, b) => sumAt(weights, b.rows) - sumAt(weights, a.rows));
  const rest = groups.length > MOST_BARS ? groups.splice(MOST_BARS - 1) : [];
  if (rest.length > 0)
    groups.push({ label: `${rest.length} others`, rows: rest.flatMap(({ rows }) => rows) });
  const [id, title, label] =
    by === 'sector' ? ['sectors', 'Sectors', 'Sector'] : ['countries', 'Countries', 'Country'];
  return {
    id,
    title,
    chart: 'bar',
    columns: tabulate(groups, [
      [by, label, 'text', (group) => group.label],
      ...weightFields(held, ({ rows }: (typeof groups)[number]) => rows),
    ]),
  };
}

export function largestBlock(held: Held): OverviewBlock {
  const { securities, weights } = held;
  const rows = range(weights.length)
    .filter((row) => weights[row]! > 0)
    .sort((a, b) => weights[b]! - weights[a]!)
    .slice(0, MOST_ROWS);
  const names = namesIn(securities);
  const identity = ['security_id', 'country', 'sector'].filter((name) => findColumn(securities, name));
  return {
    id: 'largest',
    title: 'The ten largest',
    columns: tabulate(rows, [
      ['name', 'Name', 'text', (row) => names[row]!],
      ...identityFields(securities, identity),
      ...weightFields(held, (row: number) => [row]),
    ]),
  };
}

function characteristicsBlock(composition: Composition): OverviewBlock {
  const { id, title, columns, rowFormats } = characteristicsSheet(composition, []);
  const rows = range(rowCount(columns)).filter((row) => getColumn(columns, 'index').values[row] !== null);
  return {
    id,
    title,
    columns: pickRows(
      relabelled(columns, { label: '', index: '', parent: '', index_coverage: 'Covered' }),
      rows,
    ).filter(hasValues),
    rowFormats: rows.map((row) => rowFormats![row]!),
  };
}

export function holdingsBlocks(composition: Composition): OverviewBlock[] {
  const [sizes, active] = [sizesSheet(composition), activeWeightsSheet(composition).columns];
  const ends = range(rowCount(active)).filter(
    (row, _, { length }) => row < MOST_ROWS / 2 || row >= length - MOST_ROWS / 2,
  );
  return [
    characteristicsBlock(composition),
    largestBlock(composition),
    groupWeightsBlock(composition, 'sector'),
    groupWeightsBlock(composition, 'country'),
    {
      id: sizes.id,
      title: 'Size, in fifths of the parent',
      chart: 'column',
      columns: relabelled(sizes.columns, { band: '', weight: 'Index', parent_weight: 'Parent' }),
    },
    {
      id: 'active_weights',
      title: 'Largest active weights',
      chart: 'bar',
      columns: pickRows(
        [column('name', 'Name', 'text', namesIn(active)), getColumn(active, 'active_weight')],
        ends,
      ),
    },
  ];
}
