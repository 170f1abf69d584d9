import { type Command, Option } from 'commander';
import type { LoadedInput } from '../../../shared/runs/calculate.ts';
import type { RunKind } from '../../../shared/runs/kinds.ts';
import { CALCULATORS } from '../../../shared/runs/kinds.ts';
import type { Calculated } from '../../../shared/runs/run.ts';
import { parametersOf, resolveGroups } from '../../../shared/schema/parameters/group.ts';
import { type CalculationOptions, parseOverrides, runCalculation, withCalculation } from './calculation.ts';
import { collect, day, type Pairs } from './options.ts';
import type { Terminal } from './terminal.ts';

/** An option that is short for --set with one key. */
export type Flag = readonly [flags: string, key: string, isRequired?: boolean];

export function addFlags(
  command: Command,
  kind: RunKind,
  flags: readonly Flag[],
): (options: CalculationOptions) => Pairs {
  const parameters = CALCULATORS[kind].groups.flatMap(parametersOf);
  const options = flags.map(([text, key, isRequired = false]) => {
    const { spec } = parameters.find((parameter) => parameter.key === key)!;
    const option = new Option(
      text,
      spec.type === 'entries' ? `${spec.label}, as in ${spec.example}; repeatable` : spec.label,
    );
    if (spec.type === 'date') option.argParser(day);
    if (spec.type === 'entries') option.argParser(collect);
    command.addOption(option.makeOptionMandatory(isRequired));
    return { key, name: option.attributeName() };
  });
  return (given) => [
    ...options.flatMap(({ key, name }) =>
      given[name] === undefined ? [] : [[key, [given[name] as string | string[]].flat().join(',')] as const],
    ),
    ...(given.set ?? []),
  ];
}

interface Extras<Kind extends RunKind> {
  /** Adds options of the command's own. */
  readonly more?: (command: Command) => void;
  /** What to print in place of the report, if the options ask for anything. */
  readonly instead?: (
    options: CalculationOptions,
  ) => ((run: Calculated<Kind>, inputs: readonly LoadedInput[]) => Promise<void> | void) | undefined;
}

/** The command for a kind of run that is wholly described by its parameters. */
export function addFlaggedCommand<Kind extends RunKind>(
  program: Command,
  terminal: Terminal,
  kind: Kind,
  flags: readonly Flag[],
  { more, instead }: Extras<Kind> = {},
): void {
  const { label, description, groups } = CALCULATORS[kind];
  const command = program
    .command(kind)
    .description(description.replace(/^./, (first) => first.toLowerCase()).replace(/\.$/, ''));
  const pairsOf = addFlags(command, kind, flags);
  more?.(command);
  withCalculation(command, kind).action((options: CalculationOptions) => {
    const parameters = parseOverrides(groups, pairsOf(options));
    // Before any file is read, which can take a while.
    resolveGroups(groups, parameters);
    return runCalculation(
      terminal,
      { kind, name: label, definition: { parameters } },
      options,
      instead?.(options),
    );
  });
}
