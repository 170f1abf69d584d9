/** The one path by which a table comes in, from the window and from the command line. */
import type { Findings, Reading, SourceColumn } from '../../shared/api/imports.ts';
import { InputError, type Problem } from '../../shared/errors.ts';
import { type TableKind, tableSpec } from '../../shared/tables/kinds.ts';
import type { Mapping } from '../../shared/tables/mapping.ts';
import { pickRows, type Table } from '../../shared/tables/table.ts';
import { bindColumns } from './bindings.ts';
import { checkTable } from './checks.ts';
import { settleConventions } from './conventions.ts';
import { type Grid, type Log, readGrid } from './grid.ts';
import { holdingsLayout } from './holdings.ts';
import { filterRows, otherColumns, readRows } from './rows.ts';
import { readBytes, type SourceFile } from './source.ts';

export interface Examined extends Findings {
  /** The good rows, even where others have errors. */
  readonly table: Table;
  readonly describe: () => Reading;
}

/** Reads what can be read and lists what cannot. Throws only if the file is no table at all. */
export async function examineFile(
  file: SourceFile,
  kind: TableKind,
  mapping: Mapping = {},
): Promise<Examined> {
  const inFile = (problems: readonly Problem[]): Problem[] =>
    problems.map((problem) => ({ file: file.name, ...problem })).sort((a, b) => (a.row ?? 0) - (b.row ?? 0));
  const log: Log = { errors: [], warnings: [], leftOut: [] };
  let grid: Grid;
  try {
    grid = await readGrid(readBytes(file.path), tableSpec(kind), mapping, log);
  } catch (error) {
    throw error instanceof InputError ? new InputError(inFile(error.problems)) : error;
  }
  const result = interpret(grid, kind, mapping, log);
  return {
    ...result,
    errors: inFile(log.errors),
    warnings: inFile(log.warnings),
    leftOut: inFile(log.leftOut),
  };
}

/** All or nothing: the whole table, or an InputError with every problem. */
export async function importFile(
  file: SourceFile,
  kind: TableKind,
  mapping: Mapping = {},
): Promise<Examined> {
  const examined = await examineFile(file, kind, mapping);
  if (examined.errors.length > 0) throw new InputError(examined.errors);
  return examined;
}

function interpret(
  grid: Grid,
  kind: TableKind,
  mapping: Mapping,
  log: Log,
): Pick<Examined, 'table' | 'describe'> {
  const spec = tableSpec(kind);
  const layout = holdingsLayout(grid, kind);
  const chosen = { ...layout?.columns };
  for (const [name, own] of Object.entries(mapping.columns ?? {})) chosen[name] = { ...chosen[name], ...own };

  const bindings = bindColumns(grid, spec, chosen, log);
  const isComplete = spec.columns.every(
    (each) => !each.required || bindings.some(({ spec }) => spec === each),
  );
  const candidates = filterRows(grid, mapping, layout, log);
  const conventions = settleConventions(grid, candidates, bindings, mapping, log);
  const rejected = mapping.skip_invalid_rows ? log.leftOut : log.errors;
  const read = readRows(candidates, bindings, conventions, rejected);

  let { table, rows } = read;
  if (isComplete) {
    table = layout?.finish(table, rows, log) ?? table;
    if (rows.length > 0) {
      const kept = checkTable({ kind, table, rows, bindings }, log);
      if (kept.length < rows.length) [table, rows] = [pickRows(table, kept), kept.map((i) => read.rows[i]!)];
    } else if (log.errors.length === 0 && !(spec.mayBeEmpty && grid.rows.length === 0)) {
      const cause =
        grid.rows.length > 0
          ? 'Every row was left out.'
          : 'The file is empty below its header: it has no rows of data.';
      log.errors.push({ cause });
    }
  }

  const { sheets, sheet, encoding, delimiter, headerRow } = grid;
  return {
    table: [...table, ...otherColumns(grid, rows, spec, bindings, conventions)],
    describe: () => ({
      ...{ sheets, sheet, encoding, delimiter, headerRow },
      unknownValues: read.unknownValues,
      layout: layout?.name ?? null,
      sources: grid.headers.map((header, index) => describeSource(grid, header, index)),
      columns: Object.fromEntries(bindings.map(({ spec, mapping }) => [spec.name, mapping])),
    }),
  };
}

const MOST_FILTER_VALUES = 300;

function describeSource({ rows }: Grid, header: string, index: number): SourceColumn {
  const counts = new Map<string, number>();
  for (const { cells } of rows) {
    const text = String(cells[index] ?? '');
    counts.set(text, (counts.get(text) ?? 0) + 1);
    if (counts.size > MOST_FILTER_VALUES) break;
  }
  return {
    header,
    samples: [...counts.keys()].filter(Boolean).slice(0, 3),
    values: counts.size > MOST_FILTER_VALUES ? null : [...counts].sort((a, b) => b[1] - a[1]),
  };
}
