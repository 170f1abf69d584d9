import type { NewVersion } from '../../db/datasets.ts';
import type { Workspace } from '../../db/workspace.ts';
import type { ImportPreview, Overlap, SavedMapping } from '../../shared/api/imports.ts';
import type { DatasetVersion, StoredVersion } from '../../shared/api/workspace.ts';
import { InputError } from '../../shared/core/errors.ts';
import { listOf } from '../../shared/core/format.ts';
import { range } from '../../shared/core/math/groups.ts';
import type { ReportProgress } from '../../shared/core/progress.ts';
import { pickRows, rowCount, type Table } from '../../shared/core/table.ts';
import type { TableKind } from '../../shared/schema/tables/kinds.ts';
import type { Mapping } from '../../shared/schema/tables/mapping.ts';
import { isSeries } from '../../shared/schema/tables/series.ts';
import type { Data } from '../export/data.ts';
import { appendTo, examineFiles, importFiles } from '../import/import-files.ts';
import type { Imported } from '../import/import-table.ts';
import { inWords } from '../import/in-words.ts';
import { summaryWithLater } from '../import/price-summary.ts';
import { recognise } from '../import/recognise.ts';
import type { SourceFile } from '../import/source.ts';

export interface FilesToRead {
  readonly file: SourceFile;
  readonly moreFiles?: readonly SourceFile[];
  readonly kind: TableKind;
  readonly mapping: Mapping;
}

/** What a preview needs of the workspace is handed to it. */
export interface FileToRead extends FilesToRead {
  /** The first of these that fits the file is used in place of the mapping. */
  readonly saved?: readonly SavedMapping[];
  readonly rates?: Table | undefined;
}

export interface Storing {
  readonly name: string;
  readonly asOf: string | null;
  readonly append?: boolean | undefined;
  readonly overlap?: Overlap | undefined;
  readonly saveMapping?: string | undefined;
}

const PREVIEW_ROWS = 500;

export async function previewImport({
  file,
  moreFiles = [],
  kind,
  mapping,
  saved = [],
  rates,
}: FileToRead): Promise<ImportPreview> {
  const recognised = await recognise(file, saved);
  const { table, describe, errors, warnings, leftOut, isPartial } = await examineFiles(
    [file, ...moreFiles],
    kind,
    recognised?.mapping ?? mapping,
    rates,
  );
  const rows = rowCount(table);
  return {
    errors,
    warnings,
    leftOut,
    isPartial,
    recognised,
    examples: inWords(kind, table),
    reading: describe(),
    rowCount: rows,
    table: pickRows(table, range(Math.min(rows, PREVIEW_ROWS))),
  };
}

function newestVersion({ datasets }: Workspace, kind: TableKind, name: string): DatasetVersion {
  if (!isSeries(kind))
    throw new InputError(`Only dated rows can be appended, and a table of ${kind} has no dates.`);
  const version = datasets.find(kind, name)?.versions[0];
  if (!version) throw new InputError(`There is no ${kind} dataset "${name}" to append to.`);
  return version;
}

interface StoredQuotes {
  readonly hash: string;
  readonly table: Table;
}

/** The stored quotes that new forward points and crosses can be converted with. */
export function storedQuotes(
  workspace: Workspace,
  kind: TableKind,
  name: string | undefined,
): StoredQuotes | undefined {
  if (kind !== 'fx' || name === undefined) return undefined;
  const { id, hash } = newestVersion(workspace, kind, name);
  return { hash, table: workspace.datasets.data(id).table };
}

export const storedRates = (
  workspace: Workspace,
  kind: TableKind,
  name: string | undefined,
): Table | undefined => storedQuotes(workspace, kind, name)?.table;

export function newVersion(
  { table, prices, rows, warnings, leftOut, understood }: Imported,
  mapping: Mapping,
  about: Pick<NewVersion, 'kind' | 'name' | 'asOf' | 'source'>,
): NewVersion {
  return {
    ...about,
    table,
    prices,
    provenance: { mapping, warnings, leftOut, rows, inWords: understood.reading },
  };
}

/** The quick way for a new day's prices. Null if any is not after the last that is stored for its security. */
function appendLaterPrices(
  { datasets }: Workspace,
  version: NewVersion,
  baseId: number,
): StoredVersion | null {
  const { table, prices } = version;
  const summary = prices && summaryWithLater(datasets.content(baseId).table, table);
  return summary ? datasets.addLaterPrices(version, baseId, { summary, prices }) : null;
}

/**
 * Stores what was read. The warnings are its own, and then any from appending it. The quotes that it was read with
 * spare a second reading of the earlier rows, unless another program has appended since.
 */
export function storeImport(
  workspace: Workspace,
  read: Imported,
  { kind, mapping, fileNames }: Pick<FilesToRead, 'kind' | 'mapping'> & { fileNames: readonly string[] },
  { name, asOf, append, overlap, saveMapping }: Storing,
  quotes?: StoredQuotes,
): { stored: StoredVersion; warnings: Imported['warnings'] } {
  // One transaction, so that two appends at once cannot lose each other's days.
  return workspace.atomically(() => {
    const earlier = append ? newestVersion(workspace, kind, name) : undefined;
    const source = (earlier ? `version ${earlier.number} and ` : '') + listOf(fileNames, 3);
    const versionOf = (imported: Imported): NewVersion =>
      newVersion(imported, mapping, { kind, name, asOf, source });
    if (saveMapping !== undefined)
      workspace.datasets.mappings.save({ kind, name: saveMapping, signature: read.signature, mapping });

    const stored = earlier
      ? appendLaterPrices(workspace, versionOf({ ...read, rows: undefined }), earlier.id)
      : workspace.datasets.add(versionOf(read));
    if (stored) return { stored, warnings: read.warnings };
    const { id, hash } = earlier!;
    const base = quotes?.hash === hash ? { versionId: id, table: quotes.table } : workspace.datasets.data(id);
    const whole = appendTo(base, read, kind, overlap);
    return { stored: workspace.datasets.add(versionOf(whole), base), warnings: whole.warnings };
  });
}

export async function importDataset(
  workspace: Workspace,
  { file, moreFiles = [], kind, mapping, ...storing }: FilesToRead & Storing,
  progress?: ReportProgress,
): Promise<StoredVersion> {
  const files = [file, ...moreFiles];
  const quotes = storedQuotes(workspace, kind, storing.append ? storing.name : undefined);
  const imported = await importFiles(files, kind, mapping, progress, quotes?.table);
  progress?.({ label: 'Storing', fraction: 1 });
  return storeImport(
    workspace,
    imported,
    { kind, mapping, fileNames: files.map(({ name }) => name) },
    storing,
    quotes,
  ).stored;
}

export function storedData({ datasets }: Workspace, versionId: number): Data & { name: string } {
  const { table, prices } = datasets.data(versionId);
  return { name: datasets.locate(versionId).dataset.name, table, prices };
}
