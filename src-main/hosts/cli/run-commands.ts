import type { Command } from 'commander';
import { nameSchema } from '../../../shared/api/workspace.ts';
import { tableReport } from '../../../shared/report/report.ts';
import { reportOf } from '../../../shared/runs/calculate.ts';
import { tabulate } from '../../../shared/tables/table.ts';
import { validate } from '../../../shared/validate.ts';
import { askRun, keepLevels, keepWeights } from '../../services/runs.ts';
import { addQueryOptions, queryOf, type QueryOptions } from './level-commands.ts';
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

type Options = OutputOptions & WorkspaceOptions;

export function addRunCommands(program: Command, terminal: Terminal): void {
  const runs = program.command('runs').description('list, export, rename and delete saved runs');
  const subcommand = (name: string, description: string, isDefault = false): Command =>
    runs.command(name, { isDefault }).description(description).addOption(workspaceOption());

  withOutput(subcommand('list', 'list the saved runs, newest first', true)).action(
    async (options: Options) => {
      const table = tabulate(await inWorkspace(options, (workspace) => workspace.runs.list()), [
        ['id', 'Id', 'integer', ({ id }) => id],
        ['kind', 'Kind', 'text', ({ kind }) => kind],
        ['name', 'Name', 'text', ({ name }) => name],
        ['created_at', 'Created', 'text', ({ createdAt }) => createdAt],
        ['engine_version', 'Engine', 'text', ({ engineVersion }) => engineVersion],
      ]);
      await emit(terminal, tableReport('Runs', table), options);
    },
  );

  const exporting = withOutput(subcommand('export <run>', "print or write a run's report"), {
    manyTables: true,
  });
  addQueryOptions(exporting);
  exporting.action(async (text: string, options: Options & QueryOptions) => {
    const question = queryOf(options);
    const report = await inWorkspace(options, (workspace) => {
      const { id } = findRun(workspace, text);
      return question ? askRun(workspace, { id, question }) : reportOf(workspace.runs.get(id));
    });
    await emit(terminal, report, options);
  });

  subcommand('keep-weights <run> <name>', "store a review's final weights as current weights").action(
    async (text: string, name: string, options: Options) => {
      const { version } = await inWorkspace(options, (workspace) =>
        keepWeights(workspace, findRun(workspace, text).id, validate(nameSchema, name)),
      );
      tell(terminal, 'saved', [`dataset:${name}@${version.number}`]);
    },
  );

  subcommand('keep-levels <run> <name>', "store one of a run's level series as a dataset")
    .option('--series <column>', 'which one, by default the first')
    .action(async (text: string, name: string, options: Options & { series?: string }) => {
      const { version } = await inWorkspace(options, (workspace) =>
        keepLevels(workspace, findRun(workspace, text).id, validate(nameSchema, name), options.series),
      );
      tell(terminal, 'saved', [`dataset:${name}@${version.number}`]);
    });

  subcommand('rename <run> <name>', 'rename a run').action((text: string, name: string, options: Options) =>
    inWorkspace(options, (workspace) =>
      workspace.runs.rename(findRun(workspace, text).id, validate(nameSchema, name)),
    ),
  );

  subcommand('delete <run>', 'delete a run').action((text: string, options: Options) =>
    inWorkspace(options, (workspace) => workspace.runs.delete(findRun(workspace, text).id)),
  );
}
