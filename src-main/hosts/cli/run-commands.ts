import type { Command } from 'commander';
import { describeNewer, newerInputs, rerunRequest } from '../../../shared/api/newer-data.ts';
import { InputError } from '../../../shared/core/errors.ts';
import { listOf } from '../../../shared/core/format.ts';
import { tabulate } from '../../../shared/core/table.ts';
import { validate } from '../../../shared/core/validate.ts';
import { reportDifferences } from '../../../shared/lab/report-differences.ts';
import { reportOf, warningsOf } from '../../../shared/runs/calculate.ts';
import { nameSchema } from '../../../shared/schema/fields.ts';
import { tableReport } from '../../../shared/schema/report.ts';
import { exportedReport } from '../../export/run-report.ts';
import { askRun, createRun, keepLevels, keepWeights, loadRun } from '../../services/runs.ts';
import { addAnalysisOptions } from './analysis-commands.ts';
import { type DocumentOptions, fileEndingIn, writeDocuments } from './documents.ts';
import { addQueryOptions, queryOf, type QueryOptions } from './level-commands.ts';
import {
  day,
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

function rerun(terminal: Terminal, text: string, options: Options & { name?: string }): Promise<void> {
  return inWorkspace(options, async (workspace) => {
    const run = workspace.runs.get(findRun(workspace, text).id);
    const newer = newerInputs(run, workspace.datasets.list(), workspace.runs.list());
    if (newer.length === 0) throw new InputError(`No data of "${run.name}" has a newer version.`);
    const name = options.name === undefined ? undefined : validate(nameSchema, options.name);
    const { id } = createRun(workspace, rerunRequest(run, newer, name), terminal.progress);
    const after = workspace.runs.get(id);
    terminal.progress?.(null);
    tell(terminal, 'warning', warningsOf(after));
    await emit(terminal, reportDifferences(reportOf(run), reportOf(after)), options);
    tell(terminal, 'saved', [`run ${id}, since ${listOf(newer.map(describeNewer))}`]);
  });
}

export function addRunCommands(program: Command, terminal: Terminal): void {
  const runs = program.command('runs').description('list, export, rename and delete saved runs');
  const subcommand = (name: string, description: string, isDefault = false): Command =>
    runs.command(name, { isDefault }).description(description).addOption(workspaceOption());

  withOutput(subcommand('list', 'list the saved runs, newest first', true)).action(
    async (options: Options) => {
      const [all, datasets] = await inWorkspace(
        options,
        (workspace) => [workspace.runs.list(), workspace.datasets.list()] as const,
      );
      const table = tabulate(all, [
        ['id', 'Id', 'integer', ({ id }) => id],
        ['kind', 'Kind', 'text', ({ kind }) => kind],
        ['name', 'Name', 'text', ({ name }) => name],
        ['created_at', 'Created', 'text', ({ createdAt }) => createdAt],
        ['engine_version', 'Engine', 'text', ({ engineVersion }) => engineVersion],
        [
          'newer_data',
          'Newer data',
          'text',
          (run) =>
            newerInputs(run, datasets, all)
              .map(({ input }) => input.role)
              .join(' ') || null,
        ],
      ]);
      await emit(terminal, tableReport('Runs', table), options);
    },
  );

  const exporting = withOutput(subcommand('export <run>', "print or write a run's report"), {
    manyTables: true,
  });
  addQueryOptions(exporting);
  addAnalysisOptions(exporting);
  exporting.action(async (text: string, options: Options & QueryOptions) => {
    const question = queryOf(options);
    const report = await inWorkspace(options, (workspace) => {
      const { id } = findRun(workspace, text);
      return question
        ? askRun(workspace, { id, question })
        : exportedReport(workspace.runs.get(id), () => loadRun(workspace, id).inputs, options);
    });
    await emit(terminal, report, options);
  });

  const write = (text: string, options: WorkspaceOptions, documents: DocumentOptions): Promise<void> =>
    inWorkspace(options, (workspace) => {
      const { id } = findRun(workspace, text);
      return writeDocuments(workspace.runs.get(id), () => loadRun(workspace, id).inputs, documents);
    });

  subcommand('audit <run>', "write a run's audit workbook, with live formulas")
    .requiredOption('--out <file>', 'the .xlsx file to write', fileEndingIn('.xlsx'))
    .option(
      '--day <date>',
      'for levels that day, by default the last; for a hedge or currency index only its month',
      day,
    )
    .action((text: string, options: WorkspaceOptions & { out: string; day?: string }) =>
      write(text, options, { audit: options.out, auditDay: options.day }),
    );

  subcommand('factsheet <run>', "write a run's two-page factsheet")
    .requiredOption('--out <file>', 'the .pdf or .html file to write', fileEndingIn('.pdf', '.html'))
    .action((text: string, options: WorkspaceOptions & { out: string }) =>
      write(text, options, { factsheet: options.out }),
    );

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

  withOutput(
    subcommand(
      'rerun <run>',
      'repeat a run on the newer versions of its data, save it, and print what changed',
    ),
    { manyTables: true },
  )
    .option('--name <name>', "the new run's name")
    .action((text: string, options: Options & { name?: string }) => rerun(terminal, text, options));

  subcommand('rename <run> <name>', 'rename a run').action((text: string, name: string, options: Options) =>
    inWorkspace(options, (workspace) =>
      workspace.runs.rename(findRun(workspace, text).id, validate(nameSchema, name)),
    ),
  );

  subcommand('delete <run>', 'delete a run').action((text: string, options: Options) =>
    inWorkspace(options, (workspace) => workspace.runs.delete(findRun(workspace, text).id)),
  );
}
