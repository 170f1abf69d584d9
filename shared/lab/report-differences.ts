/** What changed between two runs of any one kind, read from their reports. */
import { formatCell } from '../core/format.ts';
import { isNumeric } from '../core/formats.ts';
import {
  type Cell,
  type Column,
  findColumn,
  rowCount,
  type Table,
  tabulate,
  textsOf,
} from '../core/table.ts';
import type { Report } from '../schema/report.ts';

/** The column by which a result is judged: the final weight, or else the first level or number. */
const mainColumn = (table: Table): Column | undefined =>
  findColumn(table, 'weight') ??
  table.find(({ format }) => format === 'level') ??
  table.find(({ format }) => isNumeric(format));

const rowsByKey = ([keys]: Table): Map<string, number> =>
  new Map(keys ? textsOf(keys).map((key, row) => [key, row]) : []);

/** A row for each security or day whose main figure differs, the largest change first. */
function changedRows(before: Table, after: Table): Table {
  const main = mainColumn(after);
  const [keys] = after;
  if (!main || !keys) return [];
  const [oldRows, newRows] = [rowsByKey(before), rowsByKey(after)];
  const cell = (table: Table, name: string, row: number | undefined): Cell =>
    findColumn(table, name)?.values[row ?? -1] ?? null;
  // A security that a review does not list has no weight. A day that is not listed has no level at all.
  const absent = main.name === 'weight' ? 0 : null;
  const rows = [...new Set([...newRows.keys(), ...oldRows.keys()])]
    .map((key) => {
      const [was, is] = [
        cell(before, main.name, oldRows.get(key)) ?? absent,
        cell(after, main.name, newRows.get(key)) ?? absent,
      ];
      const name = cell(after, 'name', newRows.get(key)) ?? cell(before, 'name', oldRows.get(key));
      return { key, name, was, is, change: was === null || is === null ? null : Number(is) - Number(was) };
    })
    .filter(({ was, is }) => was !== is)
    .sort((a, b) => Math.abs(b.change ?? 0) - Math.abs(a.change ?? 0));
  return tabulate(rows, [
    [keys.name, keys.label, keys.format, ({ key }) => key],
    ...(findColumn(after, 'name')
      ? [['name', 'Name', 'text', ({ name }: (typeof rows)[number]) => name] as const]
      : []),
    ['before', `${main.label} before`, main.format, ({ was }) => was],
    ['after', `${main.label} now`, main.format, ({ is }) => is],
    ['change', 'Change', main.format, ({ change }) => change],
  ]);
}

function changedFacts(before: Report, after: Report): Table {
  const textsIn = ({ facts }: Report): Map<string, string> =>
    new Map(facts.map(([label, value, format = 'text']) => [label, formatCell(value, format)]));
  const [was, is] = [textsIn(before), textsIn(after)];
  return tabulate(
    [...is.keys()].filter((label) => was.get(label) !== is.get(label)),
    [
      ['figure', 'Figure', 'text', String],
      ['before', 'Before', 'text', (label) => was.get(label) ?? null],
      ['after', 'Now', 'text', (label) => is.get(label) ?? null],
    ],
  );
}

export function reportDifferences(before: Report, after: Report): Report {
  const rows = changedRows(before.sheets[0].columns, after.sheets[0].columns);
  return {
    title: `Differences from ${before.title}`,
    facts: [['Rows that differ', rowCount(rows), 'integer']],
    sheets: [
      { id: 'result', title: 'Changed rows', columns: rows },
      { id: 'figures', title: 'Changed figures', columns: changedFacts(before, after) },
    ],
  };
}
