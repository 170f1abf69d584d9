import type { NewVersion } from '../../db/datasets.ts';
import type { Workspace } from '../../db/workspace.ts';
import type { ImportPreview } from '../../shared/api/imports.ts';
import type { ReportProgress, StoredVersion } from '../../shared/api/workspace.ts';
import { range } from '../../shared/math/groups.ts';
import type { TableKind } from '../../shared/tables/kinds.ts';
import type { Mapping } from '../../shared/tables/mapping.ts';
import { pickRows, rowCount } from '../../shared/tables/table.ts';
import type { Data } from '../export/data.ts';
import { examineFile, type Imported, importFile } from '../import/import-table.ts';
import type { SourceFile } from '../import/source.ts';

export interface FileToRead {
  readonly file: SourceFile;
  readonly kind: TableKind;
  readonly mapping: Mapping;
}

const PREVIEW_ROWS = 500;

export async function previewImport({ file, kind, mapping }: FileToRead): Promise<ImportPreview> {
  const { table, describe, errors, warnings, leftOut, isPartial } = await examineFile(
    file,
    kind,
    mapping,
    true,
  );
  const rows = rowCount(table);
  return {
    errors,
    warnings,
    leftOut,
    isPartial,
    reading: describe(),
    rowCount: rows,
    table: pickRows(table, range(Math.min(rows, PREVIEW_ROWS))),
  };
}

export function newVersion(
  { table, prices, rows, warnings, leftOut }: Imported,
  mapping: Mapping,
  about: Pick<NewVersion, 'kind' | 'name' | 'asOf' | 'source'>,
): NewVersion {
  return { ...about, table, prices, provenance: { mapping, warnings, leftOut, rows } };
}

export async function importDataset(
  workspace: Workspace,
  { file, kind, mapping, name, asOf }: FileToRead & { name: string; asOf: string | null },
  progress?: ReportProgress,
): Promise<StoredVersion> {
  const imported = await importFile(file, kind, mapping, progress);
  progress?.({ label: 'Storing', fraction: 1 });
  return workspace.datasets.add(newVersion(imported, mapping, { kind, name, asOf, source: file.name }));
}

export function storedData({ datasets }: Workspace, versionId: number): Data & { name: string } {
  const { name, kind } = datasets.locate(versionId).dataset;
  return {
    name,
    table: datasets.content(versionId).table,
    prices: kind === 'prices' ? datasets.prices(versionId) : undefined,
  };
}
