import { dialog, type FileFilter } from 'electron';
import { backupFolder } from '../../../db/backups.ts';
import { refuseToReplace } from '../../../db/drafts.ts';
import { DamagedError } from '../../../db/faults.ts';
import { WORKSPACE_EXTENSION } from '../../../shared/api/workspace.ts';
import { InputError } from '../../../shared/core/errors.ts';
import { JobRunner } from '../../jobs/runner.ts';
import { withExtension } from '../../workspaces/disk.ts';
import { builtParts } from '../locations.ts';

const FILTERS: FileFilter[] = [{ name: 'Workspaces', extensions: [WORKSPACE_EXTENSION] }];

export async function chooseExisting(
  title = 'Open Workspace',
  defaultPath?: string,
): Promise<string | undefined> {
  const filters = [...FILTERS, { name: 'All files', extensions: ['*'] }];
  const options = { title, filters, ...(defaultPath && { defaultPath }) };
  return (await dialog.showOpenDialog({ ...options, properties: ['openFile'] })).filePaths[0];
}

export async function chooseNew(): Promise<string | undefined> {
  const { canceled, filePath } = await dialog.showSaveDialog({
    title: 'New Workspace',
    buttonLabel: 'Create',
    filters: FILTERS,
  });
  if (canceled) return undefined;
  const file = withExtension(filePath);
  refuseToReplace(file);
  return file;
}

async function restoreChosen(file: string): Promise<string | undefined> {
  const backup = await chooseExisting('Restore a Backup', backupFolder(file));
  if (backup === undefined) return undefined;
  const jobs = new JobRunner(builtParts().workerUrl, file);
  await jobs.restore(backup).finally(() => jobs.close());
  return file;
}

/** With no workspace there is no page to ask in. Gives a file to try, or nothing if the user would rather quit. */
export async function askForAnotherWorkspace(refusal: InputError): Promise<string | undefined> {
  const choices = new Map([
    ['Open Another…', () => chooseExisting()],
    ['New Workspace…', chooseNew],
  ]);
  if (refusal instanceof DamagedError) choices.set('Restore a Backup…', () => restoreChosen(refusal.file));
  const { response } = await dialog.showMessageBox({
    type: 'warning',
    message: 'The workspace cannot be opened',
    detail: refusal.message,
    buttons: [...choices.keys(), 'Quit'],
    cancelId: choices.size,
    noLink: true,
  });
  const choice = [...choices.values()][response];
  if (!choice) return undefined;
  const file = await choice().catch((error: unknown) => {
    if (!(error instanceof InputError)) throw error;
    dialog.showErrorBox('That file cannot be used', error.message);
    return undefined;
  });
  return file ?? askForAnotherWorkspace(refusal);
}
