import { attempt, InputError } from '../core/errors.ts';
import { groupBy } from '../core/math/groups.ts';
import type { ReportProgress } from '../core/progress.ts';
import type { Table } from '../core/table.ts';
import { validate } from '../core/validate.ts';
import type { Prices } from '../market/prices.ts';
import type { Report } from '../schema/report.ts';
import type { RunInput } from '../schema/run-input.ts';
import type { Calculator, Headline, Inputs } from './calculator.ts';
import { CALCULATORS, type RunKind, type RunKinds } from './kinds.ts';
import type { Calculated } from './run.ts';

export interface LoadedInput {
  readonly record: RunInput;
  readonly table: Table;
  readonly prices?: Prices | undefined;
  /** The file that it came from, and the file's row for each of the table's, where they are known. */
  readonly origin?: { readonly file: string; readonly rows: readonly number[] | undefined };
}

export function inputsFrom(loaded: readonly LoadedInput[]): Inputs {
  const dated = loaded.map(({ record: { role, asOf }, table }) => ({ role, asOf, table }));
  return {
    tables: Object.fromEntries(dated.map(({ role, table }) => [role, table])),
    dated: Object.fromEntries(groupBy(dated, ({ role }) => role)),
    prices: Object.fromEntries(
      loaded.flatMap((input) => (input.prices ? [[input.record.role, input.prices]] : [])),
    ),
  };
}

/** Runs the work on the inputs, and names the file and row of whatever it refuses. */
function withInputs<Result>(loaded: readonly LoadedInput[], work: (inputs: Inputs) => Result): Result {
  const result = attempt(() => work(inputsFrom(loaded)));
  if (!(result instanceof InputError)) return result;
  throw new InputError(
    result.problems.map(({ at, ...problem }) => {
      const input = loaded.find(({ record }) => record.role === at?.role);
      // A table that no file stands behind is numbered as its export would be.
      return at
        ? {
            ...problem,
            file: input?.origin?.file ?? input?.record.name ?? at.role,
            row: input?.origin?.rows?.[at.index] ?? at.index + 2,
          }
        : problem;
    }),
  );
}

export function calculate<Kind extends RunKind>(
  { kind, name, definition }: { kind: Kind; name: string; definition: unknown },
  inputs: readonly LoadedInput[],
  progress?: ReportProgress,
): Calculated<Kind> {
  const calculator: Calculator<RunKinds[Kind]> = CALCULATORS[kind];
  const lacking = calculator.roles.find(
    (role) => role.required && !inputs.some(({ record }) => record.role === role.name),
  );
  if (lacking) throw new InputError(`${calculator.label}: the input "${lacking.label}" is required.`);

  const outcome = withInputs(inputs, (each) =>
    calculator.calculate(validate(calculator.definition, definition), each, progress),
  );
  return { ...outcome, kind, name, inputs: inputs.map(({ record }) => record) };
}

export function reportOf<Kind extends RunKind>(run: Calculated<Kind>): Report {
  const calculator: Calculator<RunKinds[Kind]> = CALCULATORS[run.kind];
  return calculator.report(run);
}

export function warningsOf<Kind extends RunKind>(run: Calculated<Kind>): readonly string[] {
  const calculator: Calculator<RunKinds[Kind]> = CALCULATORS[run.kind];
  return calculator.warnings(run.result);
}

export function headlineOf<Kind extends RunKind>(run: {
  kind: Kind;
  summary: RunKinds[Kind]['summary'];
}): Headline {
  const calculator: Calculator<RunKinds[Kind]> = CALCULATORS[run.kind];
  return calculator.headline(run.summary);
}

/** The run's dates and level series; empty if it makes none. */
export function levelsOf<Kind extends RunKind>(run: Calculated<Kind>): Table {
  const calculator: Calculator<RunKinds[Kind]> = CALCULATORS[run.kind];
  return (
    calculator.levels?.(run.result).filter(({ name, format }) => name === 'date' || format === 'level') ?? []
  );
}

export function queryRun<Kind extends RunKind>(
  run: Calculated<Kind>,
  inputs: readonly LoadedInput[],
  question: unknown,
): Report {
  const calculator: Calculator<RunKinds[Kind]> = CALCULATORS[run.kind];
  const report = withInputs(inputs, (each) => calculator.query?.(run, each, question));
  if (!report)
    throw new InputError(`A run of the kind ${calculator.label} has no further detail to ask for.`);
  return report;
}
