import { restore } from '../../db/backups.ts';
import { withWorkspace, type Workspace } from '../../db/workspace.ts';
import type { ReportProgress } from '../../shared/core/progress.ts';
import { type TaskName, TASKS } from './tasks.ts';

type Task = (workspace: Workspace, input: unknown, progress: ReportProgress) => unknown;

/** The workspace is open only while the task runs, so that an idle thread holds no file. */
function perform(file: string, task: TaskName, input: unknown, progress: ReportProgress): Promise<unknown> {
  // The runner's signature has already matched this input to this task.
  const work = (TASKS as Record<TaskName, Task>)[task];
  return withWorkspace(file, (workspace) => work(workspace, input, progress), {
    mustExist: true,
  });
}

/** A restore is not a task like the others, because it must not have the workspace open. */
export const JOB_THREAD = { perform, restore };
