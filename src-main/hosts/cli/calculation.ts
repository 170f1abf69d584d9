/** What every calculating command does: load its tables, calculate, warn, print, and save if asked. */
import { basename } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { type Command, Option } from 'commander';
import { contentHash } from '../../../db/content-hash.ts';
import type { NewVersion } from '../../../db/datasets.ts';
import { listOf } from '../../../shared/core/format.ts';
import { validate } from '../../../shared/core/validate.ts';
import { calculate, type LoadedInput, warningsOf } from '../../../shared/runs/calculate.ts';
import type { Role } from '../../../shared/runs/calculator.ts';
import type { RunKind } from '../../../shared/runs/kinds.ts';
import { CALCULATORS } from '../../../shared/runs/kinds.ts';
import type { Calculated } from '../../../shared/runs/run.ts';
import { nameSchema } from '../../../shared/schema/fields.ts';
import { type ParameterGroup, parametersOf } from '../../../shared/schema/parameters/group.ts';
import type { ParameterValues } from '../../../shared/schema/parameters/parameter.ts';
import { parseParameter } from '../../../shared/schema/parameters/text.ts';
import { runReport } from '../../export/run-report.ts';
import { newVersion } from '../../services/datasets.ts';
import { loadRole } from '../../services/runs.ts';
import { datedFiles } from './dated-files.ts';
import { type DocumentOptions, withDocuments, writeDocuments } from './documents.ts';
import {
  collectPairs,
  emit,
  inWorkspace,
  type OutputOptions,
  type Pairs,
  withOutput,
  workspaceOption,
  type WorkspaceOptions,
} from './options.ts';
import { checkColumns, type ReadingOptions, readTable, withReading } from './reading.ts';
import { findVersion } from './references.ts';
import { tell, type Terminal, UsageError } from './terminal.ts';

export interface CalculationOptions extends DocumentOptions, ReadingOptions, OutputOptions, WorkspaceOptions {
  readonly set?: Pairs;
  readonly save?: string;
  /** Each role's file and mapping file. */
  readonly [option: string]: unknown;
}

export const STORED = 'dataset:';

const fileOption = (role: Role): Option =>
  new Option(
    `--${role.name} <file>`,
    `${role.label}: a ${role.isHistory ? 'folder of dated files' : 'file'}, or ${STORED}NAME[@VERSION]`,
  ).makeOptionMandatory(role.required ?? false);

const mappingOption = (role: Role): Option =>
  new Option(`--${role.name}-mapping <file>`, `a saved mapping for --${role.name}`);

export function withCalculation(command: Command, kind: RunKind): Command {
  const { roles } = CALCULATORS[kind];
  for (const role of roles) command.addOption(fileOption(role));
  command.option('--set <key=value>', 'change a parameter (see "parameters"); repeatable', collectPairs);
  withOutput(command, { manyTables: true })
    .option('--save <name>', 'also store the run, and the files it read, in the workspace')
    .addOption(workspaceOption());
  withDocuments(command, kind);
  withReading(command);
  for (const role of roles) command.addOption(mappingOption(role));
  return command;
}

export function parseOverrides(groups: readonly ParameterGroup[], pairs: Pairs = []): ParameterValues {
  const parameters = groups.flatMap(parametersOf);
  return Object.fromEntries(
    pairs.map(([key, text]) => {
      const spec = parameters.find((parameter) => parameter.key === key)?.spec;
      if (spec) return [key, parseParameter(spec, text)];
      const near = parameters
        .map((each) => each.key)
        .filter((each) => each.includes(key.split('.').at(-1) ?? key));
      const hint =
        near.length > 0
          ? `Did you mean ${listOf(near, 4, 'or')}?`
          : '"index-workbench parameters" lists them.';
      throw new UsageError(`There is no parameter "${key}". ${hint}`);
    }),
  );
}

interface Input extends LoadedInput {
  /** Present for a file: the dataset that --save makes of it. */
  readonly unsaved?: NewVersion;
}

/** Hashing a large file takes as long as calculating on it, and plain CSV output never shows the hash. */
const showsHash = ({ save: name, audit, factsheet, out, table }: CalculationOptions): boolean =>
  (name ?? audit ?? factsheet) !== undefined || out?.format === 'xlsx' || table === 'inputs';

async function loadInputs(terminal: Terminal, kind: RunKind, options: CalculationOptions): Promise<Input[]> {
  const { roles } = CALCULATORS[kind];
  checkColumns(
    options,
    roles.map((role) => role.kind),
  );
  const inputs: Input[] = [];
  // Prices come last, so that a mistake in a small file is told before the long read.
  for (const role of roles.toSorted((a, b) => Number(a.kind === 'prices') - Number(b.kind === 'prices'))) {
    const [source, mappingFile] = [fileOption(role), mappingOption(role)].map(
      (each) => options[each.attributeName()] as string | undefined,
    );
    if (source === undefined) continue;
    if (source.startsWith(STORED)) {
      const name = source.slice(STORED.length);
      inputs.push(
        ...(await inWorkspace(options, (workspace) =>
          loadRole(workspace, role, findVersion(workspace, name, role.kind).id),
        )),
      );
      continue;
    }
    for (const { path, asOf } of role.isHistory ? datedFiles(source) : [{ path: source, asOf: null }]) {
      const imported = await readTable(terminal, path, role.kind, options, mappingFile);
      const { table, prices, rows } = imported;
      const name = basename(source);
      inputs.push({
        table,
        prices,
        origin: { file: path, rows },
        record: {
          role: role.name,
          versionId: null,
          name,
          versionNumber: null,
          asOf,
          hash: showsHash(options) ? contentHash(table, prices) : '',
        },
        unsaved: newVersion(imported, imported.mapping, {
          kind: role.kind,
          name,
          asOf,
          source: basename(path),
        }),
      });
    }
  }
  return roles.flatMap(({ name }) => inputs.filter(({ record }) => record.role === name));
}

function save(run: Calculated, inputs: readonly Input[], options: WorkspaceOptions): Promise<number> {
  return inWorkspace(options, (workspace) =>
    workspace.atomically(() => {
      const records = inputs.map(({ record, unsaved }) => {
        const version = unsaved && workspace.datasets.add(unsaved).version;
        return version ? { ...record, versionId: version.id, versionNumber: version.number } : record;
      });
      return workspace.runs.add({ ...run, inputs: records }).id;
    }),
  );
}

/** Presents the run with `present`, which by default prints or writes its report. */
export async function runCalculation<Kind extends RunKind>(
  terminal: Terminal,
  request: { kind: Kind; name: string; definition: unknown },
  options: CalculationOptions,
  present: (run: Calculated<Kind>, inputs: readonly LoadedInput[]) => Promise<void> | void = (run) =>
    emit(terminal, runReport(run as Calculated), options),
): Promise<void> {
  const name = validate(nameSchema, options.save ?? request.name);
  if (options.auditDay !== undefined && options.audit === undefined)
    throw new UsageError('--audit-day needs --audit.');
  // What is read here lives to the end. V8 would answer that with 100 MB more of young heap, and be no faster for it.
  setFlagsFromString('--semi-space-growth-factor=1');
  const inputs = await loadInputs(terminal, request.kind, options);
  const run = calculate({ ...request, name }, inputs, terminal.progress);
  terminal.progress?.(null);
  tell(terminal, 'warning', warningsOf(run));
  await writeDocuments(run as Calculated, () => inputs, options);
  await present(run, inputs);
  if (options.save !== undefined)
    tell(terminal, 'saved', [`run ${await save(run as Calculated, inputs, options)}`]);
}
