import type { Command } from 'commander';
import type { Workspace } from '../../../db/workspace.ts';
import type { Verification } from '../../../shared/api/workspace.ts';
import { attempt, InputError, type Problem } from '../../../shared/core/errors.ts';
import { count } from '../../../shared/core/format.ts';
import { tabulate } from '../../../shared/core/table.ts';
import type { RunEntry } from '../../../shared/runs/run.ts';
import { tableReport } from '../../../shared/schema/report.ts';
import {
  emit,
  inWorkspace,
  type OutputOptions,
  withOutput,
  workspaceOption,
  type WorkspaceOptions,
} from './options.ts';
import { findRun } from './references.ts';
import { tell, type Terminal } from './terminal.ts';
import { inExistingWorkspace } from './workspace-commands.ts';

interface Verdict {
  readonly run: RunEntry;
  readonly outcome: Verification | InputError;
}

function problemsOf({ run, outcome }: Verdict): Problem[] {
  if (outcome instanceof InputError)
    return [{ cause: `Run ${run.id} cannot be repeated. ${outcome.message}` }];
  const { differenceCount, differences, savedEngine, engine } = outcome;
  if (differenceCount === 0) return [];
  return [
    `Run ${run.id} differs in ${count(differenceCount, 'value')}. Engine ${savedEngine} saved it, and this is ${engine}.`,
    ...differences
      .slice(0, 5)
      .map(({ place, saved, repeated }) => `${place} was ${saved}, and is now ${repeated}.`),
  ].map((cause) => ({ cause }));
}

async function verify(
  terminal: Terminal,
  names: string[],
  options: OutputOptions & WorkspaceOptions,
): Promise<void> {
  const { verifyRun } = await import('../../services/verify.ts');
  const chosen = (workspace: Workspace): RunEntry[] =>
    names.length > 0 ? names.map((name) => findRun(workspace, name)) : workspace.runs.list();
  const verdicts = await inExistingWorkspace(options, (workspace) =>
    chosen(workspace).map((run) => ({
      run,
      outcome: attempt(() => verifyRun(workspace, run.id, terminal.progress)),
    })),
  );
  terminal.progress?.(null);
  const figure = ({ outcome }: Verdict, key: 'valuesCompared' | 'differenceCount'): number | null =>
    outcome instanceof InputError ? null : outcome[key];
  const table = tabulate(verdicts, [
    ['id', 'Id', 'integer', ({ run }) => run.id],
    ['name', 'Name', 'text', ({ run }) => run.name],
    ['verified', 'Verified', 'boolean', (verdict) => figure(verdict, 'differenceCount') === 0],
    ['values_compared', 'Values compared', 'integer', (verdict) => figure(verdict, 'valuesCompared')],
    ['differences', 'Differences', 'integer', (verdict) => figure(verdict, 'differenceCount')],
  ]);
  await emit(terminal, tableReport('Verification', table), options);
  const problems = verdicts.flatMap(problemsOf);
  if (problems.length > 0) throw new InputError(problems);
}

/** They join the group "runs". */
export function addSharingCommands(program: Command, terminal: Terminal): void {
  const runs = program.commands.find((command) => command.name() === 'runs')!;
  const subcommand = (name: string, description: string): Command =>
    runs.command(name).description(description).addOption(workspaceOption());

  withOutput(subcommand('verify [runs...]', 'repeat runs, by default all, and compare every value')).action(
    (names: string[], options: OutputOptions & WorkspaceOptions) => verify(terminal, names, options),
  );

  subcommand('share <run> <file>', 'write a run with its inputs as one workspace file').action(
    async (text: string, name: string, options: WorkspaceOptions) => {
      const { shareRun } = await import('../../../db/sharing.ts');
      const file = (await import('../../workspaces/disk.ts')).withExtension(name);
      await inExistingWorkspace(options, (workspace) =>
        shareRun(workspace, findRun(workspace, text).id, file),
      );
      tell(terminal, 'saved', [file]);
    },
  );

  subcommand('add <file>', 'add the runs of a shared file, with their inputs').action(
    async (file: string, options: WorkspaceOptions) => {
      const { addRuns } = await import('../../../db/sharing.ts');
      const added = await inWorkspace(options, (workspace) => addRuns(workspace, file, terminal.progress));
      for (const { id, name, isNew } of added)
        tell(terminal, isNew ? 'saved' : 'already here', [`run ${id}, ${name}`]);
    },
  );
}
