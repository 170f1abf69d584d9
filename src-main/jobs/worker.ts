import { parentPort } from 'node:worker_threads';
import { withWorkspace, type Workspace } from '../../db/workspace.ts';
import { InputError } from '../../shared/core/errors.ts';
import type { ReportProgress } from '../../shared/core/progress.ts';
import type { Assignment, Reply } from './messages.ts';
import { TASKS } from './tasks.ts';

const reply = (message: Reply): void => parentPort?.postMessage(message);

async function perform({ file, task, input }: Assignment): Promise<void> {
  // The runner's signature has already matched this input to this task.
  const work = TASKS[task] as (workspace: Workspace, input: unknown, progress: ReportProgress) => unknown;
  try {
    const result = await withWorkspace(
      file,
      (workspace) => work(workspace, input, (progress) => reply({ type: 'progress', progress })),
      { mustExist: true, isChecked: true },
    );
    reply({ type: 'done', result });
  } catch (error) {
    reply(
      error instanceof InputError ? { type: 'refused', problems: error.problems } : { type: 'failed', error },
    );
  }
}

parentPort?.on('message', (assignment: Assignment) => void perform(assignment));
