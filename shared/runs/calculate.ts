import { attempt, InputError, type Problem } from '../core/errors.ts';
import { groupBy } from '../core/math/groups.ts';
import type { ReportProgress } from '../core/progress.ts';
import type { Table } from '../core/table.ts';
import { validate } from '../core/validate.ts';
import type { Report } from '../schema/report.ts';
import type { Calculator, Headline, Inputs } from './calculator.ts';
import { joinInputs, rejoin } from './joining/join-inputs.ts';
import { withMatching } from './joining/report.ts';
import { CALCULATORS, type RunKind, type RunKinds } from './kinds.ts';
import type { LoadedInput } from './loaded-input.ts';
import type { Calculated } from './run.ts';

export type { LoadedInput };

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

/** A fault in a column of figures, dates or currencies has nothing to do with which security a row is of. */
const mayBeOfMatching = ({ column }: Problem): boolean => column === undefined || column.endsWith('_id');

/** Runs the work on the inputs, and names the file and row of whatever it refuses. */
function withInputs<Result>(loaded: readonly LoadedInput[], work: (inputs: Inputs) => Result): Result {
  const result = attempt(() => work(inputsFrom(loaded)));
  if (!(result instanceof InputError)) return result;
  // A pair that went unused is often why a security is unknown or has no price.
  const joins = result.problems.some(mayBeOfMatching) ? (loaded[0]?.matching?.joins ?? []) : [];
  const unused = joins.flatMap(({ warnings }) => warnings);
  throw new InputError(
    [...result.problems, ...unused.map((cause): Problem => ({ cause: `This may be why. ${cause}` }))].map(
      ({ at, ...problem }) => {
        const input = loaded.find(({ record }) => record.role === at?.role);
        // A table that no file stands behind is numbered as its export would be.
        return at
          ? {
              ...problem,
              file: input?.origin?.file ?? input?.record.name ?? at.role,
              row: input?.origin?.rows?.[at.index] ?? at.index + 2,
            }
          : problem;
      },
    ),
  );
}

/** Inputs that have not been through `joinInputs` are joined here, with no decision of the analyst's. */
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

  const valid = validate(calculator.definition, definition);
  const joined = inputs.every(({ matching }) => matching !== undefined)
    ? inputs
    : joinInputs(calculator.roles, inputs);
  const outcome = withInputs(joined, (each) => calculator.calculate(valid, each, progress));
  const matching = joined[0]?.matching;
  return {
    ...outcome,
    kind,
    name,
    inputs: inputs.map(({ record }) => record),
    ...(matching && { matching }),
  };
}

export function reportOf<Kind extends RunKind>(run: Calculated<Kind>): Report {
  const calculator: Calculator<RunKinds[Kind]> = CALCULATORS[run.kind];
  return withMatching(calculator.report(run), run);
}

/** For an export that shows nothing but the first sheet. Undefined if it is no quicker than the whole report. */
export function shortReportOf<Kind extends RunKind>(run: Calculated<Kind>): Report | undefined {
  const calculator: Calculator<RunKinds[Kind]> = CALCULATORS[run.kind];
  return calculator.firstSheet && { title: run.name, facts: [], sheets: [calculator.firstSheet(run.result)] };
}

export function warningsOf<Kind extends RunKind>(run: Calculated<Kind>): readonly string[] {
  const calculator: Calculator<RunKinds[Kind]> = CALCULATORS[run.kind];
  return [...(run.matching?.warnings ?? []), ...calculator.warnings(run.result)];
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
  const joined = inputs.some(({ matching }) => matching !== undefined)
    ? inputs
    : rejoin(calculator.roles, inputs, run.matching);
  const report = withInputs(joined, (each) => calculator.query?.(run, each, question));
  if (!report)
    throw new InputError(`A run of the kind ${calculator.label} has no further detail to ask for.`);
  return report;
}
