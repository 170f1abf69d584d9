/** Reads a fund's dated holdings files, and stores the datasets that they give. */
import type { NewVersion } from '../../db/datasets.ts';
import type { Workspace } from '../../db/workspace.ts';
import { InputError } from '../../shared/core/errors.ts';
import { decimal } from '../../shared/core/format.ts';
import type { ReportProgress } from '../../shared/core/progress.ts';
import type { FundDataset } from '../../shared/market/fund-history/fund-history.ts';
import type { HoldingsFile } from '../../shared/market/fund-history/snapshots.ts';
import { LIMITS } from '../../shared/schema/tables/limits.ts';
import type { Mapping } from '../../shared/schema/tables/mapping.ts';
import { importFile } from '../import/import-table.ts';
import type { SourceFile } from '../import/source.ts';
import { dateInName } from './date-in-name.ts';

/** Each is dated by what it says, or else by its name. */
export async function readHoldingsFiles(
  files: readonly SourceFile[],
  mapping: Mapping,
  progress?: ReportProgress,
): Promise<HoldingsFile[]> {
  if (files.length > LIMITS.files)
    throw new InputError(`There are more files than the limit of ${decimal(LIMITS.files, 0)}.`);
  const read: HoldingsFile[] = [];
  for (const [i, file] of files.entries()) {
    progress?.({ label: `Reading ${file.name}`, fraction: i / files.length });
    const imported = await importFile(file, 'securities', mapping);
    const asOf = imported.asOf ?? dateInName(file.name);
    const cause =
      'The file does not say which day it describes. Put that in its name, as in holdings-2025-05-16.csv.';
    if (!asOf) throw new InputError([{ file: file.name, cause }]);
    read.push({ name: file.name, asOf, table: imported.table });
  }
  return read;
}

/** All of a history's datasets take one name. The notes say how the files were understood. */
export const fundVersion = (dataset: FundDataset, name: string, notes: readonly string[]): NewVersion => ({
  ...dataset,
  name,
  source: "A fund's history",
  provenance: {
    mapping: {},
    warnings: dataset.kind === 'universe' ? [] : notes.map((cause) => ({ cause })),
    leftOut: [],
  },
});

/** All or nothing. Gives the id of each kind's newest version. */
export function storeFund(
  workspace: Workspace,
  datasets: readonly FundDataset[],
  name: string,
  notes: readonly string[],
  progress?: ReportProgress,
): Record<string, number> {
  const store = (dataset: FundDataset, i: number): [string, number] => {
    progress?.({ label: 'Storing the datasets', fraction: i / datasets.length });
    return [dataset.kind, workspace.datasets.add(fundVersion(dataset, name, notes)).version.id];
  };
  return workspace.atomically(() => Object.fromEntries(datasets.map(store)));
}
