import { basename, extname } from 'node:path';
import { Argument, type Command } from 'commander';
import { nameSchema } from '../../../shared/api/workspace.ts';
import { InputError } from '../../../shared/errors.ts';
import { count, listOf } from '../../../shared/format.ts';
import { tableReport } from '../../../shared/report/report.ts';
import { TABLE_KINDS, type TableKind, tableSpec } from '../../../shared/tables/kinds.ts';
import { tabulate } from '../../../shared/tables/table.ts';
import { validate } from '../../../shared/validate.ts';
import { newVersion, storedData } from '../../services/datasets.ts';
import {
  day,
  emit,
  emitData,
  inWorkspace,
  type OutputOptions,
  withOutput,
  workspaceOption,
  type WorkspaceOptions,
} from './options.ts';
import { checkColumns, type ReadingOptions, readTable, withReading } from './reading.ts';
import { findDataset, findVersion } from './references.ts';
import { tell, type Terminal } from './terminal.ts';

interface FileOptions extends ReadingOptions, OutputOptions, WorkspaceOptions {
  readonly mapping?: string;
  readonly name?: string;
  readonly asOf?: string;
}

function fileCommand(program: Command, name: string, description: string): Command {
  return program
    .command(name)
    .description(description)
    .addArgument(new Argument('<kind>', 'the kind of table').choices(TABLE_KINDS))
    .argument('<file>')
    .option('--mapping <file>', 'a mapping saved from the window');
}

export function addFileCommands(program: Command, terminal: Terminal): void {
  const read = (kind: TableKind, path: string, options: FileOptions): ReturnType<typeof readTable> => {
    checkColumns(options, [kind]);
    return readTable(terminal, path, kind, options, options.mapping);
  };

  withReading(withOutput(fileCommand(program, 'normalize', 'print a file as it is understood'))).action(
    async (kind: TableKind, path: string, options: FileOptions) => {
      await emitData(terminal, tableSpec(kind).label, await read(kind, path, options), options);
    },
  );

  const importCommand = fileCommand(program, 'import', 'store a file in the workspace')
    .option('--name <name>', "the dataset, by default the file's name; one that exists gets a new version")
    .option('--as-of <date>', 'the day that the data describes', day)
    .addOption(workspaceOption());
  withReading(importCommand).action(async (kind: TableKind, path: string, options: FileOptions) => {
    const name = validate(nameSchema, options.name ?? basename(path, extname(path)));
    const imported = await read(kind, path, options);
    const { version } = await inWorkspace(options, ({ datasets }) =>
      datasets.add(
        newVersion(imported, imported.mapping, {
          kind,
          name,
          asOf: options.asOf ?? null,
          source: basename(path),
        }),
      ),
    );
    tell(terminal, 'saved', [`${count(version.rowCount, 'row')} as dataset:${name}@${version.number}`]);
  });
}

export function addDatasetCommands(program: Command, terminal: Terminal): void {
  const datasets = program.command('datasets').description('list, export, rename and delete stored datasets');
  const subcommand = (name: string, description: string, isDefault = false): Command =>
    datasets.command(name, { isDefault }).description(description).addOption(workspaceOption());

  withOutput(subcommand('list', 'list every version of every dataset', true)).action(
    async (options: FileOptions) => {
      const all = await inWorkspace(options, (workspace) => workspace.datasets.list());
      const table = tabulate(
        all.flatMap((dataset) => dataset.versions.map((version) => ({ dataset, version }))),
        [
          ['id', 'Id', 'integer', ({ dataset }) => dataset.id],
          ['kind', 'Kind', 'text', ({ dataset }) => dataset.kind],
          ['name', 'Name', 'text', ({ dataset }) => dataset.name],
          ['version', 'Version', 'integer', ({ version }) => version.number],
          ['as_of', 'As of', 'date', ({ version }) => version.asOf],
          ['rows', 'Rows', 'integer', ({ version }) => version.rowCount],
          ['source', 'Source', 'text', ({ version }) => version.source],
          ['hash', 'Hash', 'text', ({ version }) => version.hash],
        ],
      );
      await emit(terminal, tableReport('Datasets', table), options);
    },
  );

  withOutput(subcommand('export <dataset>', 'print a dataset: NAME or NAME@VERSION')).action(
    async (text: string, options: FileOptions) => {
      const data = await inWorkspace(options, (workspace) =>
        storedData(workspace, findVersion(workspace, text).id),
      );
      await emitData(terminal, data.name, data, options);
    },
  );

  subcommand('rename <dataset> <name>', 'rename a dataset').action(
    (text: string, name: string, options: WorkspaceOptions) =>
      inWorkspace(options, (workspace) =>
        workspace.datasets.rename(findDataset(workspace, text).id, validate(nameSchema, name)),
      ),
  );

  subcommand('delete <dataset>', 'delete a dataset with all its versions')
    .option('--force', 'even if saved runs used it')
    .action((text: string, options: WorkspaceOptions & { force?: boolean }) =>
      inWorkspace(options, (workspace) => {
        const { id, name, usedBy } = findDataset(workspace, text);
        if (usedBy.length > 0 && !options.force) {
          const cause = `"${name}" went into ${listOf(usedBy.map((run) => `"${run}"`))}. A run keeps its result without its data, but cannot be repeated.`;
          throw new InputError([{ cause, option: '--force' }]);
        }
        workspace.datasets.delete(id);
      }),
    );
}
