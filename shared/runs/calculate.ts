import type { Calculated, RunInput } from '../api/runs.ts';
import type { ReportProgress } from '../api/workspace.ts';
import { InputError } from '../errors.ts';
import type { Report } from '../report/report.ts';
import type { Table } from '../tables/table.ts';
import { validate } from '../validate.ts';
import type { Calculator, Headline } from './calculator.ts';
import { currencyIndexCalculator, hedgeCalculator } from './currency.ts';
import { conversionCalculator, jstFixingCalculator } from './derived.ts';
import type { RunKind, RunKinds } from './kinds.ts';
import { reviewCalculator } from './review.ts';

export const CALCULATORS: { readonly [Kind in RunKind]: Calculator<RunKinds[Kind]> } = {
  review: reviewCalculator,
  hedge: hedgeCalculator,
  'currency-index': currencyIndexCalculator,
  convert: conversionCalculator,
  'jst-fixing': jstFixingCalculator,
};

export interface LoadedInput {
  readonly record: RunInput;
  readonly table: Table;
}

export function calculate<Kind extends RunKind>(
  { kind, name, definition }: { kind: Kind; name: string; definition: unknown },
  inputs: readonly LoadedInput[],
  progress?: ReportProgress,
): Calculated<Kind> {
  const calculator: Calculator<RunKinds[Kind]> = CALCULATORS[kind];
  const tables = Object.fromEntries(inputs.map(({ record, table }) => [record.role, table]));
  const lacking = calculator.roles.find((role) => role.required && !tables[role.name]);
  if (lacking) throw new InputError(`${calculator.label}: the input "${lacking.label}" is required.`);

  const outcome = calculator.calculate(validate(calculator.definition, definition), tables, progress);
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
