import { existsSync } from 'node:fs';
import { basename, extname } from 'node:path';
import { Argument, type Command, Option } from 'commander';
import type { Workspace } from '../../../db/workspace.ts';
import { type Overlap, OVERLAPS } from '../../../shared/api/imports.ts';
import { InputError } from '../../../shared/core/errors.ts';
import { count, listOf } from '../../../shared/core/format.ts';
import { tabulate } from '../../../shared/core/table.ts';
import { validate } from '../../../shared/core/validate.ts';
import { runsUsing } from '../../../shared/runs/runs-using.ts';
import { nameSchema } from '../../../shared/schema/fields.ts';
import { tableReport } from '../../../shared/schema/report.ts';
import { TABLE_KINDS, type TableKind, tableSpec } from '../../../shared/schema/tables/kinds.ts';
import type { Mapping } from '../../../shared/schema/tables/mapping.ts';
import { templateOf } from '../../../shared/schema/tables/templates.ts';
import { detectKinds } from '../../import/detect-kind.ts';
import { recognise } from '../../import/recognise.ts';
import type { SourceFile } from '../../import/source.ts';
import { storedData, storedQuotes, storeImport } from '../../services/datasets.ts';
import { withFiles } from '../../services/input-files.ts';
import {
  day,
  emit,
  emitData,
  inWorkspace,
  type OutputOptions,
  withOutput,
  workspaceFile,
  workspaceOption,
  type WorkspaceOptions,
} from './options.ts';
import {
  checkColumns,
  findMapping,
  loadMapping,
  readFiles,
  type ReadingOptions,
  SAVED,
  withReading,
} from './reading.ts';
import { findDataset, findVersion } from './references.ts';
import { tell, type Terminal, UsageError } from './terminal.ts';

interface FileOptions extends ReadingOptions, OutputOptions, WorkspaceOptions {
  readonly mapping?: string;
  readonly name?: string;
  readonly asOf?: string;
  readonly append?: boolean;
  readonly overlap?: Overlap;
  readonly saveMapping?: string;
}

const NONE = 'none';

const AUTO = 'auto';

const kindArgument = (): Argument => new Argument('<kind>', 'the kind of table').choices(TABLE_KINDS);

/** The kind that was asked for, or else the one that all of the files look like. */
async function kindOf(asked: TableKind | typeof AUTO, files: readonly SourceFile[]): Promise<TableKind> {
  if (asked !== AUTO) return asked;
  const kinds = (await detectKinds(files)).map(({ kind }) => kind);
  const [first] = kinds;
  const odd = kinds.findIndex((kind) => !kind || kind !== first);
  if (first && odd < 0) return first;
  const cause = kinds[odd]
    ? `This looks like a table of ${kinds[odd]}, and the first file like one of ${first!}. Give them apart.`
    : `The kind of table cannot be told. Name it in place of "${AUTO}".`;
  throw new InputError([{ file: files[odd]!.name, cause }]);
}

function fileCommand(program: Command, name: string, description: string): Command {
  return program
    .command(name)
    .description(description)
    .addArgument(
      new Argument('<kind>', `the kind of table, or ${AUTO} to detect it`).choices([...TABLE_KINDS, AUTO]),
    )
    .argument('<file...>', 'files, folders or zips that make up one table, or - for standard input')
    .option('--mapping <file>', `a mapping's file, ${SAVED}NAME, or none`)
    .addOption(workspaceOption());
}

/** The mapping that is asked for, else one saved for the same header. */
async function savedMapping(
  terminal: Terminal,
  kind: TableKind,
  file: SourceFile,
  options: FileOptions,
): Promise<Mapping> {
  if (options.mapping) return options.mapping === NONE ? {} : loadMapping(kind, options, options.mapping);
  // A file that is refused must not leave a new, empty workspace behind.
  if (!existsSync(workspaceFile(options))) return {};
  const found = await recognise(
    file,
    await inWorkspace(options, ({ datasets }) => datasets.mappings.list(kind)),
  );
  if (found)
    tell(terminal, 'mapping', [`using ${SAVED}${found.name}, made for the same header (--mapping ${NONE})`]);
  return found?.mapping ?? {};
}

async function importPaths(
  terminal: Terminal,
  asked: TableKind | typeof AUTO,
  paths: string[],
  options: FileOptions,
): Promise<void> {
  const { append, overlap } = options;
  if (overlap && !append) throw new UsageError('--overlap goes with --append.');
  if (options.name === undefined && (paths.length > 1 || paths[0] === '-'))
    throw new UsageError('Give the dataset a name with --name.');
  const name = validate(nameSchema, options.name ?? basename(paths[0]!, extname(paths[0]!)));
  const saveMapping =
    options.saveMapping === undefined ? undefined : validate(nameSchema, options.saveMapping);

  await withFiles(paths, async (files) => {
    const kind = await kindOf(asked, files);
    checkColumns(options, [kind]);
    const quotes = append
      ? await inWorkspace(options, (workspace) => storedQuotes(workspace, kind, name))
      : undefined;
    const saved = await savedMapping(terminal, kind, files[0]!, options);
    const read = await readFiles(terminal, files, kind, options, { saved, rates: quotes?.table });
    const about = { kind, mapping: read.mapping, fileNames: files.map((file) => basename(file.name)) };
    const { stored, warnings } = await inWorkspace(options, (workspace) =>
      storeImport(
        workspace,
        read,
        about,
        {
          name,
          asOf: options.asOf ?? read.asOf,
          append,
          overlap,
          saveMapping,
        },
        quotes,
      ),
    );
    tell(terminal, 'warning', warnings.slice(read.warnings.length));
    tell(terminal, 'saved', [
      `${count(stored.version.rowCount, 'row')} as dataset:${name}@${stored.version.number}`,
    ]);
  });
}

export function addFileCommands(program: Command, terminal: Terminal): void {
  withReading(withOutput(fileCommand(program, 'normalize', 'print a file as it is understood'))).action(
    (asked: TableKind | typeof AUTO, paths: string[], options: FileOptions) =>
      withFiles(paths, async (files) => {
        const kind = await kindOf(asked, files);
        checkColumns(options, [kind]);
        const saved =
          options.mapping && options.mapping !== NONE
            ? await loadMapping(kind, options, options.mapping)
            : {};
        await emitData(
          terminal,
          tableSpec(kind).label,
          await readFiles(terminal, files, kind, options, { saved }),
          options,
        );
      }),
  );

  const importCommand = fileCommand(program, 'import', 'store a file in the workspace')
    .option('--name <name>', "the dataset, by default the file's name; one that exists gets a new version")
    .option('--as-of <date>', "the day that the data describes, by default a fund file's own", day)
    .option('--append', "add the rows to the dataset's newest version, as a new version")
    .addOption(
      new Option('--overlap <figure>', 'keep or replace stored figures that the file differs on').choices(
        OVERLAPS,
      ),
    )
    .option('--save-mapping <name>', 'keep the mapping, for the next file with the same header');
  withReading(importCommand).action((kind: TableKind | typeof AUTO, paths: string[], options: FileOptions) =>
    importPaths(terminal, kind, paths, options),
  );

  withOutput(
    program.command('template').description('print a table to fill in').addArgument(kindArgument()),
  ).action((kind: TableKind, options: OutputOptions) =>
    emitData(terminal, tableSpec(kind).label, { table: templateOf(kind) }, options),
  );
  addMappingCommands(program, terminal);
}

function addMappingCommands(program: Command, terminal: Terminal): void {
  const mappings = program.command('mappings').description('list, print and delete saved mappings');
  const named = (name: string, description: string): Command =>
    mappings
      .command(name)
      .description(description)
      .addArgument(kindArgument())
      .argument('<name>')
      .addOption(workspaceOption());

  withOutput(mappings.command('list', { isDefault: true }).description('list the saved mappings'))
    .addOption(workspaceOption())
    .action(async (options: FileOptions) => {
      const table = tabulate(await inWorkspace(options, ({ datasets }) => datasets.mappings.list()), [
        ['kind', 'Kind', 'text', ({ kind }) => kind],
        ['name', 'Name', 'text', ({ name }) => name],
      ]);
      await emit(terminal, tableReport('Mappings', table), options);
    });
  named('export', 'print a mapping as JSON').action(
    async (kind: TableKind, name: string, options: WorkspaceOptions) => {
      terminal.out(`${JSON.stringify((await findMapping(kind, options, name)).mapping, null, 2)}\n`);
    },
  );
  named('delete', 'forget a mapping').action(
    async (kind: TableKind, name: string, options: WorkspaceOptions) => {
      const { id } = await findMapping(kind, options, name);
      await inWorkspace(options, ({ datasets }) => datasets.mappings.delete(id));
    },
  );
}

/** A dataset's own name may end as a version's does, and then the dataset is meant. */
function deleteData(workspace: Workspace, text: string, isForced = false): void {
  const { datasets, runs } = workspace;
  const refuseIfUsed = (name: string, usedBy: readonly string[]): void => {
    if (usedBy.length === 0 || isForced) return;
    const cause = `"${name}" went into ${listOf(usedBy.map((run) => `"${run}"`))}. A run keeps its result without its data, but cannot be repeated.`;
    throw new InputError([{ cause, option: '--force' }]);
  };
  if (/@\d+$/.test(text) && datasets.list().every(({ name }) => name !== text)) {
    const { id } = findVersion(workspace, text);
    refuseIfUsed(text, runsUsing(runs.list(), id));
    return datasets.deleteVersion(id);
  }
  const { id, name, usedBy } = findDataset(workspace, text);
  refuseIfUsed(name, usedBy);
  datasets.delete(id);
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

  subcommand('delete <dataset>', 'delete a dataset with all its versions, or one version: NAME@VERSION')
    .option('--force', 'even if saved runs used it')
    .action((text: string, options: WorkspaceOptions & { force?: boolean }) =>
      inWorkspace(options, (workspace) => deleteData(workspace, text, options.force)),
    );
}
