import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { backUp } from '../../db/backups.ts';
import { checkContents } from '../../db/check.ts';
import { addRuns, shareRun } from '../../db/sharing.ts';
import type { Workspace } from '../../db/workspace.ts';
import type { AddedRun } from '../../shared/api/workspace.ts';
import { attempt, InputError } from '../../shared/core/errors.ts';
import type { ReportProgress } from '../../shared/core/progress.ts';
import { detectKinds } from '../import/detect-kind.ts';
import type { SourceFile } from '../import/source.ts';
import { verifyRun } from '../services/verify.ts';

function sharedRun(workspace: Workspace, id: number): Uint8Array {
  const folder = mkdtempSync(join(tmpdir(), 'index-workbench-'));
  try {
    const file = join(folder, 'run.iwb');
    shareRun(workspace, id, file);
    return readFileSync(file);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function addUploadedRuns(
  workspace: Workspace,
  { path, name }: SourceFile,
  progress: ReportProgress,
): AddedRun[] {
  const added = attempt(() => addRuns(workspace, path, progress));
  if (!(added instanceof InputError)) return added;
  throw new InputError(added.problems.map((each) => (each.file === path ? { ...each, file: name } : each)));
}

export const STORE_TASKS = {
  backUp,
  check: ({ db, file }: Workspace, _: null, progress: ReportProgress) => checkContents(db, file, progress),
  detectKinds: (_: Workspace, files: readonly SourceFile[], progress: ReportProgress) =>
    detectKinds(files, progress),
  verifyRun,
  sharedRun,
  addUploadedRuns,
};
