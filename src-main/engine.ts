/** What a script gets from `import … from 'index-workbench'`. It loads no SQLite, so it runs on Node 20 as it is. */
import { basename } from 'node:path';
import { contentHash } from '../db/content-hash.ts';
import { InputError, type Problem } from '../shared/core/errors.ts';
import { listOf } from '../shared/core/format.ts';
import { range } from '../shared/core/math/groups.ts';
import { type Cell, rowCount, type Table } from '../shared/core/table.ts';
import { type LoadedInput } from '../shared/runs/calculate.ts';
import type { RunKind } from '../shared/runs/kinds.ts';
import { CALCULATORS } from '../shared/runs/kinds.ts';
import type { Mapping } from '../shared/schema/tables/mapping.ts';
import { importFile } from './import/import-table.ts';

export type { ExportFormat } from '../shared/api/runs.ts';
export type { Calculated } from '../shared/runs/run.ts';
export type { Report } from '../shared/schema/report.ts';
export { explain } from '../shared/methodologies/explain.ts';
export { PRESETS } from '../shared/methodologies/presets.ts';
export { calculate, levelsOf, queryRun, reportOf, warningsOf } from '../shared/runs/calculate.ts';
export { ENGINE_VERSION } from '../shared/core/version.ts';
export { render } from './export/render.ts';
export { CALCULATORS, InputError };
export type { Cell, LoadedInput, Mapping, Problem, RunKind, Table };

export interface ReadOptions {
  readonly mapping?: Mapping;
  /** The day that the data describes, as YYYY-MM-DD. */
  readonly asOf?: string;
}

export interface FileInput extends LoadedInput {
  readonly warnings: readonly Problem[];
  readonly leftOut: readonly Problem[];
}

/** Reads a file, as the importer does, for one role of a kind of run. A role is named as its command-line option is. */
export async function readInput(
  kind: RunKind,
  role: string,
  path: string,
  { mapping, asOf }: ReadOptions = {},
): Promise<FileInput> {
  const { label, roles } = CALCULATORS[kind];
  const tableKind = roles.find(({ name }) => name === role)?.kind;
  if (!tableKind) {
    const known = listOf(
      roles.map(({ name }) => name),
      20,
    );
    throw new InputError(`${label}: there is no input "${role}". The inputs are ${known}.`);
  }
  const { table, prices, rows, warnings, leftOut } = await importFile(
    { path, name: path },
    tableKind,
    mapping,
  );
  const hash = contentHash(table, prices);
  return {
    record: { role, versionId: null, name: basename(path), versionNumber: null, asOf: asOf ?? null, hash },
    origin: { file: path, rows },
    table,
    prices,
    warnings,
    leftOut,
  };
}

/** A table, which is a list of columns, as one object for each row. */
export function recordsOf(table: Table): Record<string, Cell>[] {
  return range(rowCount(table)).map((row) =>
    Object.fromEntries(table.map(({ name, values }) => [name, values[row] ?? null])),
  );
}
