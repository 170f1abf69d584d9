import { resolve } from 'node:path';
import type { Command } from 'commander';
import type { Workspace } from '../../../db/workspace.ts';
import type { WorkspaceFile } from '../../../shared/api/workspace.ts';
import { count } from '../../../shared/core/format.ts';
import { tabulate } from '../../../shared/core/table.ts';
import { tableReport } from '../../../shared/schema/report.ts';
import { recentWorkspaces } from '../locations.ts';
import { emit, workspaceFile, workspaceOption, type WorkspaceOptions } from './options.ts';
import { printable, tell, type Terminal } from './terminal.ts';

/** For commands that would only mislead if a mistyped name started an empty workspace. */
export async function inExistingWorkspace<Result>(
  options: WorkspaceOptions,
  work: (workspace: Workspace) => Result,
): Promise<Result> {
  const { withWorkspace } = await import('../../../db/workspace.ts');
  return withWorkspace(workspaceFile(options), work, { mustExist: true });
}

export function addWorkspaceCommands(program: Command, terminal: Terminal): void {
  const group = program.command('workspace').description('make, open, check, back up and restore workspaces');
  const subcommand = (name: string, description: string, isDefault = false): Command =>
    group.command(name, { isDefault }).description(description).addOption(workspaceOption());
  const printPath = (file: string): void => terminal.out(`${printable(file)}\n`);
  const printFiles = (title: string, files: readonly WorkspaceFile[]): Promise<void> => {
    const table = tabulate(files, [
      ['file', 'File', 'text', ({ file }) => file],
      ['bytes', 'Bytes', 'integer', ({ bytes }) => bytes],
      ['modified_at', 'Modified', 'text', ({ modifiedAt }) => modifiedAt],
    ]);
    return emit(terminal, tableReport(title, table), {});
  };

  async function choose(file: string, mustExist: boolean): Promise<void> {
    const { withWorkspace } = await import('../../../db/workspace.ts');
    const path = await withWorkspace(file, (workspace) => workspace.file, { mustExist });
    recentWorkspaces().choose(path);
    printPath(path);
    if (process.env.INDEX_WORKBENCH_WORKSPACE !== undefined)
      tell(terminal, 'warning', ['INDEX_WORKBENCH_WORKSPACE is set, and comes before this choice.']);
  }

  subcommand('path', 'print the path of the workspace in use', true).action((options: WorkspaceOptions) =>
    printPath(resolve(workspaceFile(options))),
  );

  group
    .command('new <file>')
    .description('make an empty workspace, and use it from now on')
    .action(async (name: string) => {
      const file = (await import('../../workspaces/disk.ts')).withExtension(name);
      (await import('../../../db/drafts.ts')).refuseToReplace(file);
      await choose(file, false);
    });

  group
    .command('open <file>')
    .description('use this workspace from now on')
    .action((file: string) => choose(file, true));

  group
    .command('recent')
    .description('list the workspaces opened lately, the last first')
    .action(async () => {
      const { describeFiles } = await import('../../workspaces/disk.ts');
      await printFiles('Recent workspaces', describeFiles(recentWorkspaces().list()));
    });

  subcommand('check', 'read every dataset and run, and name any that is damaged').action(
    async (options: WorkspaceOptions) => {
      const { checkContents } = await import('../../../db/check.ts');
      const { versions, runs } = await inExistingWorkspace(options, ({ db, file }) =>
        checkContents(db, file, terminal.progress),
      );
      tell(terminal, 'sound', [`${count(versions, 'dataset version')} and ${count(runs, 'run')}`]);
    },
  );

  subcommand('backup [file]', 'write a checked copy, by default in a folder beside the workspace').action(
    async (file: string | undefined, options: WorkspaceOptions) => {
      const { backUp } = await import('../../../db/backups.ts');
      const backup = await inExistingWorkspace(options, (workspace) =>
        backUp(workspace, file, terminal.progress),
      );
      terminal.progress?.(null);
      printPath(backup);
    },
  );

  subcommand('backups', 'list the backups beside the workspace, newest first').action(
    async (options: WorkspaceOptions) => {
      const { backupsOf } = await import('../../workspaces/disk.ts');
      await printFiles('Backups', backupsOf(resolve(workspaceFile(options))));
    },
  );

  subcommand('restore <backup>', "give the workspace a backup's content, keeping what it held").action(
    async (backup: string, options: WorkspaceOptions) => {
      const file = workspaceFile(options);
      const { kept } = (await import('../../../db/backups.ts')).restore(file, backup, terminal.progress);
      tell(terminal, 'restored', [file]);
      if (kept !== null) tell(terminal, 'kept', [`what it held before, in ${kept}`]);
    },
  );
}
