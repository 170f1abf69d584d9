import type { Workspace } from '../../db/workspace.ts';
import type { ImportPreview } from '../../shared/api/imports.ts';
import type { StoredVersion } from '../../shared/api/workspace.ts';
import { range } from '../../shared/math/groups.ts';
import { type Report, tableReport } from '../../shared/report/report.ts';
import type { TableKind } from '../../shared/tables/kinds.ts';
import type { Mapping } from '../../shared/tables/mapping.ts';
import { pickRows, rowCount } from '../../shared/tables/table.ts';
import { examineFile, importFile } from '../import/import-table.ts';
import type { SourceFile } from '../import/source.ts';

export interface FileToRead {
  readonly file: SourceFile;
  readonly kind: TableKind;
  readonly mapping: Mapping;
}

const PREVIEW_ROWS = 500;

export async function previewImport({ file, kind, mapping }: FileToRead): Promise<ImportPreview> {
  const { table, describe, ...findings } = await examineFile(file, kind, mapping);
  const rows = rowCount(table);
  return {
    ...findings,
    reading: describe(),
    rowCount: rows,
    table: pickRows(table, range(Math.min(rows, PREVIEW_ROWS))),
  };
}

export async function importDataset(
  workspace: Workspace,
  { file, kind, mapping, name, asOf }: FileToRead & { name: string; asOf: string | null },
): Promise<StoredVersion> {
  const { table, warnings, leftOut } = await importFile(file, kind, mapping);
  return workspace.datasets.add({
    kind,
    name,
    asOf,
    source: file.name,
    table,
    provenance: { mapping, warnings, leftOut },
  });
}

export function datasetReport({ datasets }: Workspace, versionId: number): Report {
  return tableReport(datasets.locate(versionId).dataset.name, datasets.content(versionId).table);
}
