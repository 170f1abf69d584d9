import type { ReactNode } from 'react';
import { WORKSPACE_EXTENSION } from '../../shared/api/workspace.ts';
import { listOf } from '../../shared/core/format.ts';
import type { RunEntry } from '../../shared/runs/run.ts';
import { ActionDialog, DialogButton } from '../parts/dialogs.tsx';
import { saveFile } from '../parts/save-file.ts';
import { workspaceApi } from '../workspace/api.ts';

export function ShareButton({ run, className }: { run: RunEntry; className?: string }): ReactNode {
  const share = async (): Promise<void> =>
    saveFile(await workspaceApi.share(run.id), run.name, WORKSPACE_EXTENSION);
  const data = [...new Set(run.inputs.map(({ name }) => `“${name}”`))];
  return (
    <DialogButton label="Share" className={className} description={`Share ${run.name}`}>
      {(close) => (
        <ActionDialog title="Share run" verb="Save file" action={share} onClose={close}>
          <p>
            One file will hold “{run.name}” and all of the data that went into it: {listOf(data, 10)}.
          </p>
          <p>A colleague opens it under Workspace, or adds it to their own under Runs.</p>
        </ActionDialog>
      )}
    </DialogButton>
  );
}
