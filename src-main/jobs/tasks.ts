/** The work that is slow, or that may wait for the write lock, and so stays off the thread that answers requests. Inputs and results cross by structured clone. */
import type { Workspace } from '../../db/workspace.ts';
import type { DemoChoice } from '../../shared/api/runs.ts';
import type { ReportProgress } from '../../shared/core/progress.ts';
import { installDemo } from '../demo/install.ts';
import { EXPORT_TASKS } from '../export/tasks.ts';
import { repeatBacktestReview } from '../services/backtest-review.ts';
import { type FileToRead, importDataset, previewImport } from '../services/datasets.ts';
import { LAB_TASKS } from '../services/lab.ts';
import { askRun, createRun } from '../services/runs.ts';
import { describeSecurity, listSecurities } from '../services/securities.ts';
import { EDIT_TASKS } from './edit-tasks.ts';
import { MATCH_TASKS } from './match-tasks.ts';
import { STORE_TASKS } from './store-tasks.ts';

export const TASKS = {
  previewImport: (_: Workspace, input: FileToRead) => previewImport(input),
  importDataset,
  createRun,
  installDemo: (workspace: Workspace, { open }: { open: DemoChoice }, progress: ReportProgress) =>
    installDemo(workspace, undefined, open, progress),
  askRun,
  listSecurities,
  describeSecurity,
  repeatBacktestReview,
  ...EDIT_TASKS,
  ...MATCH_TASKS,
  ...STORE_TASKS,
  ...EXPORT_TASKS,
  ...LAB_TASKS,
} satisfies Record<string, (workspace: Workspace, input: never, progress: ReportProgress) => unknown>;

export type TaskName = keyof typeof TASKS;
export type TaskInput<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>[1];
export type TaskResult<Name extends TaskName> = Awaited<ReturnType<(typeof TASKS)[Name]>>;
