/** The blocks of an overview that say what an index holds. */
import { groupRows, range } from '../../core/math/groups.ts';
import { sumAt } from '../../core/math/sum.ts';
import { countryName, isCountryCode } from '../../core/reference/countries.ts';
import { column, getColumn, pickRows, rowCount, tabulate, textsOf } from '../../core/table.ts';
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

/** The index's largest groups beside the parent's weight in them, and the rest as one. */
function groupBlock(
  { securities, weights, parentWeights }: Composition,
  by: 'sector' | 'country',
): OverviewBlock {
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
      ['weight', 'Index', 'percent', ({ rows }) => sumAt(weights, rows)],
      ['parent_weight', 'Parent', 'percent', ({ rows }) => sumAt(parentWeights, rows)],
    ]),
  };
}

function largestBlock({ securities, weights, parentWeights }: Composition): OverviewBlock {
  const rows = range(weights.length)
    .filter((row) => weights[row]! > 0)
    .sort((a, b) => weights[b]! - weights[a]!)
    .slice(0, MOST_ROWS);
  const names = namesIn(securities);
  return {
    id: 'largest',
    title: 'The ten largest',
    columns: tabulate(rows, [
      ['name', 'Name', 'text', (row) => names[row]!],
      ...identityFields(securities, ['security_id', 'country', 'sector']),
      ['weight', 'Index', 'percent', (row) => weights[row]!],
      ['parent_weight', 'Parent', 'percent', (row) => parentWeights[row]!],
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
    groupBlock(composition, 'sector'),
    groupBlock(composition, 'country'),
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
