import { Argument, type Command, Option } from 'commander';
import { countryName } from '../../../shared/core/reference/countries.ts';
import { membershipsOf, type Region, REGION_IDS, REGIONS } from '../../../shared/core/reference/regions.ts';
import { tabulate } from '../../../shared/core/table.ts';
import { VARIANT_NAMES } from '../../../shared/levels/calculation/chain.ts';
import { type LoadedInput, queryRun } from '../../../shared/runs/calculate.ts';
import type { LevelQuery } from '../../../shared/runs/levels.ts';
import type { Calculated } from '../../../shared/runs/run.ts';
import { tableReport } from '../../../shared/schema/report.ts';
import type { CalculationOptions } from './calculation.ts';
import { addFlaggedCommand, type Flag } from './flagged-command.ts';
import { day, emit, type OutputOptions, withOutput } from './options.ts';
import type { Terminal } from './terminal.ts';

export interface QueryOptions extends OutputOptions {
  readonly day?: string;
  readonly contributions?: (typeof VARIANT_NAMES)[number];
  readonly since?: string;
  readonly until?: string;
  readonly security?: string;
  readonly review?: string;
}

export function addQueryOptions(command: Command): void {
  command
    .addOption(
      new Option('--day <date>', "give that day's tables: chain, divisor, points, audit")
        .argParser(day)
        .conflicts(['contributions', 'security']),
    )
    .addOption(
      new Option(
        '--contributions <variant>',
        'give contributions: securities, countries, sectors, currencies',
      )
        .choices(VARIANT_NAMES)
        .conflicts('security'),
    )
    .option('--since <date>', 'with --contributions, or the attribution of a backtest, from that close', day)
    .option('--until <date>', "the same, to that close; also the day of a backtest's characteristics", day)
    .option('--security <id>', "give that security's price index")
    .addOption(
      new Option('--review <date>', 'of a backtest, give the review that took effect that day')
        .argParser(day)
        .conflicts(['day', 'contributions', 'security']),
    );
}

export function queryOf({
  day: date,
  contributions,
  since,
  until,
  security,
  review,
}: QueryOptions): LevelQuery | { type: 'review'; date: string } | undefined {
  if (review) return { type: 'review', date: review };
  if (date) return { type: 'day', date };
  if (security) return { type: 'security', id: security };
  return contributions && { type: 'contributions', variant: contributions, from: since, to: until };
}

export function answerInstead(
  terminal: Terminal,
  options: CalculationOptions,
): ((run: Calculated, inputs: readonly LoadedInput[]) => Promise<void>) | undefined {
  const query = queryOf(options);
  return query && ((run, inputs) => emit(terminal, queryRun(run, inputs, query), options));
}

export const TAX_FLAGS: readonly Flag[] = [
  ['--tax-basis <foreign|domestic>', 'dividends.tax_basis'],
  ['--tax-rate <entry>', 'dividends.tax_rates'],
];

export function addLevelCommands(program: Command, terminal: Terminal): void {
  const base: Flag = ['--base-value <level>', 'levels.base_value'];
  addFlaggedCommand(
    program,
    terminal,
    'levels',
    [base, ['--currency <currency>', 'levels.currency'], ...TAX_FLAGS],
    {
      more: addQueryOptions,
      instead: (options) => answerInstead(terminal, options),
    },
  );
  addFlaggedCommand(program, terminal, 'atvr', [['--date <date>', 'liquidity.date']]);
  addFlaggedCommand(program, terminal, 'intraday', [
    ['--date <date>', 'replay.date'],
    ['--interval <15|60>', 'replay.interval'],
    ['--threshold <share>', 'replay.threshold'],
    ['--snapshot <time>', 'replay.snapshots'],
    base,
  ]);
  addFlaggedCommand(program, terminal, 'corrections', [
    ['--date <date>', 'policy.date'],
    ['--trigger <parts|whole>', 'policy.trigger'],
  ]);

  const regions = program
    .command('regions')
    .description("a region's countries over time, or on one day")
    .addArgument(new Argument('<region>').choices(REGION_IDS))
    .option('--date <date>', 'only the members on that day', day);
  withOutput(regions).action((region: Region, options: OutputOptions & { date?: string }) => {
    const { date } = options;
    const members = membershipsOf(region).filter(
      ({ from, until }) => !date || (from <= date && date <= (until ?? date)),
    );
    const table = tabulate(members, [
      ['country', 'Country', 'text', ({ country }) => country],
      ['name', 'Name', 'text', ({ country }) => countryName(country)],
      ['from', 'From', 'date', ({ from }) => from],
      ['until', 'Until', 'date', ({ until }) => until],
    ]);
    return emit(terminal, tableReport(REGIONS[region].name, table), options);
  });
}
