/** What every calculating command does: load its tables, calculate, warn, print, and save if asked. */
import { setFlagsFromString } from 'node:v8';
import type { Command } from 'commander';
import { listOf } from '../../../shared/core/format.ts';
import { validate } from '../../../shared/core/validate.ts';
import { calculate, type LoadedInput, shortReportOf, warningsOf } from '../../../shared/runs/calculate.ts';
import { joinInputs } from '../../../shared/runs/joining/join-inputs.ts';
import type { RunKind } from '../../../shared/runs/kinds.ts';
import { CALCULATORS } from '../../../shared/runs/kinds.ts';
import type { Calculated } from '../../../shared/runs/run.ts';
import { nameSchema } from '../../../shared/schema/fields.ts';
import { type ParameterGroup, parametersOf } from '../../../shared/schema/parameters/group.ts';
import type { ParameterValues } from '../../../shared/schema/parameters/parameter.ts';
import { parseParameter } from '../../../shared/schema/parameters/text.ts';
import { exportedReport } from '../../export/run-report.ts';
import { type DocumentOptions, withDocuments, writeDocuments } from './documents.ts';
import { withFundOptions } from './fund-options.ts';
import { type JoiningOptions, joinOptionsOf, withJoining } from './join-options.ts';
import {
  fileOption,
  type Input,
  type InputOptions,
  loadInputs,
  mappingOption,
  STORED,
} from './load-inputs.ts';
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
import { withReading } from './reading.ts';
import { tell, type Terminal, UsageError } from './terminal.ts';

export { STORED };

export interface CalculationOptions extends DocumentOptions, InputOptions, JoiningOptions, OutputOptions {
  readonly set?: Pairs;
  readonly save?: string;
}

/** A fund's history has all that these need. */
const TAKE_FUND_HISTORY: readonly RunKind[] = ['levels', 'backtest'];

export function withCalculation(command: Command, kind: RunKind): Command {
  const { roles } = CALCULATORS[kind];
  const takesFund = TAKE_FUND_HISTORY.includes(kind);
  for (const role of roles)
    command.addOption(fileOption(role).makeOptionMandatory(!takesFund && (role.required ?? false)));
  if (takesFund)
    withFundOptions(
      command.option(
        '--fund-history <folder>',
        "a folder or zip of a fund's dated holdings, in place of the universe and market data",
      ),
    );
  withJoining(command, roles);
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

/** Hashing a large file takes as long as calculating on it, and plain CSV output never shows the hash. */
const showsHash = ({ save: name, audit, factsheet, out, table }: CalculationOptions): boolean =>
  (name ?? audit ?? factsheet) !== undefined || out?.format === 'xlsx' || table === 'inputs';

const showsFirstSheetOnly = ({ out, table }: OutputOptions): boolean =>
  table === undefined && (out?.format ?? 'csv') === 'csv';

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
  present: (run: Calculated<Kind>, inputs: readonly LoadedInput[]) => Promise<void> | void = (run, inputs) =>
    emit(
      terminal,
      (showsFirstSheetOnly(options) ? shortReportOf(run) : undefined) ??
        exportedReport(run as Calculated, () => inputs, options),
      options,
    ),
): Promise<void> {
  const name = validate(nameSchema, options.save ?? request.name);
  if (options.auditDay !== undefined && options.audit === undefined)
    throw new UsageError('--audit-day needs --audit.');
  // What is read here lives to the end. V8 would answer that with 100 MB more of young heap, and be no faster for it.
  setFlagsFromString('--semi-space-growth-factor=1');
  const { roles } = CALCULATORS[request.kind];
  const loaded = await loadInputs(terminal, roles, options, showsHash(options));
  const usesWorkspace = options.save !== undefined || loaded.some(({ unsaved }) => !unsaved);
  const inputs = joinInputs(roles, loaded, await joinOptionsOf(options, roles, usesWorkspace));
  const run = calculate({ ...request, name }, inputs, terminal.progress);
  terminal.progress?.(null);
  tell(terminal, 'warning', warningsOf(run));
  await writeDocuments(run as Calculated, () => inputs, options);
  await present(run, inputs);
  if (options.save !== undefined)
    tell(terminal, 'saved', [`run ${await save(run as Calculated, loaded, options)}`]);
}
